using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Staging;

namespace SafeWrite.CodeFixes.Repairs;

/// <summary>Replaces a call that writes a whole file with its drop-in.</summary>
internal static class Swap
{
    public static bool HasDropIn(CallSite call) =>
        HasDropIn(call.Method) || (call.IsOfFileInfo && call.Name == "CopyTo" && Statements.MadeOf(DiscardOf(call) ?? call.Syntax) is StatementSyntax);

    public static Repair? For(Hazard hazard) =>
        (hazard.Call is { } call ? For(hazard, hazard.Event, call, new RepairDraft(hazard.Model, call.Syntax)) : null) ?? OfUnboundCall(hazard) ?? OfMethodGroup(hazard);

    /// <summary>For a wrapper that has no finding of its own, because it takes its caller's word on whether to overwrite.</summary>
    public static Repair? InWrapper(Hazard hazard)
    {
        var write = hazard.Event;
        if (write is not { IsDirect: false, Effect: Effect.Copy } || write.Has(EntryFlags.NoFix) || hazard.WrappersOf(write).Any()
            || CallSite.At(hazard.Model, write.Origin) is not { } call || !HasDropIn(call) || Suppressions.Cover(hazard.Model, call.Syntax, hazard.Rule))
        {
            return null;
        }

        var draft = new RepairDraft(hazard.Model.For(call.Syntax), call.Syntax);
        Redirect(draft, call, "Copy");
        return draft.Finish("Use SafeFile.Copy");
    }

    public static Repair? OfMoveTo(Hazard hazard)
    {
        if (hazard.Call is not { Name: "MoveTo" } call || !CanLoseItsFileInfo(hazard.Model, call))
        {
            return null;
        }

        var draft = new RepairDraft(hazard.Model, call.Syntax);
        Redirect(draft, call, "Move");
        return draft.Finish("Use SafeFile.Move");
    }

    /// <summary><c>MoveTo</c> also points its <c>FileInfo</c> at the new name, and <c>CopyTo</c> returns one.</summary>
    public static bool CanLoseItsFileInfo(SemanticModel model, CallSite call) =>
        call.Receiver is not { } info
        || (call.IsOfFileInfo && Statements.MadeOf(DiscardOf(call) ?? call.Syntax) is StatementSyntax
            && (call.Name == "CopyTo" || info.Bare() is ObjectCreationExpressionSyntax
                || (model.SymbolOf(info) is ILocalSymbol local && model.OnlyValueOf(local) is BaseObjectCreationExpressionSyntax
                    && model.Mentions(local, Statements.MemberOf(info)).All(mention => mention.SpanStart <= info.SpanStart && mention.Parent is MemberAccessExpressionSyntax))));

