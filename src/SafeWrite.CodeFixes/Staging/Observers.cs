using SafeWrite.Analyzers.Flow;
using SafeWrite.CodeFixes.Code;

namespace SafeWrite.CodeFixes.Staging;

/// <summary>Signs that someone would notice that the content goes to another file until the commit.</summary>
internal static class Observers
{
    private static readonly string[] FileState =
        ["Length", "Attributes", "IsReadOnly", "UnixFileMode", "Refresh", "LastWriteTime", "LastWriteTimeUtc", "CreationTime", "CreationTimeUtc", "LastAccessTime", "LastAccessTimeUtc"];

    private static readonly string[] FolderCalls =
        ["GetFiles", "EnumerateFiles", "GetFileSystemEntries", "EnumerateFileSystemEntries", "GetFileSystemInfos", "EnumerateFileSystemInfos", "CreateFromDirectory", "ExtractToDirectory",
            "Move", "MoveTo", "Delete"];

    private static readonly string[] LogWords = ["Log", "Trace", "Debug", "Info", "Warn", "Error", "Verbose"];

    /// <summary>Whether the run can see the staged name, look at the target, or end the process before the commit.</summary>
    public static bool AnyIn(SemanticModel model, StatementRun run, ExpressionSyntax target, IEnumerable<OpenFile> writers)
    {
        var code = run.Members.Concat(writers.SelectMany(writer => writer.Mentions).Where(mention => !run.Contains(mention)).Select(mention => mention.Parent!))
            .Concat(run.Nodes.OfType<IdentifierNameSyntax>().Select(name => model.OnlyValueOf(model.SymbolOf(name))).OfType<ExpressionSyntax>()
                .Where(value => !run.Contains(value) && model.GetTypeInfo(value).Type is { Name: "IEnumerable" or "IOrderedEnumerable" })
                .SelectMany(sequence => sequence.DescendantNodes().OfType<IdentifierNameSyntax>().Where(name => name.Identifier.ValueText.StartsWith("EnumerateFile", StringComparison.Ordinal))))
            .Concat(writers.SelectMany(writer => writer.Holders).SelectMany(holder => model.GetTypeInfo(holder.Value).Type?.DeclaringSyntaxReferences ?? Enumerable.Empty<SyntaxReference>())
                .Where(type => model.Compilation.ContainsSyntaxTree(type.SyntaxTree)).Select(type => type.GetSyntax())).ToList();
        var names = Definitions(model, target).ToList();
        return Callees.Named(model, code, ["Name", "Exit", "FailFast", "Lock", .. FileState, .. FolderCalls]).Any(named => named.Symbol.ContainingType.FullName() switch
        {
            "System.Environment" => true,
            "System.IO.FileStream" => named.Symbol.Name is "Name" or "Lock" && !IsOtherStream(model, named.Name, writers),
            "System.IO.FileInfo" or "System.IO.FileSystemInfo" => FileState.Contains(named.Symbol.Name) && MayMeasure(model, run, named.Name, target, names),
            "System.IO.Directory" or "System.IO.DirectoryInfo" or "System.IO.Compression.ZipFile" => FolderCalls.Contains(named.Symbol.Name) && MayUseFolderOf(model, run, named.Name, names),
            _ => false,
        }) || writers.Any(writer => writer.IsGivenAwayAsFileStream);
    }

    /// <summary>Whether the call that is given the target's path only talks about it.</summary>
    public static bool OnlyMentions(SemanticModel model, FileEvent pass)
    {
        var own = model.For(pass.Origin);
        if (CallSite.At(model, pass.Origin) is not { } call)
        {
            return pass.Origin is InvocationExpressionSyntax { Expression: var callee } && LogWords.Any(callee.ToString().Contains);
        }

        var isMessage = call.Arguments.All(argument => own.GetTypeInfo(argument.Expression).Type?.SpecialType != SpecialType.System_String
            || argument.Expression is LiteralExpressionSyntax or InterpolatedStringExpressionSyntax or BinaryExpressionSyntax);
        if (call.Method.MethodKind == MethodKind.DelegateInvoke)
        {
            return isMessage;
        }

        if (Callees.Declarations(model.Compilation, call.Method).ToList() is [_, ..] bodies)
        {
            return IsLogging(call.Method) || !Callees.Reach(model, bodies).Any(reached => reached.Code.DescendantNodes().OfType<SimpleNameSyntax>()
                .Select(name => reached.Model.SymbolOf(name)).Any(symbol => symbol is IMethodSymbol { MethodKind: MethodKind.DelegateInvoke } or IEventSymbol || ReachesFiles((symbol as ITypeSymbol ?? symbol?.ContainingType).FullName())));
        }

        return call.TypeName.StartsWith("System.", StringComparison.Ordinal) ? !ReachesFiles(call.TypeName) : isMessage || IsLogging(call.Method);
    }

