using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Disposes or flushes a writer that would keep the end of the content to itself.</summary>
internal sealed class WriterEnding
{
    private readonly RepairContext context;
    private readonly WriteBuffer buffer;
    private readonly StatementSyntax start;
    private readonly string name;
    private readonly StatementRun scope;
    private readonly WriterBypass bypass;

    /// <param name="context">The finding.</param>
    /// <param name="buffer">The writer.</param>
    /// <param name="start">The statement that puts it in a local.</param>
    /// <param name="local">That local.</param>
    private WriterEnding(RepairContext context, WriteBuffer buffer, StatementSyntax start, ILocalSymbol local)
    {
        (this.context, this.buffer, this.start, name) = (context, buffer, start, local.Name);
        scope = StatementRun.Of(start).ToEnd();
        bypass = new WriterBypass(context.ModelOf(start), local, scope);
    }

    private bool IsInCallee => buffer.Site != buffer.Creation.Syntax;

    /// <summary>Where the code closes the file by a call or a <c>using</c> of its own.</summary>
    private IEnumerable<SyntaxNode> Closes => buffer.File.All(Effect.Close).Select(close => close.Site);

    private IEnumerable<SyntaxNode> Bypasses => bypass.Among(context.FileOf(buffer.File).Uses);

    public static IEnumerable<Proposal?> For(RepairContext context, WriteBuffer buffer)
    {
        var writer = OutermostOf(buffer.Creation.Syntax);
        if (VariableGiven(writer, context.ModelOf(writer)) is not ILocalSymbol local)
        {
            return [GiveName(context, buffer, writer)];
        }

        var start = writer.FirstAncestorOrSelf<StatementSyntax>()!;
        var ending = new WriterEnding(context, buffer, start, local);
        var mentions = context.ModelOf(writer).Mentions(local, Statements.MemberOf(writer));
        if (mentions.Any(mention => Declarations.IsAssigned(mention) && !start.Contains(mention)))
        {
            return [Refusals.CannotBeClosed.At(start)];
        }

        return Directives.InactiveTokens(writer.SyntaxTree.GetRoot(), ending.scope.Span).Any()
            ? [Refusals.HiddenByDirective.At(start)]
            : [ending.InUsing(), ending.AfterLastWrite()];
    }

    /// <summary>The writer, with those that are made around it on the spot.</summary>
    private static SyntaxNode OutermostOf(SyntaxNode writer) =>
        writer.Parent is ArgumentSyntax { Parent.Parent: BaseObjectCreationExpressionSyntax outer }
        && WriteBuffer.IsNamed(Functions.NameCalledBy(outer))
            ? OutermostOf(outer)
            : writer;

    private static ISymbol? VariableGiven(SyntaxNode writer, SemanticModel model) => writer.Parent switch
    {
        EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax { Parent.Parent: LocalDeclarationStatementSyntax } variable } =>
            model.GetDeclaredSymbol(variable),
        AssignmentExpressionSyntax { Parent: ExpressionStatementSyntax } assignment
            when assignment.IsKind(SyntaxKind.SimpleAssignmentExpression) => model.SymbolOf(assignment.Left),
        _ => null,
    };

    /// <summary>A writer that is made in the middle of a statement is first given a local, just before that.</summary>
    private static Proposal? GiveName(RepairContext context, WriteBuffer buffer, SyntaxNode writer)
    {
        var (model, statement) = (context.ModelOf(writer), Statements.Around(writer));
        var canPrecede = statement is ExpressionStatementSyntax or LocalDeclarationStatementSyntax
            || (statement is ExpressionSyntax body && Containment.ReturnsNothing(model, body));
        if (!canPrecede || buffer.Site != buffer.Creation.Syntax || writer is ImplicitObjectCreationExpressionSyntax
            || !Statements.AlwaysReaches(statement!, writer) || model.GetTypeInfo(writer).Type is not { } type
            || !Evaluation.Preceding(model, writer, statement!).TrueForAll(context.IsPure))
        {
            return null;
        }

        var draft = new RepairDraft(context, statement!) { IsPreparation = true };
        var local = draft.Spelling.NewLocal("writer");
        draft.Edit.ReplaceMoved(writer, local);
        draft.Edit.InsertBefore(statement!, [$"{draft.Spelling.LocalType(type)} {local} = {writer};"]);
        return draft.Finish("Dispose the writer");
    }

    private Proposal? InUsing()
    {
        if (IsInCallee || start is not LocalDeclarationStatementSyntax { Declaration.Variables.Count: 1 }
            || !Statements.CanDeclareUsing(start, context.Language) || Closes.Any(scope.Contains) || IsNeededAfter(scope.Last))
        {
            return null;
        }

        // The end of the block would be too late for the code that uses the stream before it.
        if (Bypasses.Any())
        {
            return null;
        }

        var draft = new RepairDraft(context, start);
        draft.Edit.Prepend(start, "using ");
        return draft.Finish("Dispose the writer", Doubt());
    }

    private Proposal AfterLastWrite()
    {
        var last = IsInCallee
            ? scope.WithoutFinalReturn(context.ModelOf(start)).Last
            : StatementRun.Of(start).Through(buffer.LastWrite!)?.Last;
        var mustStayOpen = last is null || IsInCallee || IsNeededAfter(last) || Bypasses.Any();
        if (last is null || !Statements.EndIsReachable(context.ModelOf(last), last)
            || Closes.Any(close => scope.Contains(close) && close.SpanStart < last.Span.End)
            || (mustStayOpen && context.Flow.Buffers.Any(layer => layer.File == buffer.File && layer.HasEnding)))
        {
            return Refusals.CannotBeClosed.At(start);
        }

        var exits = scope.Exits().Where(jump => jump.SpanStart < last.Span.End).ToList();
        if (Refusals.WriterIsLeftEarly.AtAny(exits.Where(jump => jump.Span.End > bypass.FirstUse?.SpanStart)) is { } skipped)
        {
            return skipped;
        }

        if (Refusals.WriterIsBypassed.AtAny(Bypasses.Where(use => use.SpanStart < last.Span.End)) is { } overtaken)
        {
            return overtaken;
        }

        var draft = new RepairDraft(context, start);
        draft.Edit.InsertAfter(last, [$"{name}.{(mustStayOpen ? "Flush" : "Dispose")}();"]);
        return draft.Finish(mustStayOpen ? "Flush the writer" : "Dispose the writer", Doubt(), Doubts.WriterIsLeftOpen.AtAny(exits));
    }

    /// <summary>Disposing the writer closes the file, so nothing but another close may come after it.</summary>
    private bool IsNeededAfter(SyntaxNode statement)
    {
        var file = context.FileOf(buffer.File);
        var repeats = start.Ancestors().TakeWhile(outer => !outer.Contains(file.Site))
            .Any(outer => Statements.IsLoop(outer) || Statements.IsFunction(outer));
        return repeats || file.IsUsedOutOfSight || file.Uses.Any(use => use.SpanStart > statement.Span.End);
    }

    /// <summary>Bytes that arrive at last can land in the wrong place if the code also uses the stream under the writer.</summary>
    private Obstacle? Doubt()
    {
        var file = context.FileOf(buffer.File);
        var others = file.Uses.Where(use => use.SpanStart > start.Span.End && use.ToString() != name);
        return Doubts.WriterIsLeftOpen.AtAny(IsInCallee ? [start] : others);
    }
}
