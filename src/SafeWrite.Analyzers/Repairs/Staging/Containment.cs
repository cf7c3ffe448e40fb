using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Staging;

/// <summary>Whether a write starts and ends in the method that the repair edits.</summary>
internal static class Containment
{
    /// <summary>Null if the write is over when its statement is, or goes on only through variables of this method.</summary>
    public static Obstacle? RefusalOf(RepairContext context, FileEvent write)
    {
        if (write.Handle is { } handle && !EndsWithItsCall(handle))
        {
            return OfHandle(context, context.FileOf(handle));
        }

        var completed = Expressions.Completed(write.Site);
        var result = context.Model.GetTypeInfo(completed).Type;
        var isAsync = context.CallAt(write.Site)?.Name.EndsWith("Async", StringComparison.Ordinal) != false;
        if (result is null or { Name: "Task" or "ValueTask" or "IEnumerable" } || (isAsync && completed == write.Site))
        {
            return Refusals.CallNeedsStatement.At(write);
        }

        // A library that returns a result may report failure through it.
        var isSilent = result is { SpecialType: SpecialType.System_Void } or { Name: "FileInfo" };
        if (write.IsDirect ? !isSilent : result.SpecialType == SpecialType.System_Boolean)
        {
            return Refusals.ResultIsNotChecked.At(write);
        }

        return IsOwnStatement(context, write.Site) && (!write.IsDirect || Statements.MadeOf(write.Site) is not null)
            ? null
            : Refusals.CallNeedsStatement.At(write);
    }

    /// <summary>The files that the writes leave open in this method.</summary>
    public static List<OpenFile> WritersOf(RepairContext context, IEnumerable<FileEvent> writes) =>
        [.. writes.Select(write => write.Handle).OfType<Handle>().Where(handle => !EndsWithItsCall(handle)).Select(context.FileOf)];

    /// <summary>Whether a wrapper opens and closes the file within one call.</summary>
    public static bool EndsWithItsCall(Handle handle) =>
        !handle.Opening.IsDirect && handle.All(Effect.Close).Any(close => close.Site == handle.Opening.Site && !close.IsDirect);

    /// <summary>Whether the code that <c>#if</c> has switched off could do nothing that the commit would have to allow for.</summary>
    public static Obstacle? HiddenCode(StatementRun run, IEnumerable<OpenFile> files, SyntaxNode path)
    {
        var root = run.First.SyntaxTree.GetRoot();
        if (!Directives.AreBalanced(root, run.Span))
        {
            return Refusals.HiddenByDirective.At(run.First);
        }

        var holders = files.SelectMany(file => file.Holders).SelectMany(holder => holder.Locals).Select(local => local.Name).ToList();
        var variables = path.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText).ToList();
        var rest = TextSpan.FromBounds(run.Span.End, run.First.Parent is BlockSyntax block ? block.Span.End : run.ToEnd().Span.End);
        var isInside = Directives.InactiveTokens(root, run.Span).Any(token => variables.Contains(token.ValueText) || ChangesCourse(token));
        var isAfter = Directives.InactiveTokens(root, rest).Any(token => holders.Contains(token.ValueText));
        return isInside || isAfter ? Refusals.HiddenByDirective.At(run.First) : null;
    }

    public static bool ReturnsNothing(SemanticModel model, SyntaxNode body) =>
        (body.Parent is LambdaExpressionSyntax lambda ? model.SymbolOf(lambda) : model.GetDeclaredSymbol(body.Parent!.Parent!))
            is IMethodSymbol { ReturnsVoid: true } or IMethodSymbol { IsAsync: true, ReturnType: INamedTypeSymbol { IsGenericType: false } };

    private static bool ChangesCourse(SyntaxToken token) =>
        token.Kind() is SyntaxKind.ReturnKeyword or SyntaxKind.BreakKeyword or SyntaxKind.ContinueKeyword
            or SyntaxKind.GotoKeyword or SyntaxKind.CatchKeyword or SyntaxKind.UsingKeyword
        || token.Text is "yield" or "Close" or "Dispose" or "Name" || token.Text.Contains('\n');

    private static bool IsOwnStatement(RepairContext context, SyntaxNode site) => Statements.Around(site) switch
    {
        ExpressionSyntax body => ReturnsNothing(context.Model, body),
        var statement => statement is ExpressionStatementSyntax or LocalDeclarationStatementSyntax or UsingStatementSyntax or ReturnStatementSyntax,
    };

    private static Obstacle? OfHandle(RepairContext context, OpenFile file)
    {
        var keeps = file.Handle.All(Effect.HandleStored).Where(keep => keep.IsDirect).ToList();
        if (keeps.Find(keep => keep.Operands.Length > 0) is { } stored)
        {
            return Refusals.StreamIsKept.At(stored);
        }

        if (!file.IsClosedHere && keeps.Count > 0)
        {
            return (context.Flow.Body.Symbol is IMethodSymbol ? Refusals.StreamIsReturned : Refusals.StreamIsKept).At(keeps[0]);
        }

        var isClosedUnseen = file.Handle.IsClosed && !IsClosedByCallee(file);
        var mayLiveOn = file.Handle.Outlives || file.IsUsedOutOfSight || isClosedUnseen;
        if (file.Holders.Count == 0 || (!file.IsClosedHere && mayLiveOn))
        {
            return Refusals.StreamIsHandedOn.At(file.Site);
        }

        return Statements.Around(file.Site) is not ReturnStatementSyntax && IsOwnStatement(context, file.Site)
            ? null
            : Refusals.CallNeedsStatement.At(file.Site);
    }

    private static bool IsClosedByCallee(OpenFile file) => file.Handle.All(Effect.Close).Any(close => !close.IsDirect);
}
