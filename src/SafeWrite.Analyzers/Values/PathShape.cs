using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Values;

/// <summary>Compares paths of two different methods, where parameters and objects cannot be told apart.</summary>
internal static class PathShape
{
    /// <summary>Stands for an object that one method makes and another is given.</summary>
    public static readonly Term AnyObject = new("any object", []);

    /// <summary>The same for any two keys that <see cref="Matches"/> accepts.</summary>
    public static int HashOf(PathKey key) => key.Parts.Aggregate(0, (hash, part) => unchecked((hash * 31) + HashOf(part)));

    public static bool Matches(PathKey first, PathKey second, bool inOneType) =>
        first.Parts.Length == second.Parts.Length
        && first.Parts.Select((part, index) =>
            Matches(part, second.Parts[index], isFolder: index == 0 && first.Parts.Length > 1, inOneType)).All(match =>
                match);

    /// <summary>Whether the key says which file it is, rather than leaving that to the caller.</summary>
    public static bool IsAnchored(PathKey key, bool inOneType) =>
        key.Parts.Any(part => PathKey.TextOf(part) is { } text
            ? inOneType ? text.Any(char.IsLetterOrDigit) : HasName(text)
            : PathKey.Mentions(part, value => value is Term term && IsAnchor(term, inOneType)));

    /// <summary>Whether the text has more to it than separators and an extension.</summary>
    public static bool HasName(string text)
    {
        var isExtension = false;
        foreach (var c in text)
        {
            isExtension = c == '.' || (isExtension && c is not ('/' or '\\'));
            if (!isExtension && char.IsLetter(c))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// False where the key has a part that only its own method knows, and so <see cref="Matches"/> accepts no other.
    /// </summary>
    public static bool CanMatch(PathKey key) => Array.TrueForAll(key.Parts, CanMatch);

    /// <summary>A field or property of the program's own types, which is taken to name one file whatever object has it.</summary>
    public static bool IsMemberOfProgram(Term term) => IsAnchor(term, inOneType: false) && term.Head is not IMethodSymbol;

    private static bool CanMatch(Value part) => part switch
    {
        Constant or Term { Head: IFieldSymbol or IPropertySymbol or IParameterSymbol or HiddenMember, Inputs.Length: 1 } => true,
        Term or Concatenation => Array.TrueForAll(part.Inputs, CanMatch),
        _ => false,
    };

    private static bool IsAnchor(Term term, bool inOneType) =>
        term.Head is HiddenMember || (term.Head is ISymbol symbol && !term.IsParameter && (term.IsThis ? inOneType : Solution.Has(symbol)));

    private static int HashOf(Value part) => part switch
    {
        Term { IsParameter: false } term => term.Head.GetHashCode(),
        Constant => part.GetHashCode(),
        _ => 0,
    };

    private static bool Matches(Value first, Value second, bool isFolder, bool inOneType)
    {
        if (AnyObject.Equals(second))
        {
            return true;
        }

        if (first is Concatenation && second is Concatenation)
        {
            return InputsMatch(first, second, inOneType);
        }

        if (first is not Term a || second is not Term b)
        {
            return first is Constant && first.Equals(second);
        }

        if (a.IsParameter && b.IsParameter)
        {
            // One name under two folders is the template and its copy.
            var (x, y) = ((IParameterSymbol)a.Head, (IParameterSymbol)b.Head);
            return !isFolder || x.Name.Equals(y.Name, StringComparison.OrdinalIgnoreCase);
        }

        // Whatever derives from one base class has its Path, and few have the same.
        if (HolderType(a) is { } one && HolderType(b) is { } other
            && !SymbolEqualityComparer.Default.Equals(one.OriginalDefinition, other.OriginalDefinition))
        {
            return false;
        }

        if (!a.Head.Equals(b.Head))
        {
            return false;
        }

        // Two methods reach one settings object through members and parameters of their own.
        var objects = a.Inputs.Concat(b.Inputs).ToList();
        var isAnyObject = IsMemberOfProgram(a) && objects.TrueForAll(input => input is Term term && !(inOneType && term.IsThis));
        return isAnyObject || InputsMatch(a, b, inOneType);
    }

    private static ITypeSymbol? HolderType(Term member) =>
        member is { Head: IFieldSymbol or IPropertySymbol, Inputs.Length: 1 }
        && member.Inputs[0] is Term { IsParameter: true, Head: IParameterSymbol holder } ? holder.Type : null;

    private static bool InputsMatch(Value first, Value second, bool inOneType) =>
        first.Inputs.Length == second.Inputs.Length
        && first.Inputs.Select((input, index) => Matches(input, second.Inputs[index], isFolder: false, inOneType))
            .All(match => match);
}
