using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW008.</summary>
internal static class CheckedThenAppended
{
    public static Finding? Check(FileEvent append, RuleContext context)
    {
        var flow = context.Flow;
        if (append.Effect != Effect.Append || append.Path!.IsExpendable || append.WritesNothing() || !context.IsNamedHere(append))
        {
            return null;
        }

        return flow.Guard(append, Effect.Present) is { } present
            ? new Finding(Descriptors.CheckedThenAppended, flow, append, present, "if it is deleted in between, it is created again with only this content")
            : flow.Guard(append, Effect.Absent) is { } absent
                ? new Finding(Descriptors.CheckedThenAppended, flow, append, absent, "if someone else creates it in between, this content is written twice or over theirs")
                : null;
    }
}