    public static bool IsLogging(IMethodSymbol method) => LogWords.Any((method.ContainingType.Name + method.Name).Contains);

    public static bool ReachesFiles(string type) =>
        type is "System.IO.File" or "System.IO.FileInfo" or "System.IO.FileSystemInfo" or "System.IO.FileSystemWatcher" or "System.IO.FileStream" or "System.Reflection.Assembly"
            or "System.Diagnostics.Process" or "System.Diagnostics.ProcessStartInfo" or "System.Net.WebClient"
        || type.StartsWith("System.IO.Compression.Zip", StringComparison.Ordinal) || type.StartsWith("System.Threading.Channels", StringComparison.Ordinal)
        || type.StartsWith("System.Collections.Concurrent.Blocking", StringComparison.Ordinal);

    private static bool IsOtherStream(SemanticModel model, SimpleNameSyntax member, IEnumerable<OpenFile> writers) =>
        member.SyntaxTree == model.SyntaxTree && member.Parent is MemberAccessExpressionSyntax { Expression: IdentifierNameSyntax stream }
        && !writers.Any(writer => writer.Mentions.Contains(stream)) && CallSite.At(model, model.OnlyValueOf(model.SymbolOf(stream))) is { Method.DeclaringSyntaxReferences.IsEmpty: true };

    private static bool IsFullNameOf(SyntaxNode path, SyntaxNode info) =>
        path is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "FullName" } access && SyntaxFactory.AreEquivalent(access.Expression, info);

    /// <summary>Whether the <c>FileInfo</c> whose state is asked for may be the target's. A callee can only name it by a member.</summary>
    private static bool MayMeasure(SemanticModel model, StatementRun run, SimpleNameSyntax state, ExpressionSyntax target, List<SyntaxNode> names)
    {
        if (state.Parent is not MemberAccessExpressionSyntax { Expression: var info } || (run.Contains(state) && state.SpanStart < target.SpanStart))
        {
            return false;
        }

        var own = model.For(info);
        return Definitions(own, info).SelectMany(value => value.DescendantNodesAndSelf())
            .Where(part => run.Contains(state) || part is not IdentifierNameSyntax || own.SymbolOf(part) is not (ILocalSymbol or IParameterSymbol))
            .Any(part => names.Any(name => SyntaxFactory.AreEquivalent(part, name) || IsFullNameOf(name, part)));
    }

    /// <summary>A listing of the target's folder would show the staged file, and a move would take it away. A callee may be given that folder, or know it by a member.</summary>
    private static bool MayUseFolderOf(SemanticModel model, StatementRun run, SimpleNameSyntax listing, List<SyntaxNode> target)
    {
        var own = model.For(listing);
        if (CallSite.At(own, listing.Ancestors().OfType<InvocationExpressionSyntax>().FirstOrDefault()) is not { } call || (call.Argument("destinationDirectoryName") ?? call.Receiver ?? call.Argument(0)) is not { } folder)
        {
            return false;
        }

        // Two paths that have nothing in common can still be a folder and a file in it, as the caller chooses.
        if (call.Name.Contains("File") && Statements.MemberOf(run.First).Contains(listing))
        {
            return true;
        }

        var given = run.Contains(listing) ? [] : run.Nodes.OfType<InvocationExpressionSyntax>()
            .Where(caller => Callees.Reach(model, [caller.Expression]).Any(reached => reached.Code.Contains(listing)))
            .SelectMany(caller => caller.ArgumentList.Arguments)
            .Where(argument => model.GetTypeInfo(argument.Expression).Type is { SpecialType: SpecialType.System_String } or { Name: "DirectoryInfo" })
            .SelectMany(argument => Definitions(model, argument));
        return Variables(own, Definitions(own, folder)).Concat(Variables(model, given)).Intersect(Variables(model, target)).Any();

        static IEnumerable<object> Variables(SemanticModel model, IEnumerable<SyntaxNode> values) => values.SelectMany(value => value.DescendantNodesAndSelf())
            .Select(part => part is LiteralExpressionSyntax literal ? literal.Token.Value as string
                : part is IdentifierNameSyntax && model.SymbolOf(part) is (ILocalSymbol or IParameterSymbol or IFieldSymbol or IPropertySymbol) and var variable ? (object)variable
                : null)
            .OfType<object>();
    }

    /// <summary>An expression, and the values of the locals that it is made of.</summary>
    private static IEnumerable<SyntaxNode> Definitions(SemanticModel model, SyntaxNode expression) =>
        expression.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>().Select(name => model.OnlyValueOf(model.SymbolOf(name)))
            .Where(value => value != null && value.Span.End <= expression.SpanStart).SelectMany(value => Definitions(model, value!)).Prepend(expression);
}
