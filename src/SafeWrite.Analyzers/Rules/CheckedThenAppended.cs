using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW008.</summary>
internal static class CheckedThenAppended
{
    public static Ruling Check(FileEvent append, RuleContext context)
    {
        if (append.Effect != Effect.Append) return Ruling.NotTriggered;

        var flow = context.Flow;
        var (present, absent) = (flow.Guard(append, Effect.Present), flow.Guard(append, Effect.Absent));
        if (present is null && absent is null) return Exemption.NoExistenceTest;
        if (context.Purpose.IsExpendable(append.Path!)) return Exemption.FreshOrScratchPath;
        if (append.WritesNothing()) return Exemption.WritesNothing;
        if (!context.IsNamedHere(append)) return Exemption.CalleeChoosesFile;

        return new Finding(Descriptors.CheckedThenAppended, flow, append, present ?? absent, present is not null
            ? "if it is deleted in between, it is created again with only this content"
            : "if someone else creates it in between, this content is written twice or over theirs");
    }
}
