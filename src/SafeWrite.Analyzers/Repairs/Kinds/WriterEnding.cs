using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Disposes or flushes a writer that would keep the end of the content to itself.</summary>
internal sealed class WriterEnding
{
    private readonly RepairContext context;
    private readonly WriteBuffer buffer;
    private readonly LocalDeclarationStatementSyntax declaration;
    private readonly StatementRun scope;

    private WriterEnding(RepairContext context, WriteBuffer buffer, LocalDeclarationStatementSyntax declaration)
    {
        (this.context, this.buffer, this.declaration) = (context, buffer, declaration);
        scope = StatementRun.Of(declaration).ToEnd();
    }

    private bool IsInCallee => buffer.Site != buffer.Creation.Syntax;

    private string Name => declaration.Declaration.Variables[0].Identifier.Text;

    /// <summary>Where the code closes the file by a call or a <c>using</c> of its own.</summary>
    private IEnumerable<SyntaxNode> Closes => buffer.File.All(Effect.Close).Select(close => close.Site);

    public static IEnumerable<Proposal?> For(RepairContext context, WriteBuffer buffer)
    {
        var creation = buffer.Creation.Syntax;
        if (creation.FirstAncestorOrSelf<StatementSyntax>() is not LocalDeclarationStatementSyntax { Declaration.Variables: [var variable] } declaration
            || !IsMadeBy(variable.Initializer?.Value, creation)
            || context.ModelOf(creation).OnlyValueOf(context.ModelOf(creation).GetDeclaredSymbol(variable)) is null)
        {
            return [];
        }

        var ending = new WriterEnding(context, buffer, declaration);
        return Directives.InactiveTokens(creation.SyntaxTree.GetRoot(), ending.scope.Span).Any()
            ? [Refusals.HiddenByDirective.At(declaration)]
            : [ending.InUsing(), ending.AfterLastWrite()];
    }

    /// <summary>The value is the writer, perhaps with an initializer, or a writer that is made around it on the spot.</summary>
    private static bool IsMadeBy(ExpressionSyntax? value, SyntaxNode creation) => value == creation
        || (value is BaseObjectCreationExpressionSyntax { ArgumentList.Arguments: [var inner, ..] }
            && WriteBuffer.IsNamed(Functions.NameCalledBy(value)) && IsMadeBy(inner.Expression, creation));

    private Proposal? InUsing()
    {
        if (IsInCallee || !Statements.CanDeclareUsing(declaration, context.Language) || Closes.Any(scope.Contains) || IsNeededAfter(scope.Last))
        {
            return null;
        }

        var draft = new RepairDraft(context, declaration);
        draft.Edit.Prepend(declaration, "using ");
        return draft.Finish("Dispose the writer", Doubt());
    }

    private Proposal AfterLastWrite()
    {
        var last = IsInCallee ? scope.WithoutFinalReturn(context.ModelOf(declaration)).Last : StatementRun.Of(declaration).Through(buffer.LastWrite!)?.Last;
        var mustStayOpen = last is null || IsInCallee || IsNeededAfter(last);
        if (last is null || !Statements.EndIsReachable(context.ModelOf(last), last)
            || Closes.Any(close => scope.Contains(close) && close.SpanStart < last.Span.End)
            || (mustStayOpen && context.Flow.Buffers.Any(layer => layer.File == buffer.File && layer.HasEnding)))
        {
            return Refusals.CannotBeClosed.At(declaration);
        }

        var draft = new RepairDraft(context, declaration);
        draft.Edit.InsertAfter(last, [$"{Name}.{(mustStayOpen ? "Flush" : "Dispose")}();"]);
        var exit = scope.Exits().FirstOrDefault(jump => jump.SpanStart < last.Span.End);
        return draft.Finish(mustStayOpen ? "Flush the writer" : "Dispose the writer", Doubt(), Doubts.WriterIsLeftOpen.AtAny([exit]));
    }

    /// <summary>Disposing the writer closes the file, so nothing but another close may come after it.</summary>
    private bool IsNeededAfter(SyntaxNode statement)
    {
        var file = context.FileOf(buffer.File);
        var repeats = declaration.Ancestors().Any(loop => (Statements.IsLoop(loop) || Statements.IsFunction(loop)) && !loop.Contains(file.Site));
        return repeats || file.IsUsedOutOfSight || file.Uses.Any(use => use.SpanStart > statement.Span.End);
    }

    /// <summary>Bytes that arrive at last can land in the wrong place if the code also uses the stream under the writer.</summary>
    private Obstacle? Doubt()
    {
        var file = context.FileOf(buffer.File);
        var others = file.Uses.Where(use => use.SpanStart > declaration.Span.End && use.ToString() != Name);
        return Doubts.WriterIsLeftOpen.AtAny(IsInCallee ? [declaration] : others);
    }
}
