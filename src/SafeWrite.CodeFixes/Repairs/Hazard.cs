using SafeWrite.Analyzers;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Paths;
using SafeWrite.Analyzers.Rules;
using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Staging;

namespace SafeWrite.CodeFixes.Repairs;

/// <summary>A finding, with the questions that repairs ask of the analysis.</summary>
internal sealed class Hazard(Finding finding, SemanticModel model, FileAnalysis analysis, CancellationToken cancellation)
{
    private readonly Dictionary<SyntaxNode, OpenFile> followed = [];

    public string Rule => finding.Descriptor.Id;

    public bool IsFixable => finding.Fixable && !model.IsInExpressionTree(Site) && !Suppressions.Cover(model, Site, Rule);

    public SemanticModel Model => model;

    public FileEvent Event => finding.Event;

    public FileEvent? Related => finding.Related;

    public SyntaxNode Site => Event.Site;

    /// <summary>The catalogued call, or null if the site only leads to it.</summary>
    public CallSite? Call => CallOf(Event);

    public IReadOnlyList<FileEvent> Events => finding.Flow.Events;

    /// <summary>Whether the event puts whole new content in place of whatever is there.</summary>
    public static bool Replaces(FileEvent write) => write is { Effect: Effect.Replace, Source: null } or { Effect: Effect.Commit, Handle.Opening.Mode: null or FileMode.Create };

    /// <summary>Whether the program picks the mode as it runs, from <c>Create</c>, <c>Truncate</c> and <c>CreateNew</c>.</summary>
    public static bool ChoosesMode(FileEvent write) => write is { Effect: Effect.Truncate, Mode: null, Entry.Effect: Effect.Open };

    /// <summary>Whether the write empties the file and works the same whether or not there is one.</summary>
    public static bool StartsAfresh(FileEvent write) => write is { Effect: Effect.Truncate, Mode: not FileMode.Truncate } && !ChoosesMode(write);

    /// <summary>The findings of the project's own wrappers on the way to the catalogued call, innermost first.</summary>
    public IEnumerable<Hazard> WrappersOf(FileEvent happened) =>
        from call in happened.Chain.Skip(1).Reverse()
        let inner = analysis.FindingAt(call, cancellation)
        where inner != null
        select new Hazard(inner, model.For(call), analysis, cancellation);

    public CallSite? CallOf(FileEvent happened) => happened.IsDirect && !happened.Has(EntryFlags.NoFix) ? CallSite.At(model, happened.Site) : null;

    public OpenFile Follow(SyntaxNode site) =>
        followed.TryGetValue(site, out var file) ? file : followed[site] = new OpenFile(model, analysis.Project.Catalog, (ExpressionSyntax)site);

    /// <summary>Whether the event does something to the file under the path, other than through a handle.</summary>
    public static bool Concerns(FileEvent happened, PathKey? path) =>
        (happened.Path == path || happened.Source == path) && path != null
        && (happened.Handle is null || happened.Opens) && happened.Effect is not (Effect.Present or Effect.Absent);

    public bool IsExistenceTest(ExpressionSyntax condition, PathKey? path) =>
        Events.Any(test => test is { Effect: Effect.Exists, IsDirect: true, PathSyntax: { } tested } && test.Site == condition.Bare() && test.Path == path && Evaluation.IsPure(model, tested));

    /// <summary>The events that supply what is written through the handle.</summary>
    public IEnumerable<FileEvent> SourcesOf(FileEvent write) => finding.Flow.In(write.Handle?.Content ?? default);

    public IEnumerable<FileEvent> Between(FileEvent first, FileEvent last) => Events.Where(other => other.Follows(first) && last.Follows(other));

    /// <summary>The openings of the handles that are reading the file when <paramref name="write"/> happens.</summary>
    public IEnumerable<FileEvent> ReadersOpenAt(FileEvent write) =>
        Events.Where(read => read is { Effect: Effect.Read, Opens: true, Handle: { } handle } && read.Path == write.Path && IsOpenAt(handle, write));

    /// <summary>The reads, after <paramref name="write"/>, of sequences that were made before it.</summary>
    public IEnumerable<FileEvent> LazyReadsAfter(FileEvent write) =>
        Events.Where(read => read is { Effect: Effect.Read, Cause: { } made } && read.Path == write.Path && write.Follows(made) && read.Follows(write));

    /// <summary>Unlike the rules, a repair must count a handle that was lent to unseen code and is closed afterwards.</summary>
    public static bool IsOpenAt(Handle handle, FileEvent point) =>
        handle.IsOpenAt(point) || (point.Follows(handle.Opening) && handle.IsClosed && !handle.All(Effect.Close).Any(point.Follows));
}
