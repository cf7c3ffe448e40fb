using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Guesses;

namespace SafeWrite.Analyzers.Flow;

/// <summary>The handlers and conditions that an event stands in, in its own method and in each that leads to it.</summary>
internal static class EnclosingSyntax
{
    private static readonly string[] AgeWords =
        ["LastWriteTime", "LastWriteTimeUtc", "GetLastWriteTime", "GetLastWriteTimeUtc"];
    private static readonly string[] ClockWords = ["Now", "UtcNow"];

    /// <summary>
    /// The read is in a method that only answers whether the file is like something else that it is given, or that hashes it.
    /// </summary>
    public static bool IsInComparison(this FileEvent read) =>
        read.Frames.Any(frame => frame is { Caller: not null, Body.Symbol: IMethodSymbol method }
            && (IsComparison(method) || MemberNames.GivesDigest(method)));

    /// <summary>The event is clean-up or recovery.</summary>
    public static bool IsInHandler(this FileEvent happened) =>
        Around(happened).Any(node => node is CatchClauseSyntax or FinallyClauseSyntax);

    public static bool IsInCatch(this FileEvent happened) => CatchesAround(happened).Any();

    /// <summary>The event handles a failure of the <c>try</c> block that has the other.</summary>
    public static bool IsInCatchOf(this FileEvent happened, FileEvent attempt) => CatchesAround(happened)
        .Any(handler => handler.Parent is TryStatementSyntax { Block: var block } && attempt.Chain.Any(block.Contains));

    public static bool IsForMissingFile(this FileEvent happened) => CatchesAround(happened)
        .Any(handler => Declarations.NameOfType(handler.Declaration?.Type) is "FileNotFoundException"
            or "DirectoryNotFoundException");

    /// <summary>The code has just compared a file's age with the clock, so it removes what it no longer wants.</summary>
    public static bool IsEviction(this FileEvent removal) => Around(removal).OfType<StatementSyntax>()
        .SelectMany(statement =>
            new[] { statement, statement.GetFirstToken()
                .GetPreviousToken().Parent?.FirstAncestorOrSelf<IfStatementSyntax>() })
        .OfType<IfStatementSyntax>()
        .Any(test => TreeNames.Mentions(test.Condition, AgeWords) && TreeNames.Mentions(test.Condition, ClockWords));

    /// <summary>An <c>if</c> that does not ask whether a file or folder exists stands around the event.</summary>
    public static bool IsUnderCondition(this FileEvent happened, MethodFlow flow) => Branches(happened).Any(branch =>
        !TreeNames.Find(branch.Test, nameof(File.Exists)).Any()
        && !flow.With(Effect.Exists).Any(exists => exists.Chain.Any(branch.Test.Contains)));

    /// <summary>A <c>return</c> of the analysed method stands between the two events.</summary>
    public static bool CanReturnBefore(this FileEvent first, FileEvent second) => first.Site.Span.End < second.Site.SpanStart
        && first.Frame.Root.Body.Declaration
            .DescendantNodes(TextSpan.FromBounds(first.Site.Span.End, second.Site.SpanStart))
            .OfType<ReturnStatementSyntax>()
            .Any(exit => exit.SpanStart > first.Site.SpanStart && exit.Span.End < second.Site.SpanStart);

    /// <summary>The event happens only while some variable is still null.</summary>
    public static bool IsUnderNullTest(this FileEvent happened) =>
        Around(happened).Any(node => node.IsKind(SyntaxKind.CoalesceAssignmentExpression))
        || Branches(happened).Any(branch => branch.Test.DescendantNodes().Any(part => AsksForNull(part) == branch.Holds));

    /// <summary>
    /// The event depends on a variable that the method flips, such as <c>first</c>, or that its branch updates, such as
    /// <c>best</c>.
    /// </summary>
    public static bool IsUnderFlag(this FileEvent happened) =>
        Branches(happened).Any(branch => branch.Test is IdentifierNameSyntax flag
        ? Assigns(Declarations.Around(flag)!, flag)
        : branch.Test.DescendantNodes().OfType<IdentifierNameSyntax>()
            .Any(name => IsBound(name, branch.Holds) && Assigns(branch.Taken, name)));

    /// <summary>
    /// The call is the last thing in a <c>try</c> that can throw, so where that block's <c>catch</c> runs, it has
    /// opened nothing.
    /// </summary>
    public static bool HasFailedAt(this FileEvent opening, FileEvent point)
    {
        if (opening.Site.Parent is not (
            AssignmentExpressionSyntax { Left: IdentifierNameSyntax, Parent: ExpressionStatementSyntax }
            or ReturnStatementSyntax))
        {
            return false;
        }

        return opening.Site.FirstAncestorOrSelf<StatementSyntax>() is { Parent: BlockSyntax { Parent: TryStatementSyntax attempt } block } statement
            && block.Statements.Last() == statement
            && attempt.Catches.Any(handler => handler.Span.Contains(point.Site.Span));
    }

    /// <summary>
    /// The event opens the file only to see whether that fails, in a <c>try</c> that starts while the other handle is
    /// open.
    /// </summary>
    public static bool IsProbeOf(this FileEvent attempt, Handle holder) => holder.IsClosed
        && attempt.Handle?.Uses.TrueForAll(use => use.Effect == Effect.Close) == true
        && Outward(attempt.Site)
            .Any(node => node is BlockSyntax { Parent: TryStatementSyntax { Catches.Count: > 0 } }
                && !node.Contains(holder.Opening.Site));

