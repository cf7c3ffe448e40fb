using SafeWrite.Analyzers.Facts;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW022.</summary>
internal static class LostUpdate
{
    public static Ruling Check(FileEvent write, RuleContext context)
    {
        if (!write.Truncates && write.Effect is not (Effect.Replace or Effect.Stage or Effect.Move)) return Ruling.NotTriggered;

        var flow = context.Flow;
        if (flow.ReadsBehind(write).FirstOrDefault() is not { } read) return Ruling.NotTriggered;

        if (ExemptionOf(read, write) is { } exemption) return exemption;

        var finder = context.Facts.RivalsOf(read, write, context.Token);
        if (finder.Find() is not { } rivals)
        {
            return finder.HasMetLock ? Exemption.TakesTurns : finder.HasMetOwnFiles ? Exemption.EachHasItsOwnFile : Exemption.NoRivals;
        }

        // A suggestion must not take the place of the warning that a write in place gets.
        if (finder.AreRemote && write.Truncates) return Exemption.RivalsAreRemote;

        var finding = new Finding(Descriptors.LostUpdate, flow, write, read.Cause ?? read, rivals);
        return finder.AreRemote ? Ruling.Suggest(finding, Exemption.RivalsAreRemote) : finding;
    }

    /// <summary>What makes a read and a write harmless here, whoever runs them.</summary>
    public static Exemption? ExemptionOf(FileEvent read, FileEvent write)
    {
        if (write.Path!.Has(PathTraits.Scratch) || read.Number < write.CallbackStart) return Exemption.ReadIsUnrelated;
        if (!write.IsDirect && read.Site == write.Site) return Exemption.CalleeAnswersForIt;
        return IsExclusive(read, write) ? Exemption.TakesTurns : null;
    }

    /// <summary>One handle serves both, or a file that nobody else can open is held from one to the other.</summary>
    private static bool IsExclusive(FileEvent read, FileEvent write) =>
        (write.Handle is not null && write.Handle == read.Handle)
        || read.State.Open.Exists(held => held.Mode.Share == FileShare.None && held.IsOpenAt(write));
}
