using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.CodeFixes.Code;

namespace SafeWrite.CodeFixes.Staging;

/// <summary>What an open handle does besides carrying content, none of which a commit carries over to the target.</summary>
internal static class HandleSettings
{
    private const FileOptions Lasting = FileOptions.DeleteOnClose | FileOptions.Encrypted;

    /// <param name="model">Any model of the compilation.</param>
    /// <param name="opening">The event that opens the writer.</param>
    /// <param name="writer">Its variables.</param>
    public static bool Matter(SemanticModel model, FileEvent opening, OpenFile writer) =>
        opening.Handle is { } handle && (handle.Mode.Has(Lasting) || MayShapeFile(model, opening) || IsLock(opening, handle) || writer.Uses.Any(use => SetsMetadata(model, use)));

    private static bool MayShapeFile(SemanticModel model, FileEvent opening)
    {
        if (CallSite.At(model, opening.Origin) is not { } call)
        {
            return false;
        }

        // An options object can be filled in by any code that sees it.
        IEnumerable<SyntaxNode> settings = call.ArgumentOfType("FileStreamOptions") is { } options
            ? options is BaseObjectCreationExpressionSyntax ? [options] : opening.Chain.Select(Statements.MemberOf).Concat(DeclarationsOf(model.For(options).SymbolOf(options)))
            : call.ArgumentOfType(nameof(FileOptions)) is { } flags ? [flags] : [];
        return call.ArgumentOfType("FileSecurity") != null || Callees.Reach(model, settings).Any(reached => reached.Code.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>()
            .Any(name => name.Identifier.ValueText == "UnixCreateMode" || MayBeLasting(reached.Model, name.Qualified())));

        IEnumerable<SyntaxNode> DeclarationsOf(ISymbol? options) =>
            (options as IFieldSymbol)?.ContainingType.DeclaringSyntaxReferences.Where(type => model.Compilation.ContainsSyntaxTree(type.SyntaxTree)).Select(type => type.GetSyntax()) ?? [];
    }

    private static bool MayBeLasting(SemanticModel model, ExpressionSyntax value) =>
        model.GetTypeInfo(value).Type.FullName() == "System.IO.FileOptions" && model.SymbolOf(value) is not ITypeSymbol && !value.IsAssigned()
        && (model.GetConstantValue(value).Value is not int flags || ((FileOptions)flags & Lasting) != 0);

    /// <summary>Exclusive access means more than the default when nothing is written, when the old content is read under it, or when the code waits.</summary>
    private static bool IsLock(FileEvent opening, Handle handle)
    {
        var name = opening.Path?.FileName ?? "";
        var updates = opening.Effect == Effect.Overwrite && handle.Any(Effect.Take);
        var waits = opening.Origin.Ancestors().OfType<TryStatementSyntax>()
            .Any(attempt => attempt.Catches.Count > 0 && attempt.Ancestors().Any(outer => outer is WhileStatementSyntax or ForStatementSyntax or DoStatementSyntax));
        return (handle.Mode.Share == FileShare.None ? !handle.Any(Effect.Put) || updates || waits : updates && waits)
            || name.EndsWith(".lock", StringComparison.OrdinalIgnoreCase) || (name.EndsWith(".pid", StringComparison.OrdinalIgnoreCase) && handle.Mode.Share != null);
    }

    /// <summary>The commit gives the new file the old one's permissions, whatever was set through the handle.</summary>
    private static bool SetsMetadata(SemanticModel model, ExpressionSyntax use) =>
        use.Ancestors().TakeWhile(outer => outer is not StatementSyntax).OfType<InvocationExpressionSyntax>().Select(model.SymbolOf)
            .Any(method => method is { IsExtern: true } or { Name: "SetUnixFileMode" or "SetAttributes" or "SetAccessControl" })
        || (use.Parent is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "SafeFileHandle" or "Handle" } raw
            && CallSite.At(model, raw.Parent?.Parent?.Parent)?.TypeName is not ("System.IO.RandomAccess" or "System.IO.File"));
}