    /// <summary>The event is all that depends on an <c>if</c>.</summary>
    public static bool IsSoleConsequence(this FileEvent happened) => BranchesAround(happened.Site).FirstOrDefault()
        is { Taken: not BlockSyntax { Statements.Count: > 1 }, Other: null or BlockSyntax { Statements.Count: 0 } };

    /// <summary>A condition in the loop looks for one particular item.</summary>
    public static bool IsForChosenItem(this FileEvent happened) =>
        happened.Chain.Any(call => Outward(call).TakeWhile(node => !Functions.IsLoop(node)).Any(node => node.Parent switch
        {
            SwitchSectionSyntax => true,
            BlockSyntax block => block.Statements.TakeWhile(statement => statement != node).OfType<IfStatementSyntax>()
                .Any(SkipsOtherItems),
            _ => Branch.Of(node) is { } branch && Selects(branch.Test, branch.Holds),
        }));

    /// <summary>The event leaves a file of no content, which no failure can damage.</summary>
    public static bool WritesNothing(this FileEvent write) => write.Handle is { } handle
        ? write.Effect != Effect.Commit && (handle.IsAdopted || !handle.Outlives) && !write.CutsToNewContent
            && !handle.All(Effect.HandleWrite).Any(put => put.Number > write.Number)
        : write.IsZero;

    private static bool IsComparison(IMethodSymbol method) => method.Parameters.Length > 1
        && method.Parameters.All(parameter => parameter.RefKind == RefKind.None)
        && KnownTypes.Awaited(method.ReturnType)?.SpecialType is SpecialType.System_Boolean or SpecialType.System_Int32
        && MemberNames.Comparing.AnyIn(method.Name);

    private static IEnumerable<SyntaxNode> Outward(SyntaxNode call)
    {
        var declaration = Declarations.Around(call);
        return call.AncestorsAndSelf().TakeWhile(node => node != declaration);
    }

    private static IEnumerable<SyntaxNode> Around(FileEvent happened) => happened.Chain.SelectMany(Outward);

    private static IEnumerable<CatchClauseSyntax> CatchesAround(FileEvent happened) =>
        Around(happened).OfType<CatchClauseSyntax>();

    private static IEnumerable<Branch> BranchesAround(SyntaxNode call) => Outward(call).Select(Branch.Of).OfType<Branch>();

    private static IEnumerable<Branch> Branches(FileEvent happened) => happened.Chain.SelectMany(BranchesAround);

    /// <returns>Null for anything but the <c>null</c> of a comparison; false where that asks for any other value.</returns>
    private static bool? AsksForNull(SyntaxNode part) => part.IsKind(SyntaxKind.NullLiteralExpression)
        ? !part.Parent.IsKind(SyntaxKind.NotEqualsExpression) && part.Parent?.Parent is not UnaryPatternSyntax
        : null;

    /// <summary>The variable is compared, other than to ask whether it has changed.</summary>
    private static bool IsBound(IdentifierNameSyntax name, bool holds) =>
        name.Parent is BinaryExpressionSyntax comparison
        && !comparison.IsKind(holds ? SyntaxKind.NotEqualsExpression : SyntaxKind.EqualsExpression);

    private static bool Assigns(SyntaxNode scope, IdentifierNameSyntax variable) =>
        TreeNames.Find(scope, variable.Identifier.ValueText).Any(use => Declarations.IsAssigned(use.Parent!));

    private static bool SkipsOtherItems(IfStatementSyntax test) =>
        test.DescendantNodes().OfType<ContinueStatementSyntax>().SelectMany(BranchesAround)
            .Any(skip => test.Condition.Contains(skip.Test) && Selects(skip.Test, !skip.Holds));

    /// <summary>The test, with that outcome, singles out a value.</summary>
    private static bool Selects(ExpressionSyntax test, bool holds) => test.DescendantNodesAndSelf().Any(node => node switch
    {
        BinaryExpressionSyntax { Right.RawKind: (int)SyntaxKind.NullLiteralExpression } => false,
        BinaryExpressionSyntax comparison =>
            comparison.IsKind(holds ? SyntaxKind.EqualsExpression : SyntaxKind.NotEqualsExpression),
        ConstantPatternSyntax pattern => !pattern.Expression.IsKind(SyntaxKind.NullLiteralExpression),
        _ => node is IdentifierNameSyntax { Identifier.ValueText: "Equals" or "EndsWith" },
    });

    /// <summary>One side of an <c>if</c>, the same whichever way round it is written.</summary>
    /// <param name="Test">The condition, without the negations and parentheses around it.</param>
    /// <param name="Holds">The value of <paramref name="Test"/> on this side.</param>
    /// <param name="Taken">This side.</param>
    /// <param name="Other">The other side.</param>
    private sealed record Branch(ExpressionSyntax Test, bool Holds, StatementSyntax Taken, StatementSyntax? Other)
    {
        public static Branch? Of(SyntaxNode node) => (node, node.Parent) switch
        {
            (StatementSyntax taken, IfStatementSyntax test) =>
                new Branch(test.Condition, true, taken, test.Else?.Statement).Plain(),
            (ElseClauseSyntax taken, IfStatementSyntax test) =>
                new Branch(test.Condition, false, taken.Statement, test.Statement).Plain(),
            _ => null,
        };

        private Branch Plain() => Test switch
        {
            ParenthesizedExpressionSyntax inner => (this with { Test = inner.Expression }).Plain(),
            PrefixUnaryExpressionSyntax not when not.IsKind(SyntaxKind.LogicalNotExpression) =>
                (this with { Test = not.Operand, Holds = !Holds }).Plain(),
            _ => this,
        };
    }
}
