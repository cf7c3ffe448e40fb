using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Staging;

/// <summary>Moves statements that can be left early into a local function, so that one commit after its call serves every way out.</summary>
internal sealed class WritingFunction(RepairDraft draft, CommitPoint point)
{
    private readonly string name = draft.Spelling.NewLocal("WriteStaged");
    private readonly bool isAsync = point.Run.Nodes.Any(node => node.ChildTokens().Any(token => token.IsKind(SyntaxKind.AwaitKeyword)));

    private StatementRun Run => point.Run;

    /// <summary>The type that the exits return; null if they return nothing.</summary>
    private string? ResultType =>
        point.EarlyExits.OfType<ReturnStatementSyntax>().Select(exit => exit.Expression).FirstOrDefault(value => value is not null) is { } result
            ? draft.Spelling.Type(DeclaredResult() ?? draft.Model.GetTypeInfo(result).ConvertedType!)
            : null;

    private string Call => isAsync ? $"await {name}(){Awaits.ConfigurationAt(Run.First)}" : $"{name}()";

    /// <summary>Edits the exits, and gives the lines that go before and after the statements.</summary>
    public (List<string> Before, List<string> After) Around(IEnumerable<string> commit)
    {
        var onlyReturns = point.EarlyExits.All(exit => exit is ReturnStatementSyntax);
        var endsFunction = !Statements.EndIsReachable(draft.Model, Run.Last) || (Run.ToEnd().Last == Run.Last && EndsFunction(Run.Last));
        return onlyReturns && endsFunction ? ReturningResult(commit) : TellingHowItEnded(commit);
    }

    private static bool EndsFunction(SyntaxNode statement) => statement.Parent is BlockSyntax { Parent: { } owner } && Statements.IsFunction(owner);

    private ITypeSymbol? DeclaredResult()
    {
        var function = Statements.FunctionOf(Run.First);
        var method = (draft.Model.GetDeclaredSymbol(function) ?? draft.Model.SymbolOf(function)) as IMethodSymbol;
        return method is null || function is CompilationUnitSyntax
            ? null
            : method.IsAsync
            ? KnownTypes.Awaited(method.ReturnType)
            : method.ReturnType;
    }

    private (List<string>, List<string>) ReturningResult(IEnumerable<string> commit)
    {
        if (ResultType is not { } type)
        {
            List<string> leave = EndsFunction(Run.Last) ? [] : ["return;"];
            return (Header(null), ["}", Call + ";", .. commit, .. leave]);
        }

        var result = draft.Spelling.NewLocal("result");
        return (Header(type), ["}", $"{draft.Spelling.LocalType(type)} {result} = {Call};", .. commit, $"return {result};"]);
    }

    private (List<string>, List<string>) TellingHowItEnded(IEnumerable<string> commit)
    {
        var finished = draft.Spelling.NewLocal("finished");
        var isOneJump = point.EarlyExits.All(exit => exit is not ReturnStatementSyntax { Expression: not (null or LiteralExpressionSyntax) })
            && point.EarlyExits.Select(exit => exit.ToString()).Distinct().Count() == 1;
        var result = isOneJump ? null : draft.Spelling.NewLocal("result");
        foreach (var exit in point.EarlyExits)
        {
            ReturnFalseAt(exit, result);
        }

        var nullable = draft.Model.GetNullableContext(Run.First.SpanStart).WarningsEnabled() ? "!" : "";
        List<string> declaration = result is null ? [] : [$"{ResultType} {result} = default{nullable};"];
        var jump = result is null ? point.EarlyExits[0].ToString() : $"return {result};";
        var call = $"{draft.Spelling.LocalType("bool")} {finished} = {Call};";
        if (!Statements.EndIsReachable(draft.Model, Run.Last))
        {
            return ([.. declaration, .. Header("bool")], ["}", Call + ";", .. commit, jump]);
        }

        return ([.. declaration, .. Header("bool")], ["return true;", "}", call, .. commit, $"if (!{finished})", "{", jump, "}"]);
    }

    private void ReturnFalseAt(StatementSyntax exit, string? result)
    {
        if (result is null)
        {
            draft.Edit.Replace(exit, "return false;");
            return;
        }

        var keyword = ((ReturnStatementSyntax)exit).ReturnKeyword;
        draft.Edit.Replace(keyword, $"{result} ={(keyword.HasTrailingTrivia ? "" : " ")}");
        draft.Edit.InsertAfter(exit, ["return false;"]);
    }

    private List<string> Header(string? result)
    {
        var task = draft.Spelling.Type(draft.Model.Compilation.GetTypeByMetadataName("System.Threading.Tasks.Task")!);
        var type = isAsync ? $"async {task}{(result is null ? "" : $"<{result}>")}" : result ?? "void";
        return [$"{type} {name}()", "{"];
    }
}
