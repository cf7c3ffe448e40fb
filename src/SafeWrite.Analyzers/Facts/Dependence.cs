using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Facts;

/// <summary>Which reads of a file its new content is made from.</summary>
internal static class Dependence
{
    public static IEnumerable<FileEvent> ReadsBehind(this MethodFlow flow, FileEvent write) =>
        flow.Before(write).Where(read => flow.ReadsOldContent(read) && Fillings(write, flow).Any(filling => Feeds(read, filling)));

    /// <summary>What is written was computed from the read, or is the object that it filled.</summary>
    private static bool Feeds(FileEvent read, FileEvent filling) =>
        filling.AllContent.Contains(read) || filling.AllContent.Contains(read.Cause)
        || read.Operands.Intersect(filling.Operands).Any(shared => shared is Instance);

    /// <summary>The write itself, or those of the temp or staged file that it puts in place.</summary>
    private static IEnumerable<FileEvent> Fillings(FileEvent write, MethodFlow flow) => write switch
    {
        { Effect: Effect.Stage or Effect.Commit, Handle.Opening: var stage } =>
            flow.Events.Where(later => later.Writes && later.Follows(stage) && later.Path!.Has(PathTraits.Fresh)),
        { Source: { } draft } => flow.On(draft).Where(earlier => earlier.Writes && write.Follows(earlier)),
        _ => [write],
    };
}
