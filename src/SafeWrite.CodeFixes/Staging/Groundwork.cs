using SafeWrite.CodeFixes.Code;

namespace SafeWrite.CodeFixes.Staging;

/// <summary>Code that may make the target writable. <c>Stage</c> throws what opening the target would, so it must not come before that.</summary>
internal static class Groundwork
{
    private static readonly string[] OnFolders = ["CreateDirectory", "CreateSubdirectory", "Create", "Move", "MoveTo", "SetCurrentDirectory"];

    private static readonly string[] OnPermissions = ["SetAttributes", "SetUnixFileMode", "SetAccessControl", "Attributes", "IsReadOnly", "UnixFileMode"];

    private static readonly string[] Releasing = ["Close", "Dispose", "DisposeAsync", "Kill", "CloseMainWindow", "Stop", "StopAsync", "Shutdown", "Unload", "ClearAllPools"];

    public static bool MayBeIn(SemanticModel model, IEnumerable<SyntaxNode> code) =>
        Callees.Named(model, code, [.. OnFolders, .. OnPermissions]).Any(named => named.Symbol.ContainingType.FullName() switch
        {
            "System.IO.Directory" or "System.IO.DirectoryInfo" => true,
            var type => type.StartsWith("System.IO.File", StringComparison.Ordinal) && OnPermissions.Contains(named.Symbol.Name)
                && (named.Symbol is IMethodSymbol || named.Name.Qualified().IsAssigned()),
        });

    /// <summary>Whether the run, once it has written, closes or stops something other than the files that it knows, which may be what holds the target open.</summary>
    public static bool MayReleaseTarget(SemanticModel model, StatementRun run, IReadOnlyList<OpenFile> writers, IEnumerable<OpenFile> readers)
    {
        var written = writers.SelectMany(writer => writer.Uses.Append(writer.Site)).Max(use => use.Span.End);
        var closings = writers.Concat(readers).SelectMany(file => file.Mentions.Append(file.Site)).Select(value => value.ClosingCall()).ToList();
        var later = run.Nodes.OfType<InvocationExpressionSyntax>().Where(call => call.SpanStart >= written && !closings.Any(closing => closing?.Contains(call) == true));
        return Callees.Named(model, later, Releasing).Any(named => named.Symbol.ContainingType.FullName() != "System.Diagnostics.Stopwatch");
    }
}
