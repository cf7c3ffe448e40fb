using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Kinds;
using SafeWrite.Analyzers.Repairs.Proof;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Streams;

/// <summary>
/// Keeps a staged file beside a stream that lives in a field, and commits it in the one method that finishes the stream. It
/// is never proven: any code can run between two calls of an object.
/// </summary>
/// <param name="context">The finding in the method that opens the stream.</param>
/// <param name="path">What names the file there.</param>
/// <param name="fields">Where the stream is kept.</param>
/// <param name="ends">The methods that close it.</param>
internal sealed class KeptStream(RepairContext context, ExpressionSyntax path, StreamFields fields, StreamEnds ends)
{
    private readonly TargetFile target = new(context, context.Event);
    private readonly SyntaxNode opening = Statements.Around(context.Site)!;
    private readonly SyntaxNode closing = LastClosing(ends, ends.Finisher);

    private TypeDeclarationSyntax Type => Declarations.TypeAround(opening)!;

    private bool IsInOneMethod => Statements.FunctionOf(opening) == Statements.FunctionOf(closing);

    /// <summary>Null where the class does not keep the stream to itself, or never closes it.</summary>
    public static Proposal? For(RepairContext context, ExpressionSyntax path)
    {
        var isOpenedByMethod = Statements.FunctionOf(context.Site) is MethodDeclarationSyntax or ConstructorDeclarationSyntax
            && Statements.Around(context.Site) is ExpressionStatementSyntax or LocalDeclarationStatementSyntax or ExpressionSyntax;
        if (!isOpenedByMethod || StreamFields.Of(context) is not { } fields || !fields.Closings.Any())
        {
            return null;
        }

        var ends = new StreamEnds(context, fields);
        return ends.Refusal is { } refusal ? refusal : new KeptStream(context, path, fields, ends).Propose();
    }

    private static SyntaxNode LastClosing(StreamEnds ends, IMethodSymbol method) => Statements.Around(ends.ClosingsIn(method)[^1].Syntax)!;

    private Proposal? Propose()
    {
        var draft = new RepairDraft(context, context.Site) { Territory = Type.Span };
        if (!Statements.AlwaysReaches(opening, context.Site)) return Refusals.WriteIsConditional.At(context.Site);
        if (new Hoisting(draft, path, opening).Operands.Count > 0) return Refusals.ArgumentsNeedVariables.At(context.Site);
        if (!IsClosedForCommit()) return Refusals.CannotBeClosed.At(closing);
        if (IsNamedInHiddenCode()) return Refusals.HiddenByDirective.At(context.Site);

        var stage = draft.StageCall(path.ToString(), null, target.Route.WritesManyFiles && !context.Event.Handle!.Any(Effect.Sync));
        if (!IsInOneMethod)
        {
            KeepInField(draft, stage);
        }
        else if (StatementRun.Of(opening).Through(closing) is { } run && run.Last != opening && !run.Exits().Any())
        {
            var name = StagedBlock.NameFor(draft, context.Site, path);
            draft.Edit.ReplaceMoved(path, $"{name}.Path");
            new StagedBlock(draft, new CommitPoint(run, run.Last, [], CommitForm.After), name).Write(stage);
        }
        else
        {
            return null;
        }

        var isNeverDiscarded = !IsInOneMethod && ends.ClearingUp.TrueForAll(method => method.MethodKind == MethodKind.Destructor);
        var doubt = isNeverDiscarded ? Doubts.LeavesHiddenFile : Doubts.WrittenByOtherMethods;
        return draft.Finish($"{Stage.Title} in {ends.Finisher.Name}", Obstacles().Prepend(doubt.At(closing)));
    }

    private void KeepInField(RepairDraft draft, string stage)
    {
        var neighbour = fields.All[^1].DeclaringSyntaxReferences[0].GetSyntax(context.Token)
            .FirstAncestorOrSelf<FieldDeclarationSyntax>()!;
        var name = FreeName();
        var modifiers = neighbour.Modifiers.Where(one => one.Kind() is SyntaxKind.PrivateKeyword or SyntaxKind.StaticKeyword);
        var annotation = context.Model.GetNullableContext(neighbour.SpanStart).AnnotationsEnabled() ? "?" : "";
        string[] words = [.. modifiers.Select(one => one.Text), draft.Helper.StagedFile + annotation, name];
        draft.Edit.AddField(neighbour, string.Join(" ", words) + ";");
        draft.Edit.ReplaceMoved(path, $"{name}.Path");

        // A method can be called again after a failed write. A second close did nothing, and so must a second commit.
        string[] discard = [$"{name}?.Dispose();", $"{name} = null;"];
        var canRestart = Statements.FunctionOf(opening) is MethodDeclarationSyntax;
        draft.Edit.InsertBefore(opening, [.. discard.Take(canRestart ? 1 : 0), $"{name} = {stage};"]);
        draft.Edit.InsertAfter(closing, [$"{name}?.Commit();", $"{name} = null;"]);
        var clearingUp = ends.ClearingUp.Where(method => method.MethodKind != MethodKind.Destructor);
        foreach (var last in clearingUp.Select(method => LastClosing(ends, method)).Where(IsStatement))
        {
            draft.Edit.InsertAfter(last, discard);
        }
    }

