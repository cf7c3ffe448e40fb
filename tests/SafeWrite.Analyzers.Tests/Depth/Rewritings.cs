using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace SafeWrite.Analyzers.Tests.Depth;

/// <summary>Changes to a program that keep what it does to files.</summary>
internal static class Rewritings
{
    public static readonly Dictionary<string, Func<SyntaxNode, SemanticModel, SyntaxNode>> All = new()
    {
        ["comments and line ends"] = (root, _) => AddComments(root),
        ["other names for variables"] = RenameVariables,
        ["extra statements"] = (root, _) =>
            InEachMethod(root, body => $"{{ {Repeat("Debug.WriteLine(DateTime.Now);", 60)} {body} }}"),
        ["a default section"] = (root, _) => InEachMethod(root, body =>
            $"{{ switch (Environment.TickCount) {{ case 1: throw new TimeoutException(); default: if (Console.KeyAvailable) Console.Beep(); {body} break; }} }}"),
        ["a jump over and back"] = (root, _) => JumpOverAndBack(root),
        ["a flag that a lambda sets"] = (root, _) => InEachMethod(root, body => Flagged(body, root.FullSpan.Length)),
        ["inverted branches"] = (root, _) => InvertBranches(root),
        ["file calls behind wrappers"] = ExtractFileCalls,
        ["more callers"] = (root, _) => RepeatCallers(root),
    };

    public static string Apply(string source, string kind)
    {
        var compilation = Snippet.Compile(source);
        var tree = compilation.SyntaxTrees.First();
        return All[kind](tree.GetRoot(), compilation.GetSemanticModel(tree)).ToFullString();
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static SyntaxNode AddComments(SyntaxNode root)
    {
        var comment = Comment($"/* é {Repeat("File.Delete(p); Seek Dispose\r\n", 50)}*/");
        root = root.NormalizeWhitespace("\t", "\r\n");
        return root.ReplaceTokens(
            root.DescendantTokens().Where(token => token.Kind() is SyntaxKind.SemicolonToken or SyntaxKind.OpenParenToken),
            (token, _) => token.WithTrailingTrivia(token.TrailingTrivia.Insert(0, comment)));
    }

    /// <summary>Adds a combining mark, in an escape, to each local and each parameter of a method.</summary>
    private static SyntaxNode RenameVariables(SyntaxNode root, SemanticModel model)
    {
        bool IsVariable(SyntaxToken name) =>
            (model.GetDeclaredSymbol(name.Parent!) ?? model.GetSymbolInfo(name.Parent!).Symbol)
            is ILocalSymbol or IParameterSymbol
            {
                ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Ordinary },
                DeclaringSyntaxReferences.Length: > 0
            };
        return root.ReplaceTokens(
            root.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken) && IsVariable(token)),
            (token, _) => Identifier(token.Text + @"\u0E31").WithTriviaFrom(token));
    }

    /// <summary>Rewrites the block of each method that returns nothing.</summary>
    private static SyntaxNode InEachMethod(SyntaxNode root, Func<BlockSyntax, string> rewrite) => root.ReplaceNodes(
        root.DescendantNodes().OfType<MethodDeclarationSyntax>().Where(method => method.ReturnType.ToString() == "void")
            .Select(method => method.Body).OfType<BlockSyntax>(),
        (body, _) => ParseStatement(rewrite(body)));

    private static SyntaxNode JumpOverAndBack(SyntaxNode root)
    {
        var n = root.FullSpan.Length;
        return InEachMethod(root, body =>
            $"{{ goto over{n}; back{n}: {body} return; over{n}: Console.Beep(); goto back{n}; }}");
    }

    private static string Flagged(BlockSyntax body, int n) =>
        $"{{ var go{n} = false; Array.ForEach(new[] {{ 1 }}, one{n} => go{n} = true); if (!go{n}) return; {body} }}";

    private static SyntaxNode InvertBranches(SyntaxNode root) => root.ReplaceNodes(
        root.DescendantNodes().OfType<IfStatementSyntax>(),
        (_, branch) => ParseStatement(
            $"if (!({branch.Condition})) {{ {branch.Else?.Statement} }} else {{ {branch.Statement} }}"));

    /// <summary>Each call that reads a file or asks for it goes through ten wrappers in another class.</summary>
    private static SyntaxNode ExtractFileCalls(SyntaxNode root, SemanticModel model)
    {
        var calls = root.DescendantNodes().OfType<InvocationExpressionSyntax>()
            .Where(call => call.ArgumentList.Arguments.Count == 1 && call.Expression.ToString()
                is "File.ReadAllText" or "File.ReadAllBytes" or "File.ReadLines" or "File.OpenRead" or "File.OpenText"
                    or "File.Exists" or "File.Delete")
            .Where(call => model.GetSymbolInfo(call).Symbol is { DeclaringSyntaxReferences.IsEmpty: true }).ToList();
        var wrappers =
            from method in calls.Select(call => (IMethodSymbol)model.GetSymbolInfo(call).Symbol!)
                .DistinctBy(method => method.Name)
            from level in Enumerable.Range(0, 10)
            let inner = level == 9 ? $"File.{method.Name}" : $"{method.Name}{level + 1}"
            select $"public static {method.ReturnType} {method.Name}{level}(string file) => {inner}(file);";
        var owner = $"Wrappers{root.FullSpan.Length}";
        var rewritten = (CompilationUnitSyntax)root.ReplaceNodes(
            calls, (_, call) => call.WithExpression(
                ParseExpression($"{call.Expression.ToString().Replace("File.", owner + ".")}0")
                    .WithTriviaFrom(call.Expression)));
        return calls.Count == 0 ? root
            : rewritten.AddMembers(ParseMemberDeclaration($"static class {owner} {{ {string.Concat(wrappers)} }}")!);
    }

    /// <summary>Twelve copies of <c>M</c>, where it calls another of the class's methods.</summary>
    private static SyntaxNode RepeatCallers(SyntaxNode root)
    {
        var methods = root.DescendantNodes().OfType<MethodDeclarationSyntax>().ToList();
        if (methods.Find(method => method.Identifier.Text == "M") is not { } caller || methods.Count < 2
            || AffectsOthers(caller))
        {
            return root;
        }

        var copies = Enumerable.Range(0, 12)
            .Select(number => caller.WithIdentifier(Identifier($"M{methods.Count}_{number}")));
        return root.InsertNodesAfter(caller, copies);
    }

    /// <summary>
    /// A second method that assigns a field, or that reads what the first writes, makes it another program.
    /// </summary>
    private static bool AffectsOthers(SyntaxNode method) =>
        method.DescendantNodes().Any(node => node is AssignmentExpressionSyntax) || method.ToString().Contains("File.Read");
}
