using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW013.</summary>
internal static class NeverCommitted
{
    public static Ruling Check(FileEvent stage, RuleContext context)
    {
        if (stage is not { Effect: Effect.Stage, Handle: { } staged }) return Ruling.NotTriggered;

        if (staged.Any(Effect.Commit)) return Exemption.Committed;
        if (staged.Outlives || staged.IsLostInBrokenCode) return Exemption.HandedOn;
        return new Finding(Descriptors.NeverCommitted, context.Flow, stage);
    }
}
