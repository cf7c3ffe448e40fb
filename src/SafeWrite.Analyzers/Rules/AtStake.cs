using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Intent;

namespace SafeWrite.Analyzers.Rules;

/// <summary>
/// For the hazards that need a failure to do harm: a finding is a suggestion where nothing would be lost. Strict mode
/// raises it again, and it keeps its fix.
/// </summary>
internal static class AtStake
{
    /// <param name="finding">The hazard.</param>
    /// <param name="replacement">The event that gives the file its new content.</param>
    /// <param name="context">What can be consulted.</param>
    public static Ruling Weigh(Finding finding, FileEvent replacement, RuleContext context) =>
        finding.Severity == DiagnosticSeverity.Warning && WhyNothingIs(finding, replacement, context) is { } reason
            ? Ruling.Suggest(finding, reason)
            : finding;

    /// <summary>Here the download is the hazard, so that being one is no excuse for a file that the program goes on to use.</summary>
    public static Ruling WeighDelivery(Finding finding, RuleContext context)
    {
        var (write, signs) = (finding.Event, new Replaceable(context.Flow, context.Facts, context.Token));
        if (IsExport(write, context)) return Ruling.Suggest(finding, Exemption.Export);
        return Replaceable.IsRequested(finding.Related ?? write) && signs.IsLeftover(write) ? Ruling.Suggest(finding, Exemption.Leftover) : finding;
    }

    private static bool IsExport(FileEvent write, RuleContext context) =>
        new SavedState(context.Flow, context.Facts, context.Token).IsAlwaysExport(write);

    private static Exemption? WhyNothingIs(Finding finding, FileEvent replacement, RuleContext context)
    {
        var (loss, signs) = (finding.Event, new Replaceable(context.Flow, context.Facts, context.Token));
        if (Replaceable.IsRemade(loss, finding.Path!)) return Exemption.CacheOrStamp;
        if (signs.IsDownload(replacement)) return Exemption.RepeatableDownload;
        if (signs.WasJustUnpacked(replacement)) return Exemption.JustUnpacked;
        if (loss.Effect == Effect.Delete) return WhyDeleteIsHarmless(loss, replacement, signs);

        var isCopyOrSwap = finding.Descriptor.Equals(Descriptors.OverwrittenInPlace) || loss.Effect == Effect.Move;
        if (isCopyOrSwap && signs.HasSurvivingSource(replacement)) return Exemption.SourceSurvives;
        if (loss.Effect == Effect.Move && IsExport(replacement, context)) return Exemption.Export;
        return null;
    }

    private static Exemption? WhyDeleteIsHarmless(FileEvent loss, FileEvent replacement, Replaceable signs)
    {
        if (signs.IsStamp(replacement)) return Exemption.CacheOrStamp;
        if (signs.WasFoundInvalid(loss, replacement)) return Exemption.FoundInvalid;
        if (signs.IsLeftover(replacement)) return Exemption.Leftover;
        if (RefilledFolders.Include(loss.Path!, loss) && signs.IsReadNowhere(replacement)) return Exemption.FilledAgain;
        return null;
    }
}
