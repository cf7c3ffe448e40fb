using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Index;

namespace SafeWrite.Analyzers.Flow;

/// <summary>What the code around an event says about its purpose.</summary>
internal static class Surroundings
{
    private static readonly HashSet<string> LogWords = new(["log", "logs", "trace"], StringComparer.OrdinalIgnoreCase);
    private static readonly HashSet<string> LockWords = new(["lock", "lck", "lockfile", "pid"], StringComparer.OrdinalIgnoreCase);
    private static readonly HashSet<int> AgeWords = [.. new[] { "LastWriteTime", "LastWriteTimeUtc", "GetLastWriteTime", "GetLastWriteTimeUtc" }.Select(WordIndex.HashOf)];
    private static readonly HashSet<int> ClockWords = [WordIndex.HashOf("Now"), WordIndex.HashOf("UtcNow")];
    private static readonly HashSet<string> ComparisonWords = ["Identical", "Equal", "Equals", "Same", "Match", "Matches", "Verify", "Differs", "Different", "Changed", "Unchanged", "Compare"];

    /// <summary>It is in a method that only answers whether the file is like something else that it is given.</summary>
    public static bool IsInComparison(this FileEvent read) => read.Frames.Any(frame => frame.Caller is not null
        && frame.Body.Symbol is IMethodSymbol { Parameters.Length: > 1 } method && KnownTypes.Awaited(method.ReturnType)?.SpecialType is SpecialType.System_Boolean or SpecialType.System_Int32
        && method.Parameters.All(parameter => parameter.RefKind == RefKind.None) && Words(method.Name).Any(ComparisonWords.Contains));

    /// <summary>The event is clean-up or recovery.</summary>
    public static bool IsInHandler(this FileEvent happened) =>
        happened.Chain.Any(call => Outward(call).Any(node => node is CatchClauseSyntax or FinallyClauseSyntax));

    public static bool IsInCatch(this FileEvent happened) => CatchesAround(happened).Any();

    /// <summary>It handles a failure of the <c>try</c> block that has the other event.</summary>
    public static bool IsInCatchOf(this FileEvent happened, FileEvent attempt) => CatchesAround(happened)
        .Any(handler => handler.Parent is TryStatementSyntax { Block: var block } && attempt.Chain.Any(block.Contains));

    public static bool IsForMissingFile(this FileEvent happened) => CatchesAround(happened)
        .Any(handler => handler.Declaration?.Type.GetLastToken().ValueText is "FileNotFoundException" or "DirectoryNotFoundException");

    /// <summary>The code has just compared a file's age with the clock, so it removes what it no longer wants.</summary>
    public static bool IsEviction(this FileEvent removal) => removal.Chain.Any(call =>
        Outward(call).SelectMany(node => node is StatementSyntax ? new[] { node, node.GetFirstToken().GetPreviousToken().Parent?.FirstAncestorOrSelf<IfStatementSyntax>() } : [])
            .Any(statement => statement is IfStatementSyntax test && WordIndex.Mentions(test.Condition, AgeWords) && WordIndex.Mentions(test.Condition, ClockWords)));

    /// <summary>An <c>if</c> that asks more than whether a file exists stands around it.</summary>
    public static bool IsUnderCondition(this FileEvent happened) => happened.Chain.Any(call =>
        Outward(call).Any(node => node is IfStatementSyntax test && !WordIndex.Find(test.Condition, "Exists").Any()));

    /// <summary>It happens only while some variable is still null.</summary>
    public static bool IsUnderNullTest(this FileEvent happened) => happened.Chain.Any(call => Outward(call).Any(node => node.IsKind(SyntaxKind.CoalesceAssignmentExpression)
        || (node is IfStatementSyntax test && test.Condition.DescendantNodes().Any(part => part.IsKind(SyntaxKind.NullLiteralExpression) && !part.Parent.IsKind(SyntaxKind.NotEqualsExpression) && part.Parent?.Parent is not UnaryPatternSyntax))));

    /// <summary>It depends on a variable that the method flips, such as <c>first</c>, or that the same branch updates, such as <c>best</c>.</summary>
    public static bool IsUnderFlag(this FileEvent happened) => happened.Chain.Any(call => Outward(call).OfType<IfStatementSyntax>().Any(test =>
        ((test.Condition as PrefixUnaryExpressionSyntax)?.Operand ?? test.Condition) is IdentifierNameSyntax flag
            ? Assigns(Declarations.Around(call) ?? test, flag)
            : test.Condition.DescendantNodes().OfType<IdentifierNameSyntax>().Any(name => name.Parent is BinaryExpressionSyntax { RawKind: not (int)SyntaxKind.NotEqualsExpression } && Assigns(test.Statement, name))));

    /// <summary>The call is the last thing in a <c>try</c> that can throw, so where that block's <c>catch</c> runs, it has opened nothing.</summary>
    public static bool HasFailedAt(this FileEvent opening, FileEvent point) =>
        opening.Site.Parent is AssignmentExpressionSyntax { Left: IdentifierNameSyntax, Parent: ExpressionStatementSyntax } or ReturnStatementSyntax
        && opening.Site.FirstAncestorOrSelf<StatementSyntax>() is { Parent: BlockSyntax { Parent: TryStatementSyntax attempt } block } statement
        && block.Statements.Last() == statement && attempt.Catches.Any(handler => handler.Span.Contains(point.Site.Span));

