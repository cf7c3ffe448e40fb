using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Proof;
using SafeWrite.Analyzers.Repairs.Syntax;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Repairs.Staging;

/// <summary>The handles that read a file while it is staged. Windows refuses the commit until they are closed.</summary>
internal sealed class TargetReaders
{
    private readonly RepairContext context;
    private readonly FileEvent write;

    /// <param name="context">The finding.</param>
    /// <param name="write">The event at which the readers are open.</param>
    /// <param name="later">The reads that start after it.</param>
    public TargetReaders(RepairContext context, FileEvent write, IEnumerable<FileEvent> later)
    {
        (this.context, this.write) = (context, write);
        var handles = context.ReadersOpenAt(write).Concat(later).Where(read => read.Opens).Select(read => read.Handle!);
        Files = [.. handles.Distinct().Where(handle => !Containment.EndsWithItsCall(handle)).Select(context.FileOf)];
    }

    public IReadOnlyList<OpenFile> Files { get; }

    public Obstacle? Refusal =>
        Files.FirstOrDefault(reader => reader.Handle.Outlives && !reader.IsClosedHere) is { } kept ? Refusals.ReaderStaysOpen.At(kept.Site) : null;

    /// <summary><c>Stage</c> refuses a file that is open for exclusive use, as opening it would.</summary>
    public bool AllowStageAt(SyntaxNode start) => !Files.Any(reader => reader.Handle.IsExclusive() && reader.Site.SpanStart < start.SpanStart);

    /// <summary>
    /// A reader of another parameter is of the same file when a caller passes one path twice. It is closed too, where it is
    /// done with.
    /// </summary>
    public CommitPoint WithLookAlikes(CommitPoint point)
    {
        if (!IsParameter(write.Path) || point.Form is not (CommitForm.After or CommitForm.Stacked))
        {
            return point;
        }

        var others = context.Flow.With(Effect.Read)
            .Where(read => read is { Opens: true, Cause: null } && IsParameter(read.Path) && read.Path != write.Path)
            .Where(read => read.Handle!.MayBeOpenAt(write) || point.Run.Contains(read.Site)).Select(read => context.FileOf(read.Handle!))
            .Where(reader => IsDoneWith(reader, point) && MayBeTarget(reader.Handle.Opening)).ToList();
        return new Closings(context, others).After(point.Statement) is { } closes ? point with { Closes = [.. point.Closes, .. closes] } : point;
    }

    private static bool IsParameter(PathKey? path) => path is { Parts: [Term { IsParameter: true }] };

    private static bool IsDoneWith(OpenFile reader, CommitPoint point) =>
        reader is { IsClosedHere: true, IsUsedOutOfSight: false } && !reader.Uses.Any(point.Precedes)
        && !point.Run.First.Ancestors().Any(outer => Statements.IsLoop(outer) && !outer.Contains(reader.Site));

    private bool MayBeTarget(FileEvent read) =>
        context.Sources.OperationOf(read.PathSyntax) is { } path && new TargetFile(context, write).IsRelatedTo([path]);
}
