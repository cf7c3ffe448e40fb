using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Proof;

/// <summary>Judges the code that comes after the last write, and so after the commit.</summary>
internal static class AfterWriting
{
    private static readonly string[] StatusMembers = ["IsSuccessStatusCode", "StatusCode", "EnsureSuccessStatusCode", "IsCancellationRequested"];

    /// <summary>This code ran with the file open, locked and perhaps unflushed. It must not be able to tell that it no longer does.</summary>
    /// <param name="context">The finding.</param>
    /// <param name="target">The file.</param>
    /// <param name="code">What stands between the commit and the place where the program closed the file.</param>
    /// <param name="wasFlushed">Whether the program had already pushed all its content out.</param>
    public static Obstacle? WhileStillOpen(RepairContext context, TargetFile target, IReadOnlyCollection<SyntaxNode> code, bool wasFlushed)
    {
        var isExclusive = target.Write.Handle?.Mode.Share == FileShare.None;
        return context.ActivitiesOf(code).All.FirstOrDefault(activity => !IsAllowed(activity)) is { } found ? Doubts.HeldAfterWrite.At(found) : null;

        bool IsAllowed(Activity activity) => activity.Kind switch
        {
            ActivityKind.ReadsVariable or ActivityKind.ChangesLocal or ActivityKind.MakesUpValue or ActivityKind.Logs => true,
            ActivityKind.Catches => true,
            _ when isExclusive => false,
            ActivityKind.ChangesState or ActivityKind.Transfers or ActivityKind.Flushes => true,
            ActivityKind.LooksAtFile when wasFlushed => true,
            ActivityKind.ReadsFile when wasFlushed && target.Write.Handle?.IsExclusive() == false => true,
            ActivityKind.LooksAtFile or ActivityKind.ReadsFile or ActivityKind.OpensOutput => !target.MayBeUsedBy(activity),
            _ => false,
        };
    }

    /// <summary>A test of how the write went, which comes when its content has already replaced the old.</summary>
    public static Obstacle? LateJudgement(RepairContext context, IReadOnlyList<SyntaxNode> written)
    {
        var end = written[written.Count - 1].Span.End;
        var changed = written.SelectMany(part => part.DescendantNodesAndSelf()).OfType<IdentifierNameSyntax>()
            .Where(name => Declarations.IsAssigned(name)).Select(context.Model.SymbolOf).ToList();
        var later =
            from spelled in StatusMembers.Union(changed.OfType<ILocalSymbol>().Select(local => local.Name))
            from name in Expressions.NamesIn(Statements.FunctionOf(written[0]), spelled)
            where name.SpanStart >= end
            orderby name.SpanStart
            select name;
        return later.FirstOrDefault(name => IsStatus(name) || IsTested(name)) is { } test ? Doubts.JudgedAfterwards.At(test) : null;

        bool IsStatus(IdentifierNameSyntax name) => StatusMembers.Contains(name.Identifier.ValueText) && !IsMadeLater(name);

        bool IsMadeLater(IdentifierNameSyntax name) =>
            name.Parent is MemberAccessExpressionSyntax access && context.Model.SymbolOf(access.Expression) is ILocalSymbol { Locations: [var place] }
            && place.SourceSpan.Start >= end;

        bool IsTested(IdentifierNameSyntax name) =>
            context.Model.SymbolOf(name) is ILocalSymbol local
                && changed.Exists(local.Is)
                && !KnownTypes.IsDisposable(local.Type)
                && Decides(name, local);

        bool Decides(IdentifierNameSyntax name, ILocalSymbol local) =>
            local.Type is { SpecialType: SpecialType.System_Boolean } or { TypeKind: TypeKind.Enum }
            || local.Type.Inherits("System.Exception")
            || context.Sources.OperationOf(name)?.Consumer().IsComparison() == true;
    }
}