    /// <summary>It opens the file only to see whether that fails, in a <c>try</c> that starts while the other handle is open.</summary>
    public static bool IsProbeOf(this FileEvent attempt, Handle holder) =>
        holder.IsClosed && attempt.Handle?.Uses.TrueForAll(use => use.Effect == Effect.Close) == true
        && Outward(attempt.Site).Any(node => node is BlockSyntax { Parent: TryStatementSyntax { Catches.Count: > 0 } } && !node.Contains(holder.Opening.Site));

    /// <summary>It is all that an <c>if</c> without <c>else</c> does, so what follows does not depend on it.</summary>
    public static bool IsSoleConsequence(this FileEvent happened) =>
        Outward(happened.Site).OfType<IfStatementSyntax>().FirstOrDefault() is { Else: null, Statement: not BlockSyntax { Statements.Count: > 1 } };

    /// <summary>A condition in the loop looks for one particular item.</summary>
    public static bool IsForChosenItem(this FileEvent happened) => happened.Chain.Any(call =>
        Outward(call).TakeWhile(node => node is not (CommonForEachStatementSyntax or ForStatementSyntax or WhileStatementSyntax or DoStatementSyntax)).Any(node =>
            node.Parent is SwitchSectionSyntax
            || (node is IfStatementSyntax test && !test.Condition.Span.Contains(call.Span) && Selects(test.Condition, SyntaxKind.EqualsExpression))
            || (node.Parent is BlockSyntax block && block.Statements.TakeWhile(statement => statement != node).Take(Limits.Witnesses).OfType<IfStatementSyntax>()
                .Any(skip => skip.Statement.DescendantNodesAndSelf().Any(inner => inner is ContinueStatementSyntax) && Selects(skip.Condition, SyntaxKind.NotEqualsExpression)))));

    /// <summary>It leaves a file of no content, which no failure can damage.</summary>
    public static bool WritesNothing(this FileEvent write) =>
        write.Handle is { } handle ? write.Effect != Effect.Commit && !handle.Outlives && !handle.All(Effect.Put).Any(put => put.Number > write.Number) : write.IsZero;

    /// <summary>Others watch it grow, so its content is never whole.</summary>
    public static bool IsLog(this FileEvent write) =>
        write.Handle is not { } handle ? write.Has(EntryFlags.Download) && write.NameHas(LogWords) : (handle.FlushesAtOnce || write.NameHas(LogWords) || (handle is { CarriesText: true, Outlives: true, IsReturned: false } && !handle.All(Effect.Close).Any(close => close.State.Failure?.Kind == FailureKind.Finally)));

    /// <summary>The code gives no name, and the variable or callback that does is called a log's.</summary>
    public static bool IsSpelledAsLog(this FileEvent write) =>
        write.Path!.FileName == "*" && (write.PathSyntax is InvocationExpressionSyntax { ArgumentList.Arguments: { Count: > 1 } parts } ? parts.Last().Expression : null) is { } name
        && Words(name.GetFirstToken().ValueText).Any(LogWords.Contains);

    /// <summary>As in <c>app.log</c> and <c>log.txt</c>. Another type that reads such a file only shows it.</summary>
    public static bool HasLogName(this FileEvent write) => write.Path!.FileName.Split('.').Any(LogWords.Contains);

    public static bool IsLock(this FileEvent open) =>
        open.Handle?.Mode.Has(FileOptions.DeleteOnClose) == true || LockWords.Contains(Words(open.Path!.FileName).LastOrDefault() ?? "");

    /// <summary>Whether the file's name, or that of a member which gives it, has one of the words.</summary>
    public static bool NameHas(this FileEvent happened, HashSet<string> words) =>
        Words(happened.Path!.FileName).Any(words.Contains) || (happened.Path.FileName.Trim('*').Length == 0 && happened.Path.Members.Take(1).SelectMany(member => Words(member.Name)).Any(words.Contains));

    /// <summary>The runs of letters, split again where a capital follows a small letter.</summary>
    public static IEnumerable<string> Words(string name)
    {
        for (int at = 0, start = 0; at <= name.Length; at++)
        {
            var isLetter = at < name.Length && char.IsLetter(name[at]);
            if (!isLetter || (at > start && char.IsUpper(name[at]) && char.IsLower(name[at - 1])))
            {
                if (at > start)
                {
                    yield return name.Substring(start, at - start);
                }

                start = isLetter ? at : at + 1;
            }
        }
    }

    private static IEnumerable<SyntaxNode> Outward(SyntaxNode call)
    {
        var declaration = Declarations.Around(call);
        return call.AncestorsAndSelf().TakeWhile(node => node != declaration);
    }

    private static IEnumerable<CatchClauseSyntax> CatchesAround(FileEvent happened) => happened.Chain.SelectMany(Outward).OfType<CatchClauseSyntax>();

    private static bool Assigns(SyntaxNode scope, IdentifierNameSyntax variable) =>
        WordIndex.Find(scope, variable.Identifier.ValueText).Any(use => use.Parent is { } name && Declarations.IsAssigned(name));

    private static bool Selects(ExpressionSyntax condition, SyntaxKind comparison) => condition.DescendantNodesAndSelf().Any(node =>
        (node is BinaryExpressionSyntax binary && binary.IsKind(comparison) && !binary.Right.IsKind(SyntaxKind.NullLiteralExpression))
        || node is IdentifierNameSyntax { Identifier.ValueText: "Equals" or "EndsWith" } or ConstantPatternSyntax { Expression.RawKind: not (int)SyntaxKind.NullLiteralExpression });
}
