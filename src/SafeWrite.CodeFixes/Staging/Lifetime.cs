using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Repairs;

namespace SafeWrite.CodeFixes.Staging;

/// <summary>For which statements a file stays open.</summary>
internal static class Lifetime
{
    private static readonly string[] Draining = ["ToList", "ToArray", "ToHashSet", "ToDictionary", "Count", "LongCount", "Sum", "Last", "Join", "Concat", "AddRange"];

    /// <summary>Whether the write is over when its statement is, or goes on only through variables of this method.</summary>
    public static bool IsContained(Hazard hazard, FileEvent write)
    {
        var model = hazard.Model;
        var file = hazard.Follow(write.Site);
        var statement = Statements.Around(write.Site);
        if (statement is ExpressionSyntax && !ReturnsNothing(model, statement))
        {
            return false;
        }

        if (file.IsHandle)
        {
            return write.Handle is { } handle && !file.Escapes && file.Holders.Any(holder => holder.Owns)
                && statement is UsingStatementSyntax or LocalDeclarationStatementSyntax or ExpressionStatementSyntax or ExpressionSyntax
                && (file.IsClosedWhereOpened ? handle.IsClosed : !handle.Outlives && !handle.Any(Effect.Keep) && !file.IsUsedOutOfTurn && !IsRegistered(model, file));
        }

        var result = model.GetTypeInfo(Expressions.Completed(write.Site)).Type;
        var isDone = result is { Name: not ("Task" or "ValueTask" or "IEnumerable") }
            && (Expressions.Completed(write.Site) != write.Site || CallSite.At(model, write.Site)?.Name.EndsWith("Async", StringComparison.Ordinal) == false);

        // A library that returns a result may report failure through it.
        var isStatement = write.IsDirect
            ? Statements.MadeOf(write.Site) != null && result is { SpecialType: SpecialType.System_Void } or { Name: "FileInfo" }
            : statement is ExpressionStatementSyntax or LocalDeclarationStatementSyntax or ReturnStatementSyntax or ExpressionSyntax && result?.SpecialType != SpecialType.System_Boolean;
        return isDone && isStatement && (write.Handle is null || write.Handle.All(Effect.Close).Any(close => close.Site == write.Site));
    }

    /// <summary>The run extended until the files are closed, or used for the last time; null if that is not in the same list.</summary>
    /// <param name="model">The code.</param>
    /// <param name="start">The statement that opens the first file.</param>
    /// <param name="files">The writers.</param>
    /// <param name="needed">Other code that the run must cover.</param>
    public static StatementRun? Of(SemanticModel model, StatementRun start, IReadOnlyList<OpenFile> files, IEnumerable<SyntaxNode> needed)
    {
        var run = needed.Aggregate((StatementRun?)start, (sofar, node) => sofar?.Through(node));
        var closings = new Closings(model, files);
        foreach (var file in files.Where(file => file.IsHandle))
        {
            var rest = start.ToEnd();
            if (rest.Members.FirstOrDefault(statement => closings.Closes(statement, file)) is { } closing)
            {
                run = run?.Through(closing);
            }
            else if (file.Holders.Any(holder => holder.Owns && holder.Value.UsingDeclarationOf() is { } declaration && rest.Members.Contains(declaration)))
            {
                run = run?.ToEnd();
            }
            else
            {
                run = file.Uses.Concat(file.Mentions.Where(rest.Contains)).Aggregate(run, (sofar, use) => sofar?.Through(use));
            }
        }

        return run;
    }

    /// <summary>Whether the file can be needed once the run is over, on the next pass of a loop too.</summary>
    public static bool IsUsedAfter(OpenFile file, StatementRun run) =>
        file.Uses.Any(use => !run.Contains(use) && (use.SpanStart > run.Span.End || use.Ancestors().TakeWhile(outer => !outer.Span.Contains(file.Site.Span)).Any(Statements.IsFunction)))
        || run.First.Ancestors().Any(outer => Statements.IsLoop(outer) && !outer.Span.Contains(file.Site.Span) && file.IsTouchedBy(outer));

    /// <summary>Whether no pass of <paramref name="loop"/> can follow once <paramref name="statement"/> has started.</summary>
    public static bool EndsLoop(SemanticModel model, SyntaxNode statement, SyntaxNode loop)
    {
        var rest = StatementRun.Of(statement).ToEnd();
        var between = statement.Ancestors().TakeWhile(outer => outer != loop).ToList();
        var breaksOut = !between.Any(outer => outer is SwitchStatementSyntax || Statements.IsLoop(outer));
        return !Statements.EndIsReachable(model, rest.Last) && !between.OfType<TryStatementSyntax>().Any()
            && rest.Exits().All(exit => exit is ReturnStatementSyntax || (exit is BreakStatementSyntax && breaksOut));
    }

