using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Facts;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Intent;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Rules;

/// <summary>The rules, most specific first. An event gets the finding of the first that objects to it.</summary>
internal static class RuleOrder
{
    private static readonly (DiagnosticDescriptor Descriptor, Func<FileEvent, RuleContext, Ruling> Check)[] Rules =
    [
        (Descriptors.RedirectedIntoInput, RedirectedIntoInput.Check),
        (Descriptors.WrittenWhileRead, OneFile.OnAnyWay(WrittenWhileRead.Check)),
        (Descriptors.ReadAfterTruncation, OneFile.OnAnyWay(ReadAfterTruncation.Check)),
        (Descriptors.LeakedWriteHandle, LeakedWriteHandle.Check),
        (Descriptors.NeverCommitted, NeverCommitted.Check),
        (Descriptors.OutputAmongInputs, OutputAmongInputs.Check),
        (Descriptors.RemovedBeforeReplacement, OneFile.OnAnyWay(RemovedBeforeReplacement.Check)),
        (Descriptors.FolderRemovedFirst, FolderRemovedFirst.Check),
        (Descriptors.FlawedTempAndRename, FlawedTempAndRename.Check),
        (Descriptors.StaleTail, StaleTail.Check),
        (Descriptors.OverwrittenInLoop, OverwrittenInLoop.Check),
        (Descriptors.TruncatedBeforeDelivery, TruncatedBeforeDelivery.Check),
        (Descriptors.OutputMayBeInput, OutputMayBeInput.Check),
        (Descriptors.CheckedThenCreated, CheckedThenCreated.Check),
        (Descriptors.CheckedThenAppended, CheckedThenAppended.Check),
        (Descriptors.LostUpdate, LostUpdate.Check),
        (Descriptors.OverwrittenInPlace, OneFile.OnAnyWay(OverwrittenInPlace.Check)),
        (Descriptors.UnsafeOverwrite, UnsafeOverwrite.Check),
    ];

    /// <summary>
    /// For a finding of <see cref="BodyRules"/> that shares its site with a write. A warning comes after the rules about
    /// open files, and a suggestion takes the place of no warning.
    /// </summary>
    public static int RankOf(Finding ofBody)
    {
        var rival = ofBody.Severity == DiagnosticSeverity.Warning ? Descriptors.LeakedWriteHandle : Descriptors.OverwrittenInPlace;
        return Array.FindIndex(Rules, rule => rule.Descriptor.Equals(rival));
    }

    public static bool CanHarm(FileEvent happened)
    {
        var changesFile = happened.Writes || happened.Truncates || happened.Effect is Effect.Delete or Effect.DeleteFolder or Effect.MoveFolder;
        var holdsForWriting = happened.Opens && happened.Handle!.Mode.CanWrite;
        return (changesFile || holdsForWriting || happened.Effect == Effect.Program)
            && happened.Path?.Has(PathTraits.Device) != true;
    }

    public static Verdict Judge(FileEvent happened, MethodFlow flow, ProjectFacts facts, CancellationToken token)
    {
        var context = new RuleContext(flow, facts, new FilePurpose(trustsNames: true), token);
        var verdict = Judge(happened, context);
        if (verdict.Finding is null && context.Purpose.HasGuessed)
        {
            var withoutGuesses = Judge(happened, context with { Purpose = new FilePurpose(trustsNames: false) });
            return withoutGuesses.Finding is ({ Severity: DiagnosticSeverity.Warning } or { HasNothingAtStake: true }) and var plain
                ? verdict with { Finding = plain!.Lowered(), IsLoweredByName = true }
                : verdict;
        }

        var isKnown = verdict.Finding is not { } found
            || !(flow.ShortfallsOn(found.Path).Any() || found.Path?.Has(PathTraits.CutShort) == true);
        return isKnown ? verdict : verdict with { Finding = verdict.Finding!.Lowered() };
    }

    private static Verdict Judge(FileEvent happened, RuleContext context)
    {
        var exemptions = new List<(DiagnosticDescriptor, Exemption)>();

        // Only the first rule is about something other than a path.
        for (var rank = 0; rank < (happened.Path is null ? 1 : Rules.Length); rank++)
        {
            context.Token.ThrowIfCancellationRequested();
            var (finding, exemption) = Rules[rank].Check(happened, context);
            if (exemption is { } held)
            {
                exemptions.Add((Rules[rank].Descriptor, held));
            }

            if (finding is not null)
            {
                return new Verdict(finding with { Rank = rank }, exemptions);
            }
        }

        return new Verdict(null, exemptions);
    }
}
