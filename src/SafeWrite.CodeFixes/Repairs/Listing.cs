using SafeWrite.Analyzers.Catalog;
using SafeWrite.CodeFixes.Code;

namespace SafeWrite.CodeFixes.Repairs;

/// <summary>A replaced file is a new entry of its folder, which a listing that is still under way may return again.</summary>
internal static class Listing
{
    private const string Lazy = "Enumerate";

    private static readonly string[] Buffering = ["ToList", "ToArray", "ToHashSet", "Order", "OrderDescending", "OrderBy", "OrderByDescending"];

    /// <summary>For a loop that rewrites the files as it lists them: the listing is finished first.</summary>
    public static Repair? FinishFirst(Hazard hazard)
    {
        var model = hazard.Model;
        if (hazard.Event.Effect is Effect.Append or Effect.Stage || CallSite.At(model, hazard.Site) is not { } write)
        {
            return null;
        }

        var named = write.Arguments.Select(argument => argument.Expression).Append(write.Receiver).OfType<ExpressionSyntax>()
            .Select(model.ValueOf)
            .Select(operand => model.SymbolOf(operand is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "FullName" } info ? info.Expression : operand)).ToList();
        var items = hazard.Site.Ancestors().OfType<ForEachStatementSyntax>().FirstOrDefault(loop => named.Any(model.GetDeclaredSymbol(loop).Is))?.Expression;
        var names = items is null ? [] : model.ValueOf(items).DescendantNodes().OfType<IdentifierNameSyntax>().ToList();
        if (names.Any(name => Buffering.Contains(name.Identifier.ValueText))
            || names.FirstOrDefault(name => name.Identifier.ValueText.StartsWith(Lazy + "File", StringComparison.Ordinal)
                && model.SymbolOf(name)?.ContainingType.FullName() is "System.IO.Directory" or "System.IO.DirectoryInfo") is not { } listing)
        {
            return null;
        }

        var draft = new RepairDraft(model, listing);
        draft.Edit.Replace(listing, "Get" + listing.Identifier.ValueText.Substring(Lazy.Length));
        return draft.Prepare("List the files first, then replace each");
    }
}