    /// <summary>Whether the code that <c>#if</c> has switched off could do nothing that the commits would have to allow for.</summary>
    public static bool IsVisibleInEveryConfiguration(StatementRun run, IEnumerable<OpenFile> files, ExpressionSyntax path)
    {
        var root = run.First.SyntaxTree.GetRoot();
        var holders = files.SelectMany(file => file.Holders).Select(holder => holder.Local?.Name).ToList();
        var variables = path.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText).ToList();
        var isScoped = files.All(file => !file.IsHandle || file.Holders.Any(holder => holder.Owns && holder.Value.UsingOf() is { } scope && run.Contains(scope)));
        var listEnd = run.First.Parent is BlockSyntax block ? block.Span.End : run.ToEnd().Span.End;
        return Directives.AreBalanced(root, run.Span)
            && !Directives.InactiveTokens(root, run.Span).Any(token => variables.Contains(token.ValueText) || token.Text.Contains('\n') || token.Text is "Close" or "Dispose" or "Name"
                || token.Kind() is SyntaxKind.ReturnKeyword or SyntaxKind.BreakKeyword or SyntaxKind.ContinueKeyword or SyntaxKind.GotoKeyword or SyntaxKind.CatchKeyword
                || token.Text == "yield" || (token.IsKind(SyntaxKind.UsingKeyword) && !isScoped))
            && (isScoped || !Directives.InactiveTokens(root, TextSpan.FromBounds(run.Span.End, listEnd)).Any(token => holders.Contains(token.ValueText)));
    }

    /// <summary>An iterator that is dropped at a <c>yield return</c> closes its files, and would never reach its commit.</summary>
    public static bool AlwaysResumes(SemanticModel model, StatementRun run)
    {
        if (!run.Nodes.Any(node => node.IsKind(SyntaxKind.YieldReturnStatement)))
        {
            return true;
        }

        var function = Statements.FunctionOf(run.First);
        if (model.GetDeclaredSymbol(function) is not IMethodSymbol { DeclaredAccessibility: Accessibility.Private, ExplicitInterfaceImplementations.IsEmpty: true } iterator)
        {
            return false;
        }

        var scopes = function is LocalFunctionStatementSyntax ? [Statements.MemberOf(function)] : iterator.ContainingType.DeclaringSyntaxReferences.Select(type => type.GetSyntax());
        var calls = scopes.SelectMany(scope => model.For(scope).Mentions(iterator, scope)).Select(mention => mention.Qualified().Parent).ToList();
        return calls.Count > 0 && calls.All(call => call is InvocationExpressionSyntax && IsDrained(model.For(call), call));
    }

    /// <summary>Whether an object that was made around the file is handed on, as a listener or a log sink is.</summary>
    private static bool IsRegistered(SemanticModel model, OpenFile file) =>
        file.Uses.Any(use => use.Parent is ArgumentSyntax && model.GetTypeInfo(use).Type is { IsReferenceType: true, SpecialType: SpecialType.None, TypeKind: not TypeKind.Array } type
            && !type.FullName().StartsWith("System.IO.", StringComparison.Ordinal) && !type.FullName().StartsWith("System.Xml.", StringComparison.Ordinal));

    private static bool IsDrained(SemanticModel model, SyntaxNode sequence) => sequence.Parent switch
    {
        CommonForEachStatementSyntax loop => !StatementRun.Of(loop.Statement).Exits().Any(exit => exit is not ContinueStatementSyntax),
        MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax call } => Drains(model, call),
        ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } => Drains(model, call),
        _ => false,
    };

    private static bool Drains(SemanticModel model, InvocationExpressionSyntax call) =>
        model.SymbolOf(call) is { DeclaringSyntaxReferences.IsEmpty: true } method && Draining.Contains(method.Name) && (method.Name != "Concat" || method.ContainingType.Name == "String");

    public static bool ReturnsNothing(SemanticModel model, SyntaxNode body) =>
        (body.Parent is LambdaExpressionSyntax lambda ? model.SymbolOf(lambda) : model.GetDeclaredSymbol(body.Parent!.Parent!))
            is IMethodSymbol { ReturnsVoid: true } or IMethodSymbol { IsAsync: true, ReturnType: INamedTypeSymbol { IsGenericType: false } };
}
