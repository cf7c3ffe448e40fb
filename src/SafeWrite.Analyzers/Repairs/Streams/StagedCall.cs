using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Kinds;
using SafeWrite.Analyzers.Repairs.Proof;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;
using SafeWrite.Analyzers.Rules;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Repairs.Streams;

/// <summary>One call of a method that returns an open file, staged in the method that makes it.</summary>
internal sealed class StagedCall
{
    private readonly FileEvent open;
    private CommitPoint point = null!;

    private StagedCall(RepairContext context, CallSite call) => (Context, Call, open) = (context, call, context.Event);

    /// <summary>The opening, as the caller sees it.</summary>
    public RepairContext Context { get; }

    public CallSite Call { get; }

    public SyntaxNode Site => Call.Syntax;

    /// <summary>The argument that the method only opens, if there is one.</summary>
    public ExpressionSyntax? GivenPath => PathArgument.Of(Context, open)?.Syntax;

    /// <summary>The path has no old content to keep, as when the caller has staged it already.</summary>
    public bool IsOnNewFile => open.Path?.Has(PathTraits.Fresh) == true;

    private TargetFile Target => field ??= new TargetFile(Context, open);

    private List<OpenFile> Writers => Containment.WritersOf(Context, [open]);

    /// <summary>Null where the caller's flow does not show the opening, or has a hazard there that staging would not cure.</summary>
    /// <param name="callee">The finding in the method.</param>
    /// <param name="site">The call.</param>
    public static StagedCall? At(RepairContext callee, SyntaxNode site)
    {
        var flow = callee.FlowAround(site);
        var openings = flow?.At(callee.Event.Origin).Where(open => open.Opens && open.Site == site && open.CreatesOrEmpties()).ToList();
        if (openings is not [var opening] || callee.CallAt(site) is not { } call || callee.ModelOf(site).IsInExpressionTree(site))
        {
            return null;
        }

        var own = callee.FindingAt(site);
        var context = callee.For(new Finding(own?.Shape ?? own?.Descriptor ?? callee.Finding.Descriptor, flow!, opening));
        return context.Rule is "SFW001" or "SFW003" or "SFW004" or "SFW005" ? new StagedCall(context, call) : null;
    }

    /// <summary>Finds the place for the commit.</summary>
    /// <param name="split">Null where the method stays as it is.</param>
    /// <returns>Why there is none.</returns>
    public Obstacle? Plan(MethodSplit? split)
    {
        var readers = new TargetReaders(Context, open, Context.LazyReadsAfter(open));
        if ((Containment.RefusalOf(Context, open) ?? readers.Refusal) is { } refusal)
        {
            return refusal;
        }

        var statement = Statements.Around(Site)!;
        if (!Statements.AlwaysReaches(statement, Site)) return Refusals.WriteIsConditional.At(Site);
        if (!readers.AllowStageAt(statement)) return Refusals.ReaderStaysOpen.At(Site);
        if (!KeepsOrder(statement, split)) return Refusals.ArgumentsNeedVariables.At(Site);

        List<SyntaxNode> needed = [Site, .. Context.LazyReadsAfter(open).Select(read => read.Site)];
        needed.AddRange(ProducerStatus.DecisionAfter(Context, open) is { } decision ? [decision] : []);
        var planner = new CommitPlanner(Context, Writers, readers.Files) { Needed = needed, CanStack = true };
        if (planner.Find(statement, out var reason) is not { } found)
        {
            return reason;
        }

        point = readers.WithLookAlikes(found);
        return null;
    }

    public bool Overlaps(StagedCall other) => point.Run.Span.OverlapsWith(other.point.Run.Span);

    public void Write(RepairDraft draft, string name, MethodSplit? split)
    {
        if (split is null)
        {
            draft.Edit.ReplaceMoved(GivenPath!, $"{name}.Path");
        }
        else
        {
            split.Redirect(draft, Call, $"{name}.Path");
        }

        var waitsForDisk = open.Handle!.Any(Effect.Sync) || open.Handle.Mode.Has(FileOptions.WriteThrough);
        var path = split?.PathAt(Call) ?? GivenPath!.ToString();
        new StagedBlock(draft, point, name).Write(draft.StageCall(path, null, Target.Route.WritesManyFiles && !waitsForDisk));
    }

    public IEnumerable<Obstacle?> Obstacles(MethodSplit? split)
    {
        var ownEvents = Context.LazyReadsAfter(open).Concat(Context.ReadersOpenAt(open)).Append(open);
        var proof = new StagingProof(Context, Target, point, Writers)
        {
            OwnCalls = [.. ownEvents.SelectMany(each => new[] { each.Origin, each.Cause?.Origin }).OfType<SyntaxNode>()],
            OldReads = [.. Context.LazyReadsAfter(open)],
            EvaluatedFirst = EvaluatedFirst(split),
        };
        return proof.Obstacles().Append(Stage.LaterAppend(Context, open)).Append(Stage.SharingReader(Context));
    }

    private List<SyntaxNode> EvaluatedFirst(MethodSplit? split) =>
        split is null ? [GivenPath!] : [.. split.PathOperands(Call), .. split.Moved];

    /// <summary>The path is now worked out first, and the object and some arguments are evaluated for both methods.</summary>
    private bool KeepsOrder(SyntaxNode statement, MethodSplit? split)
    {
        var first = EvaluatedFirst(split);
        var passed = Evaluation.Preceding(Context.Model, (SyntaxNode?)(split is null ? GivenPath : null) ?? Site, statement)
            .Where(operand => !Declarations.IsAssigned(operand)).ToList();
        if (split is not null)
        {
            var repeated = split.KeptOperands(Call).Intersect(split.PathOperands(Call))
                .Append(Call.Receiver).OfType<ExpressionSyntax>().ToList();
            if (!repeated.TrueForAll(IsOneValue))
            {
                return false;
            }

            passed.AddRange(repeated.Concat(split.KeptOperands(Call)));
        }

        return passed.TrueForAll(operand => Context.IsUnchangedBy(operand, first));
    }

    /// <summary>A getter or a <c>new</c> can give another object each time. Equal strings cannot be told apart.</summary>
    private bool IsOneValue(ExpressionSyntax operand) => Context.Model.SymbolOf(operand) switch
    {
        _ when Context.Model.GetTypeInfo(operand).Type?.SpecialType == SpecialType.System_String => true,
        IPropertySymbol property => Context.Sources.IsOwn(property) && !property.IsAbstract && Declarations.Of(property) is null,
        var symbol => symbol is ILocalSymbol or IParameterSymbol or IFieldSymbol || Context.Model.GetConstantValue(operand).HasValue,
    };
}
