using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Kinds;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Staging;

/// <summary>The place where a call names its file, and how to give it the staged path instead.</summary>
internal sealed class PathArgument
{
    private readonly SemanticModel model;
    private readonly FileEvent use;
    private readonly CallSite call;

    private PathArgument(SemanticModel model, FileEvent use, CallSite call, ExpressionSyntax syntax) =>
        (this.model, this.use, this.call, Syntax) = (model, use, call, syntax);

    /// <summary>A string, or the <c>FileInfo</c> that the method is called on.</summary>
    public ExpressionSyntax Syntax { get; }

    public string Text => DropInCall.PathOf(model, Syntax);

    public bool IsFileInfo => call.IsOfFileInfo && call.Receiver == Syntax;

    /// <summary>Whether the API only behaves as before if the file is not there yet.</summary>
    /// <remarks>An archive entry's permissions, such as the right to execute, are given to a new file only.</remarks>
    public bool NeedsFreePath => (use.Effect == Effect.Create && call.Constant<FileMode>() is null) || call.Name == "ExtractToFile";

    /// <summary>Null where the path would be seen by more than the call that opens the file.</summary>
    public static PathArgument? Of(RepairContext context, FileEvent use)
    {
        var model = context.Model;
        if (!context.MayChange(use) || CallSite.At(model, use.Site) is not { } call)
        {
            return null;
        }

        var (chain, path) = (use.Chain, use.PathSyntax as ExpressionSyntax);
        for (var i = chain.Length - 1; i > 0 && path != null; i--)
        {
            path = PassedFor(context, path, chain[i], chain[i - 1]);
        }

        path = path is null
            ? null
            : call.Arguments.Select(argument => argument.Expression).Append(call.Receiver)
                .FirstOrDefault(whole => whole?.Span.Contains(path.Span) == true);
        var fits = path != null && (model.GetTypeInfo(path).ConvertedType?.SpecialType == SpecialType.System_String
            || (call.IsOfFileInfo && call.Receiver == path && call.Name is "Create" or "CreateText" or "OpenWrite" or "Open" or "AppendText"));
        return fits && (use.IsDirect || use.Effect != Effect.Create) ? new PathArgument(model, use, call, path!) : null;
    }

    public bool NeedsRefreshAfter(StatementRun run) => IsFileInfo && FileInfoCache.IsNeededFresh(model, call, run.Span.End);

    public void Redirect(RepairDraft draft, string stagedPath)
    {
        if (IsFileInfo)
        {
            draft.Edit.ReplaceMoved(Syntax, draft.Spelling.IO("File"));
            draft.Edit.AddFirstArgument(call, stagedPath);
        }
        else
        {
            draft.Edit.ReplaceMoved(Syntax, stagedPath);
        }
    }

    /// <summary>For a call that was sure to find no file, and now finds the empty staged one.</summary>
    public void AcceptExistingFile(RepairDraft draft)
    {
        if (call.Constant<FileMode>() == FileMode.CreateNew)
        {
            Reopening.Set(draft, call, FileMode.Create);
        }
    }

    /// <summary>
    /// The argument of <paramref name="outer"/> that becomes <paramref name="path"/> at <paramref name="inner"/>. The
    /// wrapper must do nothing else with it, and must either write the file or throw: a commit follows its return.
    /// </summary>
    private static ExpressionSyntax? PassedFor(RepairContext context, ExpressionSyntax path, SyntaxNode inner, SyntaxNode outer)
    {
        if (context.Sources.OperationOf(path) is not IParameterReferenceOperation { Parameter: var parameter }
            || Statements.AllAround(inner).LastOrDefault() is not { } body)
        {
            return null;
        }

        var isOnlyUse = context.Sources.ReferencesTo(parameter).Count() == 1 && parameter.ContainingSymbol.Is(context.Sources.MethodAround(inner));
        var isWaitedFor = parameter.ContainingSymbol is not IMethodSymbol { IsAsync: true, ReturnsVoid: true };
        var writesOrThrows = Statements.AlwaysReaches(body, inner) && !Statements.RunBy(body).Any(node => CanSkip(node, inner));
        return isOnlyUse && isWaitedFor && writesOrThrows && !context.MayPrepareFile([body])
            ? context.CallAt(outer)?.Argument(parameter.Ordinal)
            : null;
    }

    private static bool CanSkip(SyntaxNode node, SyntaxNode write) =>
        node is CatchClauseSyntax or YieldStatementSyntax
            || (node is ReturnStatementSyntax or GotoStatementSyntax && node.Span.End < write.SpanStart);
}
