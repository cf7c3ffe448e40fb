using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW013.</summary>
internal static class NeverCommitted
{
    public static Finding? Check(FileEvent stage, RuleContext context) =>
        stage is { Effect: Effect.Stage, Handle: { } staged } && !staged.Any(Effect.Commit) && !staged.Outlives && !staged.IsLostInBrokenCode
            ? new Finding(Descriptors.NeverCommitted, context.Flow, stage)
            : null;
}
