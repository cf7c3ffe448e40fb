using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Exports;
using SafeWrite.Analyzers.Repairs.Kinds;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Streams;

/// <summary>Stages a stream that its method returns at each call of that method, since only a caller knows when it is complete.</summary>
internal static class ReturnedStream
{
    /// <param name="context">The finding in the method.</param>
    /// <param name="path">What names the file there.</param>
    /// <returns>Null unless all the callers are in view.</returns>
    public static Proposal? For(RepairContext context, ExpressionSyntax path)
    {
        if (OpeningMethod.Of(context, path) is not { } method || context.Sources.CallersOf(method.Symbol) is not { IsComplete: true } uses)
        {
            return null;
        }

        var calls = uses.Found.Select(use => StagedCall.At(context, use.Syntax)).OfType<StagedCall>().ToList();
        var isOutOfReach = calls.Exists(call => Surface.IsGenerated(call.Site.SyntaxTree) || method.Contains(call.Site));
        if (calls.Count < uses.Found.Count || isOutOfReach)
        {
            return null;
        }

        if ((HiddenCaller(context, method.Symbol) ?? UnboundCaller(context, method.Symbol)) is { } hidden)
        {
            return hidden;
        }

        var staysAsItIs = method.TakesPath && calls.TrueForAll(call => call.GivenPath is not null);
        if (staysAsItIs)
        {
            calls.RemoveAll(call => call.IsOnNewFile);
        }

        if (calls.Count == 0 && uses.Found.Count > 0)
        {
            return null;
        }

        var split = staysAsItIs ? null : new MethodSplit(context, method, [.. calls.Select(call => call.Call)]);
        if (Obstacle.Worst(calls.Select(call => call.Plan(split)).Prepend(split?.Refusal)) is { } refusal)
        {
            return refusal;
        }

        var members = calls.OrderBy(call => call.Site.SpanStart).GroupBy(call => Statements.MemberOf(call.Site));
        List<Proposal> parts = [.. members.Select(member => InMember([.. member], split))];
        return Proposal.Together(split is null ? parts : [.. parts, split.Propose()]);
    }

    /// <summary>A call that <c>#if</c> has switched off would not get the repair.</summary>
    private static Obstacle? HiddenCaller(RepairContext context, IMethodSymbol method) => (
        from file in context.Project.Compilation.SyntaxTrees
        let root = file.GetRoot(context.Token)
        where Directives.InactiveTokens(root, root.FullSpan).Any(token => token.ValueText == method.Name)
        select Refusals.HiddenByDirective.At(context.Site)).FirstOrDefault();

    /// <summary>The name can stand for the method in a <c>dynamic</c> call, a <c>nameof</c>, or code that does not compile.</summary>
    private static Obstacle? UnboundCaller(RepairContext context, IMethodSymbol method) =>
        Refusals.StreamIsReturned.AtAny(context.Sources.Spellings(method.Name).Where(name => MayMean(context, name, method)));

    private static bool MayMean(RepairContext context, SyntaxNode name, IMethodSymbol method) =>
        context.Sources.OperationOf(name) is IDynamicMemberReferenceOperation
        || context.Sources.OperationOf(name.Parent) is IDynamicInvocationOperation
        || context.ModelOf(name).GetSymbolInfo(name).CandidateSymbols.Any(method.Is);

    /// <summary>The calls of one member share a draft, so that their staged files get different names.</summary>
    private static Proposal InMember(List<StagedCall> calls, MethodSplit? split)
    {
        if (calls.Skip(1).Where((call, earlier) => calls.Take(earlier + 1).Any(call.Overlaps)).FirstOrDefault() is { } nested)
        {
            return Refusals.StreamIsReturned.At(nested.Site);
        }

        var draft = new RepairDraft(calls[0].Context, calls[0].Site);
        var names = calls.ConvertAll(_ => draft.Spelling.NewLocal("staged"));

        // The block of one can take in the next, and edits nest from the inside out.
        for (var index = calls.Count - 1; index >= 0; index--)
        {
            calls[index].Write(draft, names[index], split);
        }

        return draft.Finish($"{Stage.Title}, at each caller", calls.SelectMany(call => call.Obstacles(split)));
    }
}
