using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Staging;

namespace SafeWrite.CodeFixes.Repairs;

/// <summary>Names a handle that is opened inside an expression, so that it can be closed.</summary>
internal static class UnnamedHandle
{
    /// <summary>Gives the handle a using statement of its own.</summary>
    public static RepairDraft? InUsing(SemanticModel model, OpenFile file)
    {
        var handle = file.Outermost;
        if (Statements.Around(handle) is not (ExpressionStatementSyntax or UsingStatementSyntax or LocalDeclarationStatementSyntax) || model.GetTypeInfo(handle).Type is not { } type)
        {
            return null;
        }

        var statement = Statements.Around(handle)!;
        var run = file.Mentions.Aggregate((StatementRun?)StatementRun.Of(statement), (sofar, mention) => sofar?.Through(mention));
        if (run is null || run.WithScope(model).Last != run.Last || run.Members.Any(Statements.IsUsingDeclaration) || !CanComeFirst(model, handle, statement))
        {
            return null;
        }

        var draft = new RepairDraft(model, handle);
        var header = $"using ({Declare(draft, handle, type).Declaration})";
        if (statement is UsingStatementSyntax && run.Last == statement)
        {
            draft.Edit.Surround(statement, statement, [header], []);
        }
        else
        {
            draft.Edit.Surround(run.First, run.Last, [header, "{"], ["}"]);
        }

        return draft;
    }

    /// <summary>For a reader that is opened as the argument of a parser, which has read all that it needs when it returns.</summary>
    public static Repair? CloseAfterParsing(Hazard hazard, OpenFile reader)
    {
        const string Title = "Close the reader first";
        var (model, handle) = (hazard.Model, reader.Outermost);
        if (reader.Holders.Count > 0 || handle.Parent is not ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax syntax } || CallSite.At(model, syntax) is not { } call || !IsParser(call)
            || Statements.Around(handle) is not { } statement || statement.Span.Contains(hazard.Site.Span))
        {
            return null;
        }

        if (InUsing(model, reader) is { } scoped)
        {
            return scoped.Finish(Title);
        }

        // A block would hide the variable that gets the result.
        if (statement is not LocalDeclarationStatementSyntax || model.GetTypeInfo(handle).Type is not { } type || !CanComeFirst(model, handle, statement))
        {
            return null;
        }

        var draft = new RepairDraft(model, handle);
        var (name, declaration) = Declare(draft, handle, type);
        draft.Edit.Surround(statement, statement, [$"{declaration};"], [$"{name}.Dispose();"]);
        return draft.Finish(Title);
    }

    private static bool IsParser(CallSite call) =>
        call.Method.DeclaringSyntaxReferences.IsEmpty && call.TypeName.StartsWith("System.", StringComparison.Ordinal) && call.Name is "Load" or "Parse" or "Deserialize" or "ReadObject" or "ReadXml";

    private static (string Name, string Declaration) Declare(RepairDraft draft, ExpressionSyntax handle, ITypeSymbol type)
    {
        var name = draft.Spelling.NewLocal(type.Inherits("System.IO.Stream") ? "stream" : type.Name.EndsWith("Reader", StringComparison.Ordinal) ? "reader" : "writer");
        draft.Edit.ReplaceMoved(handle, name);
        return (name, $"{draft.Spelling.LocalType(type)} {name} = {handle}");
    }

    private static bool CanComeFirst(SemanticModel model, ExpressionSyntax handle, SyntaxNode statement) =>
        Statements.AlwaysReaches(statement, handle)
        && Evaluation.Preceding(model, handle, statement).All(operand => Evaluation.IsPure(model, operand) || (operand is IdentifierNameSyntax && operand.IsAssigned()) || IsFrameworkCreation(model, operand))
        && !(statement is ExpressionStatementSyntax { Expression: var whole } && model.GetTypeInfo(whole).Type.Inherits("System.Threading.Tasks.Task"));

    private static bool IsFrameworkCreation(SemanticModel model, ExpressionSyntax operand) =>
        operand is ObjectCreationExpressionSyntax { Initializer: null } creation && model.SymbolOf(creation) is { DeclaringSyntaxReferences.IsEmpty: true }
        && creation.ArgumentList?.Arguments.All(argument => Evaluation.IsPure(model, argument)) != false;
}
