using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs;

/// <summary>The file system of System.IO.Abstractions that a call goes through. A repair must go through the same one.</summary>
internal static class GivenFileSystem
{
    /// <summary>The types to implement or derive from, in order to decide what a write does.</summary>
    private static readonly string[] Writers = ["IFile", "FileBase", "FileWrapper", "IFileStreamFactory"];

    public static bool IsUsedBy(FileEvent happened) => Abstractions.Cover((happened.Handle?.Opening ?? happened).Entry);

    /// <summary>The <c>fs</c> of <c>fs.File.Create(path)</c>, or an <c>IFile</c> that stands alone. Null where the call spells neither.</summary>
    public static ExpressionSyntax? Of(RepairContext context, FileEvent happened) =>
        happened.IsDirect && Abstractions.Cover(happened.Entry) ? Of(context, context.CallAt(happened.Site)) : null;

    public static ExpressionSyntax? Of(RepairContext context, CallSite? call)
    {
        if (call?.Receiver is not { } receiver)
        {
            return null;
        }

        var isConditional = receiver.DescendantNodesAndSelf().OfType<MemberBindingExpressionSyntax>().Any();
        var owner = OwnerOf(receiver, context.ModelOf(receiver));
        return call.TypeName switch
        {
            _ when isConditional => null,
            Abstractions.Prefix + "IFile" => owner ?? receiver,
            Abstractions.Prefix + "IFileStreamFactory" => owner,
            _ => null,
        };
    }

    /// <summary>
    /// A recording mock notices any change to the calls. On a decorator the helper stages nothing, so that a loss which is
    /// certain would stay.
    /// </summary>
    public static Obstacle? DoubtAbout(RepairDraft draft)
    {
        var context = draft.Context;
        var keepsCalls = context.Rule is "SFW001" or "SFW003" or "SFW004" or "SFW005" or "SFW012" or "SFW019" && !draft.IsPreparation;
        if (!keepsCalls || (draft.StagesOnFileSystem && context.LosesInput))
        {
            return Doubts.NeedsRealFileSystem.At(context.Site);
        }

        return draft.UsesHelper ? OwnImplementation(context) : null;
    }

    /// <summary>The helper does not know what the project's own file system does, and so would write through it as before.</summary>
    private static Obstacle? OwnImplementation(RepairContext context) =>
        Writers.SelectMany(context.Sources.Spellings).FirstOrDefault(name => IsBaseType(context, name)) is { } implemented
            ? Doubts.HasOwnFileSystem.At(implemented)
            : null;

    private static ExpressionSyntax? OwnerOf(ExpressionSyntax part, SemanticModel model) =>
        part is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "File" or "FileStream", Expression: var owner }
        && owner is not BaseExpressionSyntax
        && model.SymbolOf(part) is IPropertySymbol { IsStatic: false } property
        && Abstractions.IsFileSystem(property.ContainingType)
            ? owner
            : null;

    private static bool IsBaseType(RepairContext context, SyntaxNode name) =>
        name.FirstAncestorOrSelf<BaseTypeSyntax>() is { } listed
        && context.ModelOf(listed).GetTypeInfo(listed.Type).Type.FullName().StartsWith(Abstractions.Prefix, StringComparison.Ordinal);
}
