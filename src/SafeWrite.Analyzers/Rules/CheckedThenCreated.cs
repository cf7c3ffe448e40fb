using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Intent;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW007.</summary>
internal static class CheckedThenCreated
{
    public static Ruling Check(FileEvent write, RuleContext context)
    {
        if (write.Effect is not (Effect.Truncate or Effect.OpenWithoutTruncating or Effect.Copy)) return Ruling.NotTriggered;

        if (context.Flow.Guard(write, Effect.Absent) is not { } test) return Exemption.NoExistenceTest;
        if (write.Path!.Has(PathTraits.Scratch)) return Exemption.FreshOrScratchPath;

        var finding = new Finding(Descriptors.CheckedThenCreated, context.Flow, write, test);
        if (DecidesSomething(test, write, context)) return finding with { Severity = DiagnosticSeverity.Warning };
        if (write.WritesNothing()) return Exemption.WritesNothing;
        if (context.Purpose.IsFresh(write.Path)) return Exemption.FreshOrScratchPath;
        return finding;
    }

    private static bool DecidesSomething(FileEvent test, FileEvent write, RuleContext context)
    {
        var takesLock = context.Purpose.IsLock(write) && !write.IsSoleConsequence();
        return takesLock || LooksForFreeName(test, write) || AnswersWhoWon(test, write, context.Flow)
            || HoldsNewSecret(write);
    }

    private static bool LooksForFreeName(FileEvent test, FileEvent write) =>
        write.Truncates && test.Loop is { } loop && !test.Path!.Has(PathTraits.AnyFresh) && test.Path.Parts.Any(loop.Varies)
        && !loop.Repeats(write);

    /// <summary>The method returns one constant where the file was there, and another where it made it.</summary>
    private static bool AnswersWhoWon(FileEvent test, FileEvent write, MethodFlow flow)
    {
        var found = flow.On(test.Path).Where(branch => branch.Effect == Effect.Present && branch.Cause == test).ToList();
        return flow.Outcomes.FirstOrDefault(outcome =>
            outcome.State.Must.Contains(write))?.Result is Constant { Content: bool won }
            && flow.Outcomes.Any(outcome =>
                outcome.Result.Equals(new Constant(!won)) && found.Exists(outcome.State.Must.Contains));
    }

    private static bool HoldsNewSecret(FileEvent write)
    {
        if (write.WritesNothing() || write.Effect == Effect.Copy) return false;

        var contents = (write.Handle?.All(Effect.HandleWrite) ?? [write]).SelectMany(put => put.Operands);
        return FilePurpose.NameHas(write, FileNames.Secret)
            || contents.Any(content => (PathResolver.TraitsOf(content) & PathTraits.Random) != 0);
    }
}
