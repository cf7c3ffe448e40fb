using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Rules;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers;

/// <summary>Puts into words what the analysis made of each write in a body.</summary>
internal sealed class Explainer(FileAnalysis analysis, CancellationToken token)
{
    public IEnumerable<(Location Place, string Text)> Explain(SyntaxNode declaration)
    {
        if (analysis.BodyToAnalyse(declaration, token) is not { } body)
        {
            return [];
        }

        if (analysis.Project.FlowOf(body, token) is not { } flow)
        {
            var budget = body.Graph is null ? Budget.Nesting : Budget.Steps;
            return [(declaration.GetFirstToken()
                .GetLocation(), $"This code was not analysed. Out of budget: {InWords(budget)}.")];
        }

        var writes =
            from happened in flow.Events
            where happened.Path is not null
            let verdict = analysis.VerdictOn(flow, happened, token)
            where verdict is not null
            select (happened.Site.GetLocation(), Describe(happened, verdict, flow));
        var unfollowed =
            from shortfall in flow.Shortfalls
            select (shortfall.Call.GetLocation(),
                $"This call was not followed to its end. Out of budget: {InWords(shortfall.Budget)}.");
        return writes.Concat(unfollowed).Distinct();
    }

    private static string InWords(Enum name) => string.Join(" ", Words.Of(name.ToString())).ToLowerInvariant();

    private static string List(IEnumerable<string> items) => string.Join(", ", items.Distinct().DefaultIfEmpty("none"));

    private static string PlaceOf(FileEvent happened) => new RelatedPlace(happened).FileAndLine;

    private static string Describe(PathKey path)
    {
        var ways = path.Alternatives?.Select(way => $"'{Excerpt.Of(way.ToString())}'") ?? ["one of too many to tell"];
        var traits = Enum.GetValues(typeof(PathTraits)).Cast<PathTraits>()
            .Where(trait => trait is not (PathTraits.AnyFresh or PathTraits.CutShort) && path.Has(trait))
            .Select(trait => InWords(trait)).ToList();
        return string.Join(" or ", ways) + (traits.Count == 0 ? "" : $" ({List(traits)})");
    }

    private static IEnumerable<string> ReadsOf(FileEvent write, Verdict verdict, MethodFlow flow)
    {
        foreach (var read in flow.With(Effect.Read).Concat(flow.With(Effect.Defer)))
        {
            var relation = PathAlternatives.Compare(write.Path!, read.Path!);
            if (relation != PathRelation.Different)
            {
                yield return $"{PlaceOf(read)} ({InWords(relation)})";
            }
        }

        if (verdict.Finding?.Related is { Effect: Effect.Read or Effect.Defer or Effect.HandleRead } other
            && other.Frame.Root.Body != flow.Body)
        {
            yield return $"{PlaceOf(other)} (same)";
        }
    }

    private string Describe(FileEvent write, Verdict verdict, MethodFlow flow)
    {
        var budgets = flow.ShortfallsOn(write.Path).Select(shortfall => shortfall.Budget)
            .Concat(analysis.Facts.BudgetsSpentOn(write.Path!));
        return $"Verdict: {Outcome(verdict)}. Effect: {InWords(write.Effect)}. Path: {Describe(write.Path!)}."
            + $" Reads: {List(ReadsOf(write, verdict, flow))}."
            + $" Exemptions: {List(verdict.Exemptions.Select(held => $"{held.Rule.Id} {InWords(held.Exemption)}"))}."
            + $" Out of budget: {List(budgets.Select(budget => InWords(budget)))}.";
    }

    private string Outcome(Verdict verdict) => verdict.Finding switch
    {
        null => "nothing to report",
        var found when analysis.IsReportedInCallee(found, token) => $"{found.Descriptor.Id} is left to the callee",
        var found when verdict.IsLoweredByName => $"{found.Descriptor.Id}, lowered to a suggestion by a name",
        var found => $"{found.Descriptor.Id} as a {(found.Severity == DiagnosticSeverity.Warning ? "warning" : "suggestion")}",
    };
}
