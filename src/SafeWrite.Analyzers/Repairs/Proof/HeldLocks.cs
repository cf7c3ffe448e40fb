using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Proof;

/// <summary>The update locks that the project takes already, and the code that runs under them.</summary>
internal static class HeldLocks
{
    private static readonly string[] Takers =
        [.. new[] { "Lock", "Update", "UpdateText", "UpdateLines", "TryAppend" }.SelectMany(name => new[] { name, name + "Async" })];

    public static bool IsTakenBy(IOperation call) =>
        call.Member() is { ContainingType.Name: "SafeFile" or "SafeFileSystem", Name: var name } && Takers.Contains(name);

    /// <summary>What shows that the call runs, or may run, while one is held.</summary>
    public static IEnumerable<Obstacle?> Around(RepairContext context, SyntaxNode call) =>
        from taking in Takers.SelectMany(context.Sources.UsesOf)
        where IsTakenBy(taking)
        select Judge(context, taking, call);

    private static Obstacle? Judge(RepairContext context, IOperation taking, SyntaxNode call)
    {
        if (CodeUnder(taking) is not { } code)
        {
            return Doubts.MayRunUnderLock.At(taking.Syntax);
        }

        var activities = context.ActivitiesOf(code);
        if (activities.All.Any(activity => activity.Syntax == call)) return Refusals.CallerHoldsLock.At(taking.Syntax);
        return activities.Include(ActivityKind.CallsBack, ActivityKind.GaveUp) ? Doubts.MayRunUnderLock.At(taking.Syntax) : null;
    }

    /// <returns>Null for a lock that no <c>using</c> releases.</returns>
    private static SyntaxNode[]? CodeUnder(IOperation taking)
    {
        if (!taking.Member()!.Name.StartsWith("Lock", StringComparison.Ordinal))
        {
            return [.. taking.Operands().Where(operand => operand.Type.IsDeferred()).Select(operand => operand.Syntax)];
        }

        return Functions.UsingOf(taking.Syntax) switch
        {
            UsingStatementSyntax scope => [scope.Statement],
            { } declaration => [.. StatementRun.Of(declaration).Following],
            null => null,
        };
    }
}
