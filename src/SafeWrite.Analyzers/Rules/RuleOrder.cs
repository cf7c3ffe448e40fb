using SafeWrite.Analyzers.Facts;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>What a rule can consult.</summary>
internal sealed record RuleContext(MethodFlow Flow, ProjectFacts Facts, CancellationToken Token)
{
    /// <summary>The write fills a temp file, whether its name, this method or the callers say so.</summary>
    public bool WritesDraft(FileEvent write) => write.Path!.IsTemporary || Flow.IsDraft(write) || Facts.IsOnlyGivenDrafts(Flow, write, Token);

    public bool IsNamedHere(FileEvent happened) => Facts.IsNamedHere(happened, Token);
}

/// <summary>The rules, most specific first. An event gets the finding of the first that objects to it.</summary>
internal static class RuleOrder
{
    private static readonly Func<FileEvent, RuleContext, Finding?>[] Rules =
    [
        RedirectedIntoInput.Check,
        WrittenWhileRead.Check,
        ReadAfterTruncation.Check,
        LeakedWriteHandle.Check,
        NeverCommitted.Check,
        RemovedBeforeReplacement.Check,
        FlawedTempAndRename.Check,
        StaleTail.Check,
        OverwrittenInLoop.Check,
        TruncatedBeforeDelivery.Check,
        CheckedThenCreated.Check,
        CheckedThenAppended.Check,
        OverwrittenInPlace.Check,
        UnsafeOverwrite.Check,
    ];

    public static bool CanHarm(FileEvent happened) =>
        (happened.Writes || happened.Truncates || happened.Opens || happened.Effect is Catalog.Effect.Delete or Catalog.Effect.Program)
        && happened.Path?.Has(Paths.PathTraits.Device) != true;

    public static Finding? Check(FileEvent happened, RuleContext context)
    {
        // Only the first rule is about something other than a path.
        for (var rank = 0; rank < (happened.Path is null ? 1 : Rules.Length); rank++)
        {
            context.Token.ThrowIfCancellationRequested();
            if (Rules[rank](happened, context) is { } finding)
            {
                return finding with { Rank = rank };
            }
        }

        return null;
    }
}
