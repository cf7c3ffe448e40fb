using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>
/// A call of a method that deletes the file which it is given. Other callers need that delete, so it is the call that goes,
/// and with it all else that the method does.
/// </summary>
internal static class DeletingWrapper
{
    /// <summary>What a method does in order to delete a file, and to cope where it cannot.</summary>
    private static readonly ActivityKind[] Means =
    [
        ActivityKind.ReadsVariable, ActivityKind.LooksAtFile, ActivityKind.Logs, ActivityKind.Catches, ActivityKind.Waits,
    ];

    /// <summary>Null unless the call deletes the file on every run, and is known to do nothing else that lasts.</summary>
    public static CallSite? CallOf(RepairContext context, FileEvent removal)
    {
        if (!IsBehind(removal) || context.CallAt(removal.Site) is not { } call || KnownTypes.IsTask(call.Method.ReturnType))
        {
            return null;
        }

        var operands = call.Arguments.Select(argument => argument.Expression).Append(call.Receiver).OfType<ExpressionSyntax>();
        var hasOneEffect = context.Events.All(other => other.Site != removal.Site || other == removal || IsLook(other));
        var isJustTheDelete = hasOneEffect && AlwaysDeletes(context, removal) && OnlyDeletes(context, removal);
        return isJustTheDelete && operands.All(context.IsPure) ? call : null;
    }

    /// <summary>Null for a delete in plain view, and for a wrapper that is seen to be nothing but the delete.</summary>
    public static Obstacle? Doubt(RepairContext context, FileEvent removal)
    {
        if (!IsBehind(removal))
        {
            return null;
        }

        var isInView = removal.Entry?.IsExported != true && !removal.Frames.Any(frame => frame.IsOneOfSeveral);
        var isBare = isInView && removal.Chain.Skip(1).All(call => IsWholeBody(context, removal, call))
            && context.ActivitiesOf(removal.Site).All.All(activity => !activity.IsUnseen);
        return isBare ? null : Doubts.RemoverMayDoMore.At(removal);
    }

    private static bool IsBehind(FileEvent removal) =>
        removal.Effect == Effect.Delete
        && removal is { Entry: { IsExported: true, Condition: null } } or { IsDirect: false, Entry.Type: "System.IO.File" };

    private static bool IsLook(FileEvent happened) => happened.Effect is Effect.Exists or Effect.Present or Effect.Absent or Effect.Pause;

    private static bool OnlyDeletes(RepairContext context, FileEvent removal) =>
        context.ActivitiesOf(removal.Site).All.All(activity => Means.Contains(activity.Kind) || activity.Syntax == removal.Origin);

    /// <summary>A condition other than that the file is there may be what keeps a file from being replaced.</summary>
    private static bool AlwaysDeletes(RepairContext context, FileEvent removal) => removal.Chain.Skip(1).All(call =>
        Statements.AllAround(call).LastOrDefault() is { } body
        && Statements.RunBy(body).All(node => node is not (SwitchStatementSyntax or ConditionalExpressionSyntax or ThrowStatementSyntax))
        && Statements.RunBy(body).OfType<IfStatementSyntax>().All(test => IsExistenceTest(context, removal, test)));

    private static bool IsExistenceTest(RepairContext context, FileEvent removal, IfStatementSyntax test)
    {
        var asked = test.Condition.Bare() is PrefixUnaryExpressionSyntax negation ? negation.Operand : test.Condition;
        return context.Flow.At(asked.Bare()).Any(look => look.Effect == Effect.Exists && look.Path == removal.Path);
    }

    private static bool IsWholeBody(RepairContext context, FileEvent removal, SyntaxNode call)
    {
        if (Statements.MadeOf(call) is not { } statement)
        {
            return false;
        }

        var whole = Statements.SoleBranchOf(statement) is { } test && IsExistenceTest(context, removal, test) ? test : statement;
        return whole is ExpressionSyntax
            || whole.Parent is BlockSyntax { Statements.Count: 1, Parent: not (StatementSyntax or ElseClauseSyntax) };
    }
}
