using System.Runtime.CompilerServices;

namespace SafeWrite.Analyzers.Values;

/// <summary>Where the last piece of a path that tells files apart came from.</summary>
/// <param name="Text">The piece as it was written; empty if it is a member.</param>
/// <param name="Members">The members that led to it, outermost first.</param>
internal sealed record PathName(string Text, ISymbol[] Members)
{
    public static readonly PathName None = new("", []);
}

/// <summary>A path in normal form. Equal keys name the same file.</summary>
internal sealed class PathKey(Value[] parts, PathTraits traits, ISymbol[] members) : IEquatable<PathKey>
{
    private readonly int hash = Value.HashOf(0, parts);
    private StrongBox<IReadOnlyList<PathKey>?>? alternatives;

    /// <summary>Text with forward slashes, and the values between it that could not be resolved further.</summary>
    public Value[] Parts => parts;

    public PathTraits Traits => traits;

    /// <summary>The project's members and helpers that the path was built from.</summary>
    public ISymbol[] Members => members;

    public PathName Name { get; init; } = PathName.None;

    /// <summary>The known text, with <c>*</c> for each unknown part.</summary>
    public string Text => field ??= string.Concat(parts.Select(part => TextOf(part) ?? "*"));

    /// <summary>The part of <see cref="Text"/> after the last separator.</summary>
    public string FileName => Text.Substring(Text.LastIndexOf('/') + 1);

    /// <summary>Holds nothing that a write could lose.</summary>
    public bool IsExpendable => Has(PathTraits.AnyFresh | PathTraits.Scratch | PathTraits.Device);

    public bool IsTemporary => IsExpendable || Has(PathTraits.TempFolder | PathTraits.TempName);

    /// <summary>On some branch the code takes the path as it comes, rather than joining it from pieces.</summary>
    public bool IsGivenWhole => parts.Length == 1 && Alternatives?.All(way => way.Parts.Length > 1) != true;

    public bool DependsOnParameter =>
        parts.Any(part => Mentions(part, value => value is Term { IsParameter: true }
            || (value is Opaque && value.Inputs.Any(input => input is Term { IsParameter: true }))));

    /// <summary>
    /// The paths that it can be, by the way that control came: for most, itself alone. Null where they are too many to
    /// tell.
    /// </summary>
    public IReadOnlyList<PathKey>? Alternatives => (alternatives ??= new(PathAlternatives.Of(this))).Value;

    public static bool operator ==(PathKey? left, PathKey? right) => left is null ? right is null : left.Equals(right);

    public static bool operator !=(PathKey? left, PathKey? right) => !(left == right);

    public static string? TextOf(Value part) => (part as Constant)?.Content as string;

    /// <summary>Whether the value, or a term inside it, meets the test.</summary>
    public static bool Mentions(Value value, Func<Value, bool> test)
    {
        var found = test(value);
        foreach (var input in value is Term or Concatenation ? value.Inputs : [])
        {
            found = found || Mentions(input, test);
        }

        return found;
    }

    public bool Has(PathTraits any) => (traits & any) != 0;

    /// <summary>Whether this is <paramref name="other"/> with something added, as in <c>path + ".bak"</c>.</summary>
    public bool Extends(PathKey other)
    {
        var last = other.Parts.Length - 1;
        if (Equals(other) || last < 0 || last >= parts.Length)
        {
            return false;
        }

        return parts.Take(last).SequenceEqual(other.Parts.Take(last))
            && (parts[last].Equals(other.Parts[last])
                || (TextOf(parts[last]) is { } text && TextOf(other.Parts[last]) is { } prefix
                    && text.StartsWith(prefix, StringComparison.Ordinal)));
    }

    /// <summary>Whether this extends <paramref name="other"/>, or is made from its folder or its extension.</summary>
    public bool IsDerivedFrom(PathKey other)
    {
        if (Equals(other) || other.Parts.Length == 0)
        {
            return false;
        }

        return Extends(other) || (parts[0] is Term { Head: not (PathFunctions.FileName or PathFunctions.Stem) } first
            && Mentions(first, other.AsValue().Equals) && !PathAlternatives.CanBecome(this, other));
    }

    public Value AsValue() => parts.Length == 1 ? parts[0] : Concatenation.Of(parts);

    public bool Equals(PathKey? other) => other is not null && hash == other.hash && parts.SequenceEqual(other.Parts);

    public override bool Equals(object? obj) => Equals(obj as PathKey);

    public override int GetHashCode() => hash;

    public override string ToString() =>
        string.Concat(parts.Select(part => TextOf(part)
            ?? (part is Term { Head: ISymbol symbol } ? parts.Length == 1 ? symbol.Name : $"{{{symbol.Name}}}" : "*")));
}
