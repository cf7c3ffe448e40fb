using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Facts;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Intent;

/// <summary>Who is able to make an output the same file as an input.</summary>
internal enum Chooser
{
    Nobody,

    /// <summary>Code outside the project, though no caller in it is seen to.</summary>
    UnseenCaller,

    /// <summary>Whoever runs the program, or calls a method that is there only for others.</summary>
    User,
}

/// <summary>Works out whether two paths that the code never joins can be made one from outside.</summary>
internal sealed class ChosenPaths(ProjectFacts facts, CancellationToken token)
{
    private readonly HashSet<FileEvent> seen = [];

    /// <summary>The code compares the two, or hands both to code of its own that is not in view and may do so.</summary>
    public static bool AreCompared(MethodFlow flow, FileEvent write, FileEvent read)
    {
        var (output, input) = (write.Path!, read.Path!);
        var unseen = flow.UnfollowedPathCalls.Where(call => call.Syntax.SpanStart < write.Site.SpanStart && !MemberNames.Logs(call.Name))
            .Select(call => new Question(call.Values, call.Member, 0));
        return flow.QuestionsBefore(write).Concat(unseen).Any(question => question.Compares(output, input));
    }

    public Chooser OfBoth(MethodFlow flow, FileEvent write, FileEvent read)
    {
        if (!seen.Add(write) || write.Path!.IsTemporary || read.Path!.IsTemporary) return Chooser.Nobody;

        var pairs =
            from output in write.Path.Alternatives ?? []
            from input in read.Path.Alternatives ?? []
            where output != input
            select Deciding(output, input, flow, write);
        var deciding = pairs.OfType<Value[]>().ToList();
        if (deciding.Count == 0 || flow.StartsAfresh(write) || AreCompared(flow, write, read)) return Chooser.Nobody;

        bool IsUsers(Value part) => IsFromUser(part, write.Path) || IsFromUser(part, read.Path);
        if (deciding.Exists(parts => parts.All(IsUsers))) return Chooser.User;
        return deciding.Exists(parts => parts.All(part => IsUsers(part) || part is Term { IsParameter: true }))
            ? AmongCallers(flow, write, read)
            : Chooser.Nobody;
    }

    /// <returns>The values which, if they are chosen freely, can make the two one. Null where none can.</returns>
    private static Value[]? Deciding(PathKey output, PathKey input, MethodFlow flow, FileEvent write)
    {
        if (input.Parts.Length == output.Parts.Length && input.Parts.Skip(1).SequenceEqual(output.Parts.Skip(1)))
        {
            return [output.Parts[0], input.Parts[0]];
        }

        var folder = output.Folder();
        if (input.Parts.Length > 1 || NameAfter(folder, output) is not { } name) return null;

        var (whole, listing) = (input.Parts[0], FolderListing.Behind(input));
        var keepsName = name.Length == 1 && Is(name[0], PathFunctions.FileName, whole);
        var changesExtension = name.Length == 2 && IsExtension(name[1])
            && Is(name[0], folder is null ? PathFunctions.WithoutExtension : PathFunctions.Stem, whole);
        var mayHaveExtension = listing is null || (listing.Matches(output) && !listing.IsFiltered);
        if (!keepsName && !(changesExtension && mayHaveExtension && !AsksForName(input, flow, write))) return null;

        var source = listing?.Folder.Parts[0] ?? whole;
        return folder is null || Is(folder.AsValue(), PathFunctions.Folder, whole) ? [source] : [source, folder.AsValue()];
    }

    /// <summary>The pieces of the file's name.</summary>
    private static Value[]? NameAfter(PathKey? folder, PathKey path) => folder is null ? path.Parts
        : folder.Parts.Length == 1 && path.Parts[1].Equals(Constant.Separator) ? [.. path.Parts.Skip(2)] : null;

    private static bool Is(Value value, string function, Value path) =>
        value is Term { Inputs.Length: 1 } term && term.Head.Equals(function) && term.Inputs[0].Equals(path);

    private static bool IsExtension(Value part) => PathKey.TextOf(part) is { Length: > 1 } text && text.LastIndexOf('.') == 0;

    /// <summary>A test of the input's text can be one of its extension.</summary>
    private static bool AsksForName(PathKey input, MethodFlow flow, FileEvent write) => flow.QuestionsBefore(write)
        .Any(question => question.IsAbout(input) && question.Member?.Name is not ("Exists" or "IsNullOrEmpty" or "IsNullOrWhiteSpace"));

    private static bool IsFromUser(Value part, PathKey path) => part switch
    {
        Term { Head: ISymbol member } when UserInput.IsOption(member) => true,
        Constant or Concatenation or Term { IsParameter: true } => false,
        Term { Head: IMethodSymbol helper } when Solution.Has(helper) => false,
        Term { Head: IFieldSymbol or IPropertySymbol { IsIndexer: false } } => path.Has(PathTraits.Chosen) && path.Parts.Contains(part),
        Term { Head: string function } when function != "element" => false,
        _ => (PathResolver.TraitsOf(part) & PathTraits.Chosen) != 0,
    };

    private Chooser AmongCallers(MethodFlow flow, FileEvent write, FileEvent read)
    {
        var method = flow.Body.Symbol;
        if (!facts.Callers.Exist(flow, token))
        {
            return method.DeclaredAccessibility == Accessibility.Public ? Chooser.User : Chooser.Nobody;
        }

        return facts.Callers.Pairs(flow, write, read, token).Select(call => InCaller(call.Caller, call.First, call.Second, method))
            .DefaultIfEmpty().Max();
    }

    private Chooser InCaller(MethodFlow caller, FileEvent write, FileEvent read, ISymbol callee)
    {
        var chooser = OfBoth(caller, write, read);
        var areUnrelated = PathAlternatives.Compare(write.Path!, read.Path!) == PathRelation.Unknown && !write.Path!.IsTemporary;
        return chooser == Chooser.Nobody && areUnrelated && facts.IsVisibleOutside(callee) ? Chooser.UnseenCaller : chooser;
    }
}
