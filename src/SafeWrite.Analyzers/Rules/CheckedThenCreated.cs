using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Paths;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW007.</summary>
internal static class CheckedThenCreated
{
    private static readonly HashSet<string> Secrets = new(["key", "secret", "salt", "claim"], StringComparer.OrdinalIgnoreCase);

    public static Finding? Check(FileEvent write, RuleContext context)
    {
        var flow = context.Flow;
        if (write.Effect is not (Effect.Truncate or Effect.Overwrite or Effect.Copy) || write.Path!.Has(PathTraits.Scratch) || flow.Guard(write, Effect.Absent) is not { } test)
        {
            return null;
        }

        var decides = (write.IsLock() && !write.IsSoleConsequence()) || LooksForFreeName(test, write) || AnswersWhoWon(test, write, flow) || HoldsNewSecret(write);
        if (!decides && (write.WritesNothing() || write.Path.Has(PathTraits.Fresh)))
        {
            return null;
        }

        return new Finding(Descriptors.CheckedThenCreated, flow, write, test) { Severity = decides ? DiagnosticSeverity.Warning : DiagnosticSeverity.Info };
    }

    private static bool LooksForFreeName(FileEvent test, FileEvent write) =>
        test.Loop is { } loop && !test.Path!.Has(PathTraits.Fresh) && test.Path.Parts.Any(loop.Varies) && !loop.Repeats(write);

    /// <summary>The method returns one constant where the file was there, and another where it made it.</summary>
    private static bool AnswersWhoWon(FileEvent test, FileEvent write, MethodFlow flow) =>
        flow.Outcomes.FirstOrDefault(outcome => outcome.State.Must.Contains(write))?.Result is Constant { Content: bool won }
        && flow.Outcomes.Any(outcome => outcome.Result is Constant { Content: bool lost } && lost != won
            && flow.On(test.Path).Any(branch => branch.Effect == Effect.Present && branch.Cause == test && outcome.State.Must.Contains(branch)));

    private static bool HoldsNewSecret(FileEvent write) =>
        !write.WritesNothing() && write.Effect != Effect.Copy && (write.NameHas(Secrets)
            || (write.Handle?.All(Effect.Put) ?? [write]).SelectMany(put => put.Operands).Any(content => (PathResolver.TraitsOf(content) & PathTraits.Random) != 0));
}
