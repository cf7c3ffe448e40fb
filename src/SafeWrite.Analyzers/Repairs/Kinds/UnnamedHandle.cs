using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Names a handle that is opened inside an expression, so that it can be closed.</summary>
internal static class UnnamedHandle
{
    /// <summary>Gives the handle a using statement of its own.</summary>
    public static RepairDraft? InUsing(RepairContext context, OpenFile file, bool isPreparation = false)
    {
        var (model, handle) = (context.Model, file.Outermost);
        var statement = Statements.Around(handle);
        if (statement is not (ExpressionStatementSyntax or UsingStatementSyntax or LocalDeclarationStatementSyntax)
            || model.GetTypeInfo(handle).Type is not { } type)
        {
            return null;
        }

        var run = file.Uses.Concat(file.Holders.SelectMany(holder => holder.Disposals))
            .Aggregate((StatementRun?)StatementRun.Of(statement), (sofar, use) => sofar?.Through(use));
        if (run is null
            || run.WithScope(model).Last != run.Last
            || run.Members.Any(Statements.IsUsingDeclaration)
            || !CanComeFirst(context, handle, statement))
        {
            return null;
        }

        var draft = new RepairDraft(context, handle) { IsPreparation = isPreparation };
        var header = $"using ({Declare(draft, handle, type).Declaration})";
        if (statement is UsingStatementSyntax && run.Last == statement)
        {
            draft.Edit.InsertBefore(statement, [header]);
        }
        else
        {
            draft.Edit.Surround(run.First, run.Last, [header, "{"], ["}"]);
        }

        return draft;
    }

    /// <summary>
    /// For a writer that is opened as the argument of a call that is done with it on return: it needs a name before it can be
    /// staged.
    /// </summary>
    public static Proposal? BeforeStaging(RepairContext context)
    {
        if (context.Event is not { Opens: true, Handle: { Outlives: false } handle }
            || handle.Any(Effect.HandleStored)
            || Containment.EndsWithItsCall(handle))
        {
            return null;
        }

        var writer = context.FileOf(handle);
        if (writer.Holders.Count > 0 || UserOf(context, writer) is not { } user || Statements.MadeOf(user.Syntax) is null)
        {
            return null;
        }

        var isDone = context.Sources.IsOwn(user.Method)
            ? handle.Uses.Exists(use => use.Site == user.Syntax && !use.IsDirect)
            : KnownTypes.IsInFramework(user.Method.ContainingType);
        return isDone ? InUsing(context, writer, isPreparation: true)?.Finish(Stage.Title, Doubts.WriterIsLeftOpen.At(context.Site)) : null;
    }

    /// <summary>For a reader that is opened as the argument of a parser, which has read all that it needs when it returns.</summary>
    public static Proposal? CloseAfterParsing(RepairContext context, OpenFile reader, string title)
    {
        var handle = reader.Outermost;
        if (UserOf(context, reader) is not { } call
            || !IsParser(call)
            || Statements.Around(handle) is not { } statement
            || statement.Contains(context.Site))
        {
            return null;
        }

        if (InUsing(context, reader) is { } scoped)
        {
            return scoped.Finish(title);
        }

        // A block would hide the variable that gets the result.
        if (statement is not LocalDeclarationStatementSyntax
            || context.Model.GetTypeInfo(handle).Type is not { } type
            || !CanComeFirst(context, handle, statement))
        {
            return null;
        }

        var draft = new RepairDraft(context, handle);
        var (name, declaration) = Declare(draft, handle, type);
        draft.Edit.Surround(statement, statement, [$"{declaration};"], [$"{name}.Dispose();"]);
        return draft.Finish(title);
    }

    private static CallSite? UserOf(RepairContext context, OpenFile file) =>
        file.Outermost.Parent is ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } ? context.CallAt(call) : null;

    private static bool IsParser(CallSite call) =>
        KnownTypes.IsInFramework(call.Method.ContainingType) && call.Name is "Load" or "Parse" or "Deserialize" or "ReadObject" or "ReadXml";

    private static (string Name, string Declaration) Declare(RepairDraft draft, ExpressionSyntax handle, ITypeSymbol type)
    {
        var name = draft.Spelling.NewLocal(KnownTypes.IsStream(type) ? "stream" : KnownTypes.IsReader(type) ? "reader" : "writer");
        draft.Edit.ReplaceMoved(handle, name);
        return (name, $"{draft.Spelling.LocalType(type)} {name} = {handle}");
    }

    private static bool CanComeFirst(RepairContext context, ExpressionSyntax handle, SyntaxNode statement)
    {
        var isUnawaited = statement is ExpressionStatementSyntax { Expression: var whole }
            && KnownTypes.IsTask(context.Model.GetTypeInfo(whole).Type);
        return !isUnawaited
            && Statements.AlwaysReaches(statement, handle)
            && Evaluation.Preceding(context.Model, handle, statement).TrueForAll(operand =>
            (operand is IdentifierNameSyntax && Declarations.IsAssigned(operand)) || context.IsPure(operand) || IsOpening(context, operand));
    }

    private static bool IsOpening(RepairContext context, ExpressionSyntax operand) =>
        context.ActivitiesOf(operand).All.All(activity => activity.Kind is ActivityKind.ReadsVariable or ActivityKind.ReadsFile);
}