    /// <summary>Calls <c>SafeFile.<paramref name="name"/></c> instead, with the same arguments. A <c>FileInfo</c> becomes the first.</summary>
    public static void Redirect(RepairDraft draft, CallSite call, string name)
    {
        var callee = ((InvocationExpressionSyntax)call.Syntax).Expression;
        if (call.Receiver is { } info)
        {
            var whole = DiscardOf(call) ?? call.Syntax;
            var span = TextSpan.FromBounds(whole.SpanStart, call.ArgumentList!.SpanStart + 1);
            draft.Edit.Replace(whole, span, $"{draft.Helper.SafeFile}.{name}({PathOf(draft.Model, info)}, ");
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
    }

    /// <summary>The path that a string or a <c>FileInfo</c> stands for.</summary>
    public static string PathOf(SemanticModel model, ExpressionSyntax file) =>
        model.GetTypeInfo(file).Type.FullName() != "System.IO.FileInfo" ? file.ToString()
        : file.Bare() is ObjectCreationExpressionSyntax { ArgumentList.Arguments: [var path], Initializer: null } ? path.Expression.ToString()
        : file.AsReceiver() + ".FullName";

    /// <summary>The <c>Dispose</c> in <c>File.Create(path).Dispose();</c>, which makes an empty file.</summary>
    public static ExpressionSyntax? EmptyFileIdiom(CallSite call) =>
        call is { IsOfFile: true, Name: "Create" or "CreateText", Arguments: [{ NameColon: null }] }
        && call.Syntax.Parent is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Close" or "Dispose", Parent: InvocationExpressionSyntax close }
            ? close
            : null;

    /// <summary>Turns <see cref="EmptyFileIdiom"/> into a call that takes the path and the content.</summary>
    public static void RedirectEmptyFile(RepairDraft draft, CallSite call, string name)
    {
        var close = EmptyFileIdiom(call)!;
        Redirect(draft, call, name);
        draft.Edit.Append(call.Arguments[0], ", string.Empty");
        draft.Edit.Replace(close, TextSpan.FromBounds(call.Syntax.Span.End, close.Span.End), "");
    }

    /// <summary>Adds the swap to a repair that may already hold other edits.</summary>
    public static Repair? For(Hazard hazard, FileEvent write, CallSite call, RepairDraft draft)
    {
        if (hazard.Rule != "SFW001" && Recording.IsFedBy(hazard.Model, call))
        {
            return null;
        }

        if (Statements.Around(call.Syntax) is { } statement)
        {
            if (CleanUp.OfHandlers(hazard, StatementRun.Of(statement), write) is not { } cleanUp)
            {
                return null;
            }

            cleanUp.RemoveWhere(draft.Edit, _ => true);
        }

        var alone = draft.Edit.ToChanges() is [] && HasDropIn(call) && call.IsOfFile;
        var name = EmptyFileIdiom(call) != null ? "WriteAllText" : call.Name == "CopyTo" ? "Copy" : call.Name;
        if (EmptyFileIdiom(call) != null)
        {
            RedirectEmptyFile(draft, call, name);
        }
        else if (HasDropIn(call))
        {
            Redirect(draft, call, name);
        }
        else
        {
            return null;
        }

        return draft.Finish($"Use SafeFile.{name}", alone ? ((InvocationExpressionSyntax)call.Syntax).Expression.Span : null);
    }

    private static ExpressionSyntax? DiscardOf(CallSite call) => call.IsDiscarded ? (ExpressionSyntax)call.Syntax.Parent! : null;

    private static bool HasDropIn(IMethodSymbol method) =>
        method.ContainingType.FullName() == "System.IO.File" && (method.Name.StartsWith("WriteAll", StringComparison.Ordinal) || method.Name is "Copy" or "Move");

    /// <summary>Content that does not compile leaves the overload open, but each has its drop-in.</summary>
    private static Repair? OfUnboundCall(Hazard hazard)
    {
        if (hazard.Site is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } call
            || hazard.Model.GetSymbolInfo(call).CandidateSymbols is not [IMethodSymbol candidate, ..] || !HasDropIn(candidate))
        {
            return null;
        }

        var draft = new RepairDraft(hazard.Model, call);
        draft.Edit.Replace(access.Expression, draft.Helper.SafeFile);
        return draft.Finish($"Use SafeFile.{candidate.Name}");
    }

    /// <summary>For a call through a delegate, the swap is made where the method is named.</summary>
    private static Repair? OfMethodGroup(Hazard hazard)
    {
        var group = Statements.MemberOf(hazard.Site).DescendantNodes().OfType<IdentifierNameSyntax>()
            .FirstOrDefault(name => name.Identifier.ValueText.Replace("Async", "") == hazard.Event.Entry?.Member && name.Qualified().Parent is not InvocationExpressionSyntax
                && hazard.Model.SymbolOf(name) is IMethodSymbol method && HasDropIn(method));
        if (group is null)
        {
            return null;
        }

        var draft = new RepairDraft(hazard.Model, group);
        draft.Edit.Replace(group.Qualified(), $"{draft.Helper.SafeFile}.{group}");
        return draft.Finish($"Use SafeFile.{group}");
    }
}
