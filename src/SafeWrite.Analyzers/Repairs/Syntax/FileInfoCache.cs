using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Repairs.Syntax;

/// <summary>A <c>FileInfo</c> remembers its file's state. Some of its own calls make it forget, which the calls that replace them do not.</summary>
internal static class FileInfoCache
{
    private static readonly string[] Naming = ["FullName", "Name", "Extension", "DirectoryName", "Directory"];

    /// <summary>Whether the call clears the cache, and the code may ask for the file's state after <paramref name="position"/>.</summary>
    public static bool IsNeededFresh(SemanticModel model, CallSite call, int position)
    {
        if (call is not { IsOfFileInfo: true, Receiver: { } info } || !ClearsCache(call)) return false;
        if (info.Bare() is BaseObjectCreationExpressionSyntax) return false;
        if (model.SymbolOf(info) is not ILocalSymbol local) return true;
        return model.Mentions(local, Statements.MemberOf(info)).Any(mention => mention.SpanStart > position && MayAsk(mention));
    }

    private static bool ClearsCache(CallSite call) =>
        call.Name is "Create" or "CreateText" or "AppendText" or "Delete" || call.ArgumentOfType("FileStreamOptions") != null;

    private static bool MayAsk(SyntaxNode mention) =>
        mention.Parent is not MemberAccessExpressionSyntax access
            || (access.Parent is not InvocationExpressionSyntax && !Naming.Contains(access.Name.Identifier.ValueText));
}
