using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Repairs.Proof;

/// <summary>The file that a repair replaces, and whether a path somewhere else in the project may mean it.</summary>
internal sealed class TargetFile(RepairContext context, FileEvent write)
{
    public FileEvent Write { get; } = write.Handle?.Opening ?? write;

    public PathKey Path => Write.Path!;

    /// <summary>The expression that names the file at the catalogued call; null where a delegate stands in between.</summary>
    public IOperation? PathValue => context.Sources.OperationOf(Write.PathSyntax);

    public PathRoute Route => field ??= context.Sources.RouteTo(context.Sources.OperationOf(Write.Origin), PathValue);

    /// <summary>The expressions that the path can come from.</summary>
    private IReadOnlyList<IOperation> Values
    {
        get => field ??= PathValue is { } path ? [path] : [];
        init;
    }

    private PathAncestry Ancestry => field ??= PathAncestry.Of(context.Sources, Values);

    private PathAncestry NameAncestry => field ??= PathAncestry.OfNames(context.Sources, Values);

    private bool IsRelative => PathKey.TextOf(Path.Parts[0]) is { } start && !start.StartsWith("/", StringComparison.Ordinal) && !start.Contains(':');

    /// <summary>The file as far as these calls choose it. With none, it is any that the write can be given.</summary>
    public TargetFile ChosenBy(IReadOnlyList<RouteStop> calls) =>
        calls.Count == 0 ? this : new(context, Write) { Values = Route.PathsWrittenBy(calls) };

    /// <summary>Whether the flow of this method shows that the call is on the very file, other than by writing to its stream.</summary>
    public bool IsUsedBy(Activity activity) =>
        context.Flow.At(activity.Syntax).Any(use => use.Effect != Effect.HandleWrite && (use.Path == Path || use.Source == Path))
        || activity.Paths.Any(IsSpelledAlike);

    public bool MayBeUsedBy(Activity activity) => IsUsedBy(activity) || activity.Paths.Any(path => MayBe(path, KeyOf(path, activity.Syntax)));

    public bool MayBe(IOperation path, PathKey? key) => !IsOtherFile(key) && IsRelatedTo([path]);

    /// <summary>For code far from the write, where any two files in the program's data folder would count as related.</summary>
    public bool MayBeNamedIn(Activity activity) => activity.Paths.Any(path => MayBeNamedBy(path, KeyOf(path, activity.Syntax)));

    /// <summary>Whether the value has this file's name, is what this path is made from, or comes from a listing of its folder.</summary>
    public bool MayBeNamedBy(IOperation path, PathKey? key = null)
    {
        if (IsOtherFile(key)) return false;

        var name = PathAncestry.OfNames(context.Sources, [path]);
        if (NameAncestry.IsRelatedTo(name, context.Token)) return true;

        var isMadeFromIt = path.Unconverted().Variable() is { } variable && Ancestry.Includes(variable, context.Token);
        return isMadeFromIt || (name.IsListed(context.Token) && IsRelatedTo([path]));
    }

    /// <summary>Whether the file may lie in a folder that the call lists.</summary>
    public bool MayLieIn(Activity listing) => IsRelatedTo(listing.Paths.Where(path => path.Syntax != Write.PathSyntax));

    /// <summary>Whether one of the paths has anything in common with this one, as its folder or its name would.</summary>
    public bool IsRelatedTo(IEnumerable<IOperation> paths)
    {
        var other = PathAncestry.Of(context.Sources, paths);
        return Ancestry.IsRelatedTo(other, context.Token) || (IsRelative && other.NamesWorkingFolder(context.Token));
    }

    /// <summary>Whether the file's name can fit a pattern in which <c>*</c> stands for any text.</summary>
    public bool MayBeNamed(string pattern) => CanMatch(pattern.Replace('?', '*').Replace("*.*", "*"), Path.FileName);

    private static bool CanMatch(string first, string second)
    {
        var (one, other) = (Ending(first), Ending(second));
        var fitsFirst = first.Contains('*') && other.EndsWith(one, StringComparison.OrdinalIgnoreCase);
        var fitsSecond = second.Contains('*') && one.EndsWith(other, StringComparison.OrdinalIgnoreCase);
        return fitsFirst || fitsSecond || first.Equals(second, StringComparison.OrdinalIgnoreCase);

        static string Ending(string name) => name.Substring(name.LastIndexOf('*') + 1);
    }

    private bool IsOtherFile(PathKey? other)
    {
        if (other is null)
        {
            return false;
        }

        var oneIsLonger = other.Extends(Path) || Path.Extends(other);
        var hasOtherName = other.Has(PathTraits.Random) || !CanMatch(other.FileName, Path.FileName);
        return oneIsLonger || hasOtherName;
    }

    /// <summary>For calls that the catalog does not cover, and so leave no event.</summary>
    private bool IsSpelledAlike(IOperation path)
    {
        var named = path.Unconverted() is IObjectCreationOperation { Arguments: [var only] } ? only.Value : path.Unconverted();
        return named.Variable() is { } variable && variable.Is(PathValue?.Unconverted().Variable());
    }

    private PathKey? KeyOf(IOperation path, SyntaxNode call) =>
        context.FlowAround(call)?.At(call).FirstOrDefault(use => use.IsDirect && use.PathSyntax == path.Syntax)?.Path;
}
