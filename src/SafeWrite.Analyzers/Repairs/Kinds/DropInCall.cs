using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Repairs.Proof;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Edits a call of <c>File</c> or <c>FileInfo</c> into the helper's.</summary>
internal static class DropInCall
{
    /// <summary>Calls <c>SafeFile.<paramref name="name"/></c> instead, with the same arguments. A <c>FileInfo</c> becomes the first.</summary>
    public static void Redirect(RepairDraft draft, CallSite call, string name)
    {
        var callee = ((InvocationExpressionSyntax)call.Syntax).Expression;
        if (call.IsOfAbstractFile)
        {
            RedirectOnFileSystem(draft, call, name);
        }
        else if (call.Receiver is { } info)
        {
            var span = TextSpan.FromBounds(call.WithDiscard.SpanStart, call.ArgumentList!.SpanStart + 1);
            draft.Edit.Replace(call.WithDiscard, span, $"{draft.Helper.SafeFile}.{name}({PathOf(draft.Model, info)}, ");
        }
        else if (callee is MemberAccessExpressionSyntax access)
        {
            draft.Edit.Replace(access.Expression, draft.Helper.SafeFile);
            draft.Edit.Replace(access.Name, name);
        }
        else
        {
            draft.Edit.Replace(callee, $"{draft.Helper.SafeFile}.{name}");
        }

        if (EmptyFileIdiom(call) is { } close)
        {
            draft.Edit.Append(call.Arguments[0], ", string.Empty");
            draft.Edit.Replace(close, TextSpan.FromBounds(call.Syntax.Span.End, close.Span.End), "");
        }
    }

    /// <summary>In a loop over many files, tells the helper not to wait for the disk, which would take many times as long.</summary>
    /// <param name="draft">The repair.</param>
    /// <param name="call">The call that was redirected.</param>
    /// <param name="target">Its file.</param>
    /// <param name="hasOverwrite">Whether the repair has already added the argument that must come before the options.</param>
    /// <returns>The doubt, where the overload takes no options.</returns>
    public static Obstacle? KeepQuick(RepairDraft draft, CallSite call, TargetFile target, bool hasOverwrite = false)
    {
        if (!target.Route.WritesManyFiles)
        {
            return null;
        }

        if (call.IsOfAbstractFile)
        {
            draft.Edit.Append(GivenFileSystem.Of(draft.Context, call)!, ", " + draft.WithoutWaiting);
            return null;
        }

        if (call.TakesSpan)
        {
            return Doubts.SlowInBulk.At(call.Syntax);
        }

        var isTransfer = call.Name is "Copy" or "CopyTo" or "Move" or "MoveTo";
        if (isTransfer && !hasOverwrite && call.Argument("overwrite") is null)
        {
            draft.Edit.AddArgument(call, "overwrite", "false", named: true);
        }

        if (call.ArgumentOfType(nameof(CancellationToken))?.Parent is ArgumentSyntax { NameColon: null } token)
        {
            draft.Edit.Prepend(token, draft.WithoutWaiting + ", ");
        }
        else
        {
            draft.Edit.AddArgument(call, "options", draft.WithoutWaiting);
        }

        return null;
    }

    /// <summary><c>MoveTo</c> also points its <c>FileInfo</c> at the new name, and <c>CopyTo</c> returns one.</summary>
    public static bool CanLoseItsFileInfo(RepairContext context, CallSite call)
    {
        if (call.IsOfAbstractFile || call.Receiver is not { } info)
        {
            return true;
        }

        var isStatement = call.IsOfFileInfo && Statements.MadeOf(call.WithDiscard) is StatementSyntax;
        return isStatement && (call.Name == "CopyTo" || info.Bare() is ObjectCreationExpressionSyntax || IsLastUse(context.Model, info));
    }

    /// <summary>The path that a string or a <c>FileInfo</c> stands for.</summary>
    public static string PathOf(SemanticModel model, ExpressionSyntax file) =>
        model.GetTypeInfo(file).Type.FullName() != "System.IO.FileInfo" ? file.ToString()
        : file.Bare() is ObjectCreationExpressionSyntax { ArgumentList.Arguments: [var path], Initializer: null } ? path.Expression.ToString()
        : file.AsReceiver() + ".FullName";

    /// <summary>The <c>Dispose</c> in <c>File.Create(path).Dispose();</c>, which makes an empty file.</summary>
    public static ExpressionSyntax? EmptyFileIdiom(CallSite call) =>
        call is { IsOfFile: true, Name: "Create" or "CreateText", Arguments: [{ NameColon: null }] }
        && call.Syntax.Parent
            is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Close" or "Dispose", Parent: InvocationExpressionSyntax close }
            ? close
            : null;

    /// <summary><c>fs.File.Copy</c> becomes <c>SafeFileSystem.On(fs).Copy</c>.</summary>
    private static void RedirectOnFileSystem(RepairDraft draft, CallSite call, string name)
    {
        var (fileSystem, callee) = (GivenFileSystem.Of(draft.Context, call)!, ((InvocationExpressionSyntax)call.Syntax).Expression);
        draft.Edit.Prepend(fileSystem, $"{draft.Helper.SafeFileSystem}.On(");
        draft.Edit.Replace(callee, TextSpan.FromBounds(fileSystem.Span.End, call.Receiver!.Span.End), ")");
        draft.Edit.Replace(((MemberAccessExpressionSyntax)callee).Name, name);
    }

    private static bool IsLastUse(SemanticModel model, ExpressionSyntax info) =>
        model.SymbolOf(info) is ILocalSymbol local && model.OnlyValueOf(local) is BaseObjectCreationExpressionSyntax
        && model.Mentions(local, Statements.MemberOf(info))
            .All(mention => mention.SpanStart <= info.SpanStart && mention.Parent is MemberAccessExpressionSyntax);
}
