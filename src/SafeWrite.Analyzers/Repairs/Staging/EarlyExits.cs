using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Repairs.Proof;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Staging;

/// <summary>The returns and jumps that leave a write before its last statement is done.</summary>
internal sealed class EarlyExits
{
    private readonly RepairContext context;
    private readonly StatementRun run;
    private readonly SyntaxNode writing;
    private readonly IReadOnlyList<OpenFile> files;
    private readonly List<StatementSyntax> failing;

    /// <param name="context">The finding.</param>
    /// <param name="run">The statements that write.</param>
    /// <param name="writing">The one, in or among them, that has the last write.</param>
    /// <param name="files">The open files.</param>
    public EarlyExits(RepairContext context, StatementRun run, SyntaxNode writing, IReadOnlyList<OpenFile> files)
    {
        (this.context, this.run, this.writing, this.files) = (context, run, writing, files);
        var failures = ProducerStatus.FailureBranches(context, run).Concat(run.Nodes.OfType<CatchClauseSyntax>()).ToList();
        var exits = run.Exits().Where(exit => exit.SpanStart < writing.Span.End).ToLookup(exit => failures.Exists(failure => failure.Contains(exit)));
        (failing, Successful) = ([.. exits[true]], [.. exits[false]]);
    }

    /// <summary>The exits that are taken to keep what was written. Those of a handler, or after a failed status, commit nothing.</summary>
    public IReadOnlyList<StatementSyntax> Successful { get; }

    public bool AreNone => Successful.Count == 0;

    /// <summary>Whether one commit after the last write serves them all.</summary>
    public bool AreSimple => AreNone || (Successful is [var only] && only == writing) || AsBreaks.Count > 0;

    /// <summary>The exits, if each does just what follows their loop, and so can become a <c>break</c>.</summary>
    public IReadOnlyList<StatementSyntax> AsBreaks => Statements.IsLoop(writing) && Successful.All(CanBreak) ? Successful : [];

    /// <summary>Whether a local function can tell its caller which way the writing ended.</summary>
    public bool FitFunction =>
        failing.Count == 0 && !run.Nodes.Any(node => node.IsKind(SyntaxKind.YieldReturnStatement))
        && (Successful.All(exit => exit is ReturnStatementSyntax) || Successful.Select(exit => exit.ToString()).Distinct().Count() == 1);

    public Obstacle? Refusal
    {
        get
        {
            if (run.ToEnd().Gotos.FirstOrDefault(CrossesCommit) is { } jump)
            {
                return Refusals.LeavesInSeveralWays.At(jump);
            }

            if (AreNone && !Statements.IsStraight(writing) && !Statements.EndIsReachable(context.Model, writing))
            {
                return Refusals.NeverFinishes.At(writing);
            }

            return AreSimple || FitFunction ? null : Refusals.LeavesInSeveralWays.At(Successful[0]);
        }
    }

    private bool CrossesCommit(GotoStatementSyntax jump) =>
        Statements.TargetOf(jump) is { } label && run.ToEnd().Contains(label)
        && (jump.SpanStart < writing.Span.End ? run.Contains(label) && label.SpanStart > writing.Span.End : label.SpanStart < writing.Span.End);

    private bool CanBreak(StatementSyntax exit)
    {
        var isInLoopItself = exit.Ancestors().FirstOrDefault(outer => Statements.IsLoop(outer) || outer is SwitchStatementSyntax) == writing;
        var closesByHand = files.Any(file => writing.DescendantNodes().Any(file.IsDisposal) && file.Holders.Any(holder => holder.Locals.Length > 0));
        return isInLoopItself && !closesByHand && IsSameAsWhatFollows(exit, writing);
    }

    private static bool IsSameAsWhatFollows(StatementSyntax exit, SyntaxNode statement)
    {
        if (Statements.Next(statement) is { } next and not LocalFunctionStatementSyntax)
        {
            var isSettled = exit is not ReturnStatementSyntax { Expression: not (null or LiteralExpressionSyntax or IdentifierNameSyntax) };
            return exit is not BreakStatementSyntax && isSettled && SyntaxFactory.AreEquivalent(exit, next);
        }

        return statement.Parent switch
        {
            BlockSyntax or UsingStatementSyntax or LockStatementSyntax or IfStatementSyntax => IsSameAsWhatFollows(exit, statement.Parent),
            ElseClauseSyntax or TryStatementSyntax => IsSameAsWhatFollows(exit, statement.Parent.FirstAncestorOrSelf<StatementSyntax>()!),
            var outer => Statements.IsFunction(outer!) && exit is ReturnStatementSyntax { Expression: null } or YieldStatementSyntax,
        };
    }
}
