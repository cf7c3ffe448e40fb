using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Exports;

/// <summary>One thing that a member does, before it is put into words.</summary>
/// <param name="Verb">The effect.</param>
/// <param name="Path">Null for an effect on the result.</param>
/// <param name="Flags">The line's options.</param>
/// <param name="Source">For a move or copy: where the content comes from.</param>
internal sealed record Use(Verb Verb, PathKey? Path, EntryFlags Flags = EntryFlags.None, PathKey? Source = null)
{
    /// <summary>The switch that it depends on, and the value for which it happens.</summary>
    public (IParameterSymbol Parameter, bool Value)? Condition { get; init; }

    public bool IsCallersChoice => Path?.DependsOnParameter != false;
}

/// <summary>The lines of one overload, in the order of its effects.</summary>
internal sealed class MemberLines
{
    private readonly ISymbol member;
    private readonly ISymbol calledAs;

    /// <param name="member">The member that has the code.</param>
    /// <param name="calledAs">The member that the lines are about: the same, or one that it implements.</param>
    /// <param name="uses">What the code does.</param>
    public MemberLines(ISymbol member, ISymbol calledAs, IEnumerable<Use> uses)
    {
        (this.member, this.calledAs) = (member, calledAs);
        Key = SymbolNames.InFull(calledAs) + SymbolNames.OfOverload(calledAs);
        Lines = [.. uses.Select(LineOf).OfType<string>().Distinct()];
    }

    public string Key { get; }

    public string[] Lines { get; }

    private static string Keyword(Enum value) => string.Join("-", Words.Of(value.ToString())).ToLowerInvariant();

    /// <summary>Where a source cannot be spelled, the target still changes in the same way.</summary>
    private static Verb WithoutSource(Verb verb) => verb switch
    {
        Verb.Copy => Verb.Truncate,
        Verb.Move => Verb.Replace,
        Verb.MoveFolder => Verb.FillFolder,
        _ => verb,
    };

    private string? Operand(PathKey path) =>
        TemplateWriter.Operand(path, member, calledAs) is var operand && operand is not null && PathTemplate.IsSpelledBy(operand)
            ? $"\"{operand}\""
            : operand;

    private string? LineOf(Use use)
    {
        if ((use.Path is null ? CatalogEntry.Result : Operand(use.Path)) is not { } target)
        {
            return null;
        }

        var source = use.Source is null ? null : Operand(use.Source);
        List<string> words = [SymbolNames.InFull(calledAs), Keyword(source is null ? WithoutSource(use.Verb) : use.Verb), target];
        words.AddRange(source is null ? [] : ["from", source]);
        words.AddRange(Enum.GetValues(typeof(EntryFlags)).Cast<EntryFlags>().Where(flag => (use.Flags & flag) != 0).Select(flag => Keyword(flag)));
        if (use.Condition is var (parameter, value))
        {
            words.AddRange(["when", $"{SymbolNames.ParametersOf(calledAs)[parameter.Ordinal].Name}={(value ? "true" : "false")}"]);
        }

        return string.Join(" ", [.. words, "overload", SymbolNames.OfOverload(calledAs)]);
    }
}
