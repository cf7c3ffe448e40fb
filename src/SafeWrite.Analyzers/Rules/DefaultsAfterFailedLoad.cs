using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Facts;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Intent;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW020.</summary>
internal static class DefaultsAfterFailedLoad
{
    public static IEnumerable<Ruling> Check(BodyContext context)
    {
        if (!context.Project.Sites.In(context.Declaration).Any(call => call.MayDo(FileAccessKinds.Reads, context.Project)))
        {
            return [];
        }

        var loads = new FailedLoads(context.Project, context.Facts, context.Token);
        return
            from clause in context.Declaration.DescendantNodes().OfType<CatchClauseSyntax>()
            let calls = loads.CallsGuardedBy(clause, context.Declaration).ToList()
            where calls.Count > 0 && Declarations.Around(clause) == context.Declaration
            select Check(clause, calls, loads, context);
    }

    private static Ruling Check(CatchClauseSyntax clause, List<WrittenCall> calls, FailedLoads loads, BodyContext context)
    {
        if (clause.TakesOnlyAbsence()) return Exemption.OnlyAbsenceIsCaught;
        if (clause.MayStop()) return Exemption.ErrorIsPassedOn;
        if (clause.Calls(RecoveryNames.Keeping)) return Exemption.KeptAside;
        if (clause.HasOpaqueFilter()) return Exemption.FilterDecides;

        var fallback = new Fallback(clause, calls.ConvertAll(call => call.Syntax), context.Project, context.Token);
        var startsAfresh = fallback.StartsAfresh();
        if (!startsAfresh && !fallback.GivesPlainValue()) return Exemption.NoDefaults;

        var rulings = calls.SelectMany(loads.LoadsOf).Select(load => Check(clause, load, loads, startsAfresh)).ToList();
        return rulings.OrderByDescending(ruling => ruling.Finding?.Severity).FirstOrDefault();
    }

    private static Ruling Check(CatchClauseSyntax clause, Sighting load, FailedLoads loads, bool startsAfresh)
    {
        var (flow, read) = load;
        if (FailedLoads.IsCaughtEarlier(read, clause)) return Exemption.CalleeAnswersForIt;
        if (read.Path!.IsExpendable) return Exemption.FreshOrScratchPath;
        if (IsCopiedAside(load)) return Exemption.KeptAside;

        var saves = loads.SavesAfter(load, clause).Where(save => startsAfresh || save.Flow.ReadsBehind(save.Event).Any());
        if (saves.FirstOrDefault() is not { } save) return Exemption.NeverSaved;
        if (IsCopiedAside(save)) return Exemption.KeptAside;
        if (AsksWhetherLoadFailed(save, clause)) return Exemption.SaveIsHeldBack;

        var site = clause.Declaration ?? (SyntaxNode)clause;
        var finding = new Finding(Descriptors.DefaultsAfterFailedLoad, flow, read, save.Event) { Site = site };
        if (read.Path.IsTemporary) return Ruling.Suggest(finding, Exemption.TempPath);
        if (Replaceable.SpeaksOfDownload(clause.Attempt())) return Ruling.Suggest(finding, Exemption.RepeatableDownload);

        var isRemade = Replaceable.IsRemade(read, read.Path) || Replaceable.IsRemade(save.Event, save.Event.Path!);
        return isRemade ? Ruling.Suggest(finding, Exemption.CacheOrStamp) : finding;
    }

    private static bool IsCopiedAside(Sighting use) => use.Flow.From(use.Event.Path).Any();

    /// <summary>The saver tests a flag that the <c>catch</c>, or the end of the <c>try</c>, sets.</summary>
    private static bool AsksWhetherLoadFailed(Sighting save, CatchClauseSyntax clause)
    {
        var flags = clause.Block.Assigned().Except(clause.Attempt().Assigned()).Concat(clause.Parent!.Flags()).ToList();
        return save.Event.Chain.SelectMany(call => Functions.NodesOf(Functions.Around(call))).OfType<IfStatementSyntax>()
            .Any(test => TreeNames.Mentions(test.Condition, flags));
    }
}