    /// <summary>With the prefix, such as an underscore, that the stream's field has.</summary>
    private string FreeName()
    {
        var stream = fields.All[0];
        var wanted = stream.Name.Substring(0, stream.Name.IndexOf('_') is 0 or 1 ? stream.Name.IndexOf('_') + 1 : 0) + "staged";
        return Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? wanted : wanted + n)
            .First(name => !TreeNames.Find(Type, name).Any() && context.Model.LookupSymbols(opening.SpanStart, name: name).IsEmpty);
    }

    private bool IsStatement(SyntaxNode code) =>
        code is ExpressionStatementSyntax || (code is ExpressionSyntax && Containment.ReturnsNothing(context.Model, code));

    /// <summary>Whether the file is closed, with nothing gone wrong, whenever the statement after the last closing runs.</summary>
    private bool IsClosedForCommit()
    {
        var closings = ends.ClosingsIn(ends.Finisher);
        if (!IsStatement(closing)) return false;
        if (!closings.TrueForAll(IsWaitedFor)) return false;
        if (!closings.TrueForAll(IsCertain)) return false;
        if (fields.Writes.Any(ComesAfterClosing)) return false;
        return closings.Exists(use => fields.ClosesFile(use));
    }

    private static bool IsWaitedFor(IOperation use)
    {
        var call = StreamFields.CallOn(use)!;
        return call.TargetMethod.ReturnsVoid || Expressions.Completed(call.Syntax) != call.Syntax;
    }

    private bool IsCertain(IOperation use) => Statements.AllAround(use.Syntax).Skip(1).All(IsPassedThrough);

    private bool ComesAfterClosing(IOperation write) =>
        Statements.FunctionOf(closing).Contains(write.Syntax) && write.Syntax.SpanStart > closing.Span.End;

    private bool IsPassedThrough(SyntaxNode outer) => outer switch
    {
        BlockSyntax => outer.Parent is not (CatchClauseSyntax or FinallyClauseSyntax),
        LockStatementSyntax => true,
        IfStatementSyntax test => OpenFile.IsNullTest(test.Condition) && fields.Uses.Exists(use => test.Condition.Contains(use.Syntax)),
        TryStatementSyntax attempt => attempt.Block.Contains(closing) && !IsInOneMethod,
        _ => false,
    };

    private bool IsNamedInHiddenCode() =>
        Directives.InactiveTokens(Type, Type.Span).Any(token => fields.All.Exists(field => field.Name == token.ValueText))
        || new[] { opening, closing }.Any(code => Directives.IsConditional(code) != Directives.IsConditional(Type));

    /// <summary>What the class is seen to do while the stream is open. Only a refusal can add to the doubt that there always is.</summary>
    private IEnumerable<Obstacle?> Obstacles()
    {
        var finisher = Statements.FunctionOf(closing);
        var others = fields.Uses.Select(use => Statements.FunctionOf(use.Syntax)).Distinct()
            .Where(method => method != finisher && method != Statements.FunctionOf(opening));
        var afterOpening = StatementRun.Of(opening).Following
            .Where(statement => !IsInOneMethod || statement.SpanStart < closing.SpanStart);
        List<SyntaxNode> writing = [.. afterOpening, .. others];
        List<SyntaxNode> code = [.. writing, .. IsInOneMethod ? [] : Evaluation.CodeBefore(closing, Statements.AllAround(closing).Last())];
        var activities = context.ActivitiesOf(code);
        var deletes = context.ActivitiesOf(finisher).Of(ActivityKind.DeletesFile);
        var flushes = IsInOneMethod ? [] : context.ActivitiesOf(writing).Of(ActivityKind.Flushes);
        yield return HandleSettings.ObstacleOf(context, context.FileOf(context.Event.Handle!));
        yield return Refusals.UsesFileMeanwhile.AtAny(activities.All.Where(IsOnTarget).Select(use => use.Syntax));
        yield return Refusals.DeletedOnFailure.AtAny(deletes.Where(IsOnTarget).Select(use => use.Syntax));
        yield return Refusals.IsRecording.AtAny(flushes.Select(use => use.Syntax));
        yield return Obstacle.Worst(new WhileWriting(context, target, code, activities).Obstacles());
        yield return Obstacle.Worst(Handlers.Of(context, target, _ => false));
    }

    private bool IsOnTarget(Activity activity) =>
        activity.IsOnFile && !activity.IsOnFolder && (target.IsUsedBy(activity) || target.MayBeNamedIn(activity));
}
