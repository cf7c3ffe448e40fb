using System.Runtime.CompilerServices;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.CodeFixes.Code;
using CallSite = SafeWrite.CodeFixes.Code.CallSite;

namespace SafeWrite.CodeFixes.Repairs;

/// <summary>
/// A replaced file is a new entry of its folder, which a listing that is still under way may return again. One that
/// feeds parallel work can return the staged file too.
/// </summary>
internal static class Listing
{
    private const string Lazy = "Enumerate";
    private const int MaxDepth = 4;

    private static readonly string[] Buffering = ["ToList", "ToArray", "ToHashSet", "Order", "OrderDescending", "OrderBy", "OrderByDescending"];

    private static readonly ConditionalWeakTable<SyntaxTree, StrongBox<bool>> ListsLazily = new();

    /// <summary>For code that rewrites the files as it lists them: the listing is finished first.</summary>
    public static Repair? FinishFirst(Hazard hazard)
    {
        if (hazard.Event.Effect is Effect.Append or Effect.Stage || CallSite.At(hazard.Model, hazard.Site) is not { } write)
        {
            return null;
        }

        var paths = write.Arguments.Select(argument => argument.Expression).Append(write.Receiver).OfType<ExpressionSyntax>()
            .Where(operand => hazard.Event is not { IsDirect: true, Effect: Effect.Copy or Effect.Truncate, PathSyntax: { } target } || operand.Contains(target));
        var listings = paths.SelectMany(path => SequencesOf(hazard.Model, path, MaxDepth)).Select(items => LazyListingIn(hazard.Model, items, MaxDepth))
            .OfType<IdentifierNameSyntax>().Distinct().ToList();
        if (listings is not [var first, ..])
        {
            return null;
        }

        var draft = new RepairDraft(hazard.Model.For(first), first);
        listings.RemoveAll(listing => listing.SyntaxTree != first.SyntaxTree);
        listings.ForEach(listing => draft.Edit.Replace(listing, "Get" + listing.Identifier.ValueText.Substring(Lazy.Length)));
        var members = listings.Select(listing => Statements.MemberOf(listing).Span).ToList();
        return draft.Prepare("List the files first, then replace each", TextSpan.FromBounds(members.Min(member => member.Start), members.Max(member => member.End)));
    }

    /// <summary>Follows the locals and the project's methods that hand a sequence on.</summary>
    private static IdentifierNameSyntax? LazyListingIn(SemanticModel model, SyntaxNode code, int depth)
    {
        model = model.For(code);
        var names = code.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>().ToList();
        if (depth == 0 || names.Any(name => Buffering.Contains(name.Identifier.ValueText)))
        {
            return null;
        }

        return names.FirstOrDefault(name => name.Identifier.ValueText.StartsWith(Lazy + "File", StringComparison.Ordinal)
                && model.SymbolOf(name)?.ContainingType.FullName() is "System.IO.Directory" or "System.IO.DirectoryInfo")
            ?? names.Select(model.SymbolOf).Distinct(SymbolEqualityComparer.Default).SelectMany(symbol => symbol switch
            {
                ILocalSymbol { Type.Name: "IEnumerable" or "ParallelQuery" } when model.OnlyValueOf(symbol) is { } value => [value],
                IMethodSymbol { ReturnType.Name: "IEnumerable" } => Callees.Declarations(model.Compilation, symbol),
                _ => [],
            }).Select(source => LazyListingIn(model, source, depth - 1)).FirstOrDefault(listing => listing != null);
    }

    /// <summary>The sequences of which a path, or its <c>FileInfo</c>, may be an item.</summary>
    private static IEnumerable<ExpressionSyntax> SequencesOf(SemanticModel model, ExpressionSyntax path, int callers)
    {
        model = model.For(path);
        var value = model.ValueOf(path);
        var item = model.SymbolOf(value is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "FullName" } info ? info.Expression : value);
        return item?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
        {
            ForEachStatementSyntax loop => [loop.Expression],
            FromClauseSyntax from => [from.Expression],
            ParameterSyntax declared when Statements.FunctionOf(declared) is AnonymousFunctionExpressionSyntax callback => FedTo(callback),
            ParameterSyntax when callers > 0 && item is IParameterSymbol { ContainingSymbol: IMethodSymbol method } parameter => MentionsOf(model, method).SelectMany(mention =>
                mention.Parent is not InvocationExpressionSyntax call ? FedTo(mention)
                : CallSite.At(model, call)?.Argument(parameter.Ordinal) is { } given ? SequencesOf(model, given, callers - 1)
                : []),
            _ => [],
        };
    }

    /// <summary>What a call such as <c>Parallel.ForEach</c> or <c>Select</c> is given beside its callback.</summary>
    private static IEnumerable<ExpressionSyntax> FedTo(ExpressionSyntax callback) =>
        callback.Parent is ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call }
            ? call.ArgumentList.Arguments.Select(argument => argument.Expression).Append((call.Expression as MemberAccessExpressionSyntax)?.Expression)
                .OfType<ExpressionSyntax>().Where(other => other != callback)
            : [];

    /// <summary>To keep the search cheap, it covers only the method's own file and those that list lazily.</summary>
    private static IEnumerable<ExpressionSyntax> MentionsOf(SemanticModel model, IMethodSymbol method) =>
        from tree in model.Compilation.SyntaxTrees
        where tree == model.SyntaxTree || ListsLazily.GetValue(tree, file => new(file.GetText().ToString().Contains(Lazy + "File"))).Value
        let root = tree.GetRoot()
        from mention in model.For(root).Mentions(method, root)
        select mention.Qualified();
}
