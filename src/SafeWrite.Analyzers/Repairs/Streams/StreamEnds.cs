using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;

namespace SafeWrite.Analyzers.Repairs.Streams;

/// <summary>The methods that close a stream in a field. One may finish it. The others must only clear up, and will discard it.</summary>
internal sealed class StreamEnds
{
    private readonly RepairContext context;
    private readonly StreamFields fields;
    private readonly List<IMethodSymbol> finishers;

    public StreamEnds(RepairContext context, StreamFields fields)
    {
        (this.context, this.fields) = (context, fields);
        var closers = fields.Closings.Select(MethodOf).Distinct<IMethodSymbol>(SymbolEqualityComparer.Default).ToList();
        finishers = closers.FindAll(method => !OnlyClearsUp(method));
        ClearingUp = closers.FindAll(OnlyClearsUp);
    }

    /// <summary>Only where there is no <see cref="Refusal"/>.</summary>
    public IMethodSymbol Finisher => finishers[0];

    public List<IMethodSymbol> ClearingUp { get; }

    public Obstacle? Refusal => finishers.Count switch
    {
        0 => Refusals.EndsInDispose.AtAny(fields.Closings.Select(closing => closing.Syntax)),
        > 1 => Refusals.EndsInSeveralMethods.At(ClosingsIn(finishers[1])[0].Syntax),
        _ => Refusals.EndsInDispose.AtAny(OtherWaysToEnd()),
    };

    private IMethodSymbol Opener => (IMethodSymbol)context.Flow.Body.Symbol;

    public List<IOperation> ClosingsIn(IMethodSymbol method) => [.. fields.Closings.Where(closing => method.Is(MethodOf(closing)))];

    private static bool IsDispose(IMethodSymbol? method) =>
        method is { MethodKind: MethodKind.Destructor } or { IsOverride: true, Name: "Close" }
        || method?.Name.Split('.')[^1].StartsWith("Dispose", StringComparison.Ordinal) == true;

    private IMethodSymbol MethodOf(IOperation use) => context.Sources.MethodAround(use.Syntax)!;

    private bool RunsAfterFailure(IOperation call) =>
        IsDispose(context.Sources.MethodAround(call.Syntax))
        || call.Syntax.Ancestors().Any(outer => outer is FinallyClauseSyntax or CatchClauseSyntax);

    private bool OnlyClearsUp(IMethodSymbol method) =>
        IsDispose(method) || (context.Sources.CallersOf(method) is { IsComplete: true } calls && calls.Found.All(RunsAfterFailure));

    /// <summary>The signs that a complete write can end without the finishing method, or a failed one with it.</summary>
    private IEnumerable<SyntaxNode?> OtherWaysToEnd()
    {
        var firstClearing = ClearingUp.SelectMany(ClosingsIn).FirstOrDefault()?.Syntax;
        yield return fields.Writes.FirstOrDefault(write => ClearingUp.Exists(MethodOf(write).Is))?.Syntax;
        if (Opener.Is(Finisher))
        {
            yield break;
        }

        var finishes = context.Sources.CallersOf(Finisher).Found;
        yield return finishes.FirstOrDefault(RunsAfterFailure)?.Syntax;
        yield return finishes.Count == 0 && !context.Sources.CanBeUsedOutside(Finisher) ? firstClearing ?? context.Site : null;

        var starts = new StreamStarts(context.Sources, Opener, finishes);
        yield return starts.Unfinished;

        // Where the method adds nothing to the content, a user out of sight gets as good a file from Dispose.
        var addsContent = fields.Writes.Any(write => Finisher.Is(MethodOf(write)));
        yield return addsContent || starts.AreAllFinished ? null : firstClearing;
    }
}
