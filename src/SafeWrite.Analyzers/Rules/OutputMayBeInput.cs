using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Intent;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW017.</summary>
internal static class OutputMayBeInput
{
    public static Ruling Check(FileEvent write, RuleContext context)
    {
        if (write.Effect != Effect.Truncate) return Ruling.NotTriggered;

        var flow = context.Flow;
        var reads = flow.With(Effect.Read).Where(read => IsUnfinishedAt(write, read))
            .GroupBy(read => read.Path).Select(same => same.First()).ToList();
        if (reads.Count == 0) return Ruling.NotTriggered;
        if (flow.StartsAfresh(write)) return Exemption.NoOldFile;
        if (reads.TrueForAll(read => ChosenPaths.AreCompared(flow, write, read))) return Exemption.PathsAreCompared;

        foreach (var read in reads)
        {
            var chooser = new ChosenPaths(context.Facts, context.Token).OfBoth(flow, write, read);
            if (chooser != Chooser.Nobody && IfOneFile(write, read, context) is { } finding)
            {
                return finding with
                {
                    Descriptor = Descriptors.OutputMayBeInput,
                    Shape = finding.Descriptor,
                    Detail = Finding.Spelling(read.Cause ?? read),
                    Severity = chooser == Chooser.User ? DiagnosticSeverity.Warning : DiagnosticSeverity.Info,
                };
            }
        }

        return Exemption.NobodyCanJoinThem;
    }

    /// <summary>The input is open when the output is emptied, or is read while that is being filled.</summary>
    private static bool IsUnfinishedAt(FileEvent write, FileEvent read)
    {
        if (read.IsCopySource || read.Path == write.Path) return false;
        if (!read.Follows(write)) return read.Opens && read.Handle!.IsOpenAt(write);
        return write.Handle?.IsOpenAt(read) ?? read.IsDeferredPast(write);
    }

    private static Finding? IfOneFile(FileEvent write, FileEvent read, RuleContext context) =>
        OneFile.Ask(WrittenWhileRead.Check, write, read.Path!, context)
            ?? OneFile.Ask(ReadAfterTruncation.Check, write, read.Path!, context);
}
