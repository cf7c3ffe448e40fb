using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Facts;

/// <summary>
/// Looks for evidence that a read and a write run beside themselves on one file. It goes outwards from the write, through
/// lambdas and then callers, and gives a way up at the first lock or at code whose habits it does not know.
/// </summary>
internal sealed class RivalFinder(CompilationContext project, FileEvent read, FileEvent write, CancellationToken token)
{
    private const string Tasks = "several tasks";
    private const string Requests = "requests";
    private const string Ticks = "the ticks of a timer";

    private static readonly ConditionalWeakTable<SyntaxNode, SyntaxNode[]> LocksIn = new();

    private readonly HashSet<SyntaxNode> visited = [];
    private readonly HashSet<(SyntaxNode? Block, SyntaxNode? LastWait, string Inputs)> startedOnce = [];
    private int callsAway;

    /// <summary>Rivals count unless each is shown to have its own file. For a warning, it is enough that their paths vary.</summary>
    public bool WantsProof { get; init; }

    /// <summary>The rivals are requests that come this way only through several calls, and so perhaps seldom.</summary>
    public bool AreRemote { get; private set; }

    public bool HasMetLock { get; private set; }

    public bool HasMetOwnFiles { get; private set; }

    private bool Yields => write.Chain.Concat(read.Chain).Any(Functions.AwaitsBy);

    /// <returns>What runs it more than once at a time, in words; null if nothing shows that.</returns>
    public string? Find()
    {
        var model = project.ModelOf(write.Site.SyntaxTree);
        var inputs = write is { IsDirect: true, PathSyntax: { } path }
            ? new PathInputs([path], usesThis: false, model)
            : InputsOfCall(model);
        return inputs is null ? null : Outwards(read.Site, write.Site, inputs);
    }

    /// <summary>The operands that the callee builds its path from; all of them where that is not known.</summary>
    private PathInputs? InputsOfCall(SemanticModel model)
    {
        if (write.Frame.Outermost is not { Call: { } call } frame)
        {
            return null;
        }

        var paths = project.FlowOf(frame.Body, token)?.At(write.Origin)
            .Select(inner => inner.Path?.AsValue()).OfType<Value>().ToList() ?? [];
        bool MayDecide(Argument operand) => operand == call.Instance || paths.Count == 0 || paths.Exists(path => PathKey.Mentions(
            path, part => part is Opaque || (part is Term { Head: IParameterSymbol used } && used.Name == operand.Parameter?.Name)));

        var given = call.Operands.Where(MayDecide).Select(operand => operand.Operation).Where(value => value is { IsImplicit: false });
        var whole = given.Where(value => KnownTypes.IsPath(value!.Type)).Select(value => value!.Syntax);
        return new PathInputs([.. given.Select(value => value!.Syntax)], usesThis: !call.Member.IsStatic, model, whole);
    }

    /// <summary>A <c>lock</c> has both ends in it, or the function has called something that may be one.</summary>
    private static bool IsLocked(SyntaxNode first, SyntaxNode last) =>
        LocksIn.GetValue(Functions.Around(last), FindLocks).Any(node => node is LockStatementSyntax
            ? node.Contains(first) && node.Contains(last)
            : node.Span.End <= first.SpanStart && MayBeHeldAt(node, last));

    private static SyntaxNode[] FindLocks(SyntaxNode function) =>
        [.. Functions.NodesOf(function).Where(node => node is LockStatementSyntax || HostNames.Locking.AnyIn(Functions.NameCalledBy(node) ?? ""))];

    /// <summary>What a <c>using</c> takes, it gives back at its end.</summary>
    private static bool MayBeHeldAt(SyntaxNode taking, SyntaxNode point) => Functions.UsingOf(taking) switch
    {
        UsingStatementSyntax scope => scope.Contains(point),
        { Parent: BlockSyntax block } => block.Contains(point),
        _ => true,
    };

    /// <param name="first">Where the read starts.</param>
    /// <param name="last">The write, or a call or method group that leads to both.</param>
    /// <param name="inputs">What decides the file there.</param>
    /// <param name="isStarted">The code around <paramref name="last"/> goes on without waiting for it.</param>
    private string? Outwards(SyntaxNode first, SyntaxNode last, PathInputs inputs, bool isStarted = false)
    {
        if (IsLocked(first, last))
        {
            HasMetLock = true;
            return null;
        }

        var function = Functions.Around(last);
        if (isStarted && last.Ancestors().TakeWhile(node => node != function).FirstOrDefault(Functions.IsLoop) is { } loop)
        {
            return On(loop, inputs, Tasks);
        }

        if (function is AnonymousFunctionExpressionSyntax)
        {
            // A read outside the lambda is made once, and each run starts from the same content on purpose.
            return function.Contains(first) ? FromCallback(function, inputs, isStarted) : null;
        }

        var model = project.ModelOf(function.SyntaxTree);
        var returnsEarly = (isStarted && Functions.IsReturned(last)) || (Functions.IsAsync(function) && Yields);
        return CallbackStarts.HandlesRequests(function, model, token)
            ? On(function, inputs, Requests)
            : FromCallers(function, inputs, returnsEarly);
    }

    private string? FromCallback(SyntaxNode callback, PathInputs inputs, bool isStarted)
    {
        var call = Functions.CallGiven(callback)!;
        return CallbackStarts.Of(callback, project.ModelOf(callback.SyntaxTree), token) switch
        {
            CallbackStart.InParallelLoop => On(callback, inputs, "the passes of a parallel loop"),
            CallbackStart.OnTimer => On(callback, inputs, Ticks),
            CallbackStart.ForEachRequest => On(callback, inputs, Requests),
            CallbackStart.InTurn when isStarted || (IsAsync(callback) && Yields) => On(callback, inputs, Tasks),
            CallbackStart.InTurn when WantsProof || !inputs.VaryWithin(callback) => Outwards(call, call, inputs),
            CallbackStart.OnAnotherThread when WantsProof || !inputs.VaryWithin(callback) => FromStart(call, inputs),
            _ => null,
        };
    }

    /// <summary>The call runs the code on another thread, or returns while it is still running.</summary>
    private string? FromStart(SyntaxNode call, PathInputs inputs)
    {
        var isStarted = !Functions.IsWaitedFor(call);

        // Two starts are rivals where one block has both, and nothing waits between them.
        var wait = Functions.NodesOf(Functions.Around(call)).LastOrDefault(node => node.Span.End <= call.SpanStart
            && (node is AwaitExpressionSyntax || Functions.NameCalledBy(node) is "Wait" or "WaitAll" or "Join"));
        var statement = call.Ancestors().FirstOrDefault(outer => outer is StatementSyntax or ArrowExpressionClauseSyntax);
        var block = statement?.Parent is GlobalStatementSyntax topLevel ? topLevel.Parent : statement?.Parent;
        var isSecond = isStarted && call.Parent is not ReturnStatementSyntax && !startedOnce.Add((block, wait, inputs.Spelling));
        return isSecond ? Tasks : Outwards(call, call, inputs, isStarted);
    }

    /// <param name="callee">A method that leads to the read and the write.</param>
    /// <param name="inputs">What decides the file there.</param>
    /// <param name="returnsEarly">It can return while they are still running.</param>
    private string? FromCallers(SyntaxNode callee, PathInputs inputs, bool returnsEarly)
    {
        if (visited.Count >= Limits.RivalCallers || !visited.Add(callee))
        {
            return null;
        }

        var calls = project.Names.NamesOfCallsTo(callee).SelectMany(project.Names.Calls)
            .Where(call => !call.IsCreation && project.Callers.Runs(call, callee, token));
        callsAway++;
        var found = calls.Select(call => FromCaller(call, callee, inputs, returnsEarly)).FirstOrDefault(rivals => rivals is not null);
        callsAway--;
        return found;
    }

    private string? FromCaller(WrittenCall call, SyntaxNode callee, PathInputs inner, bool returnsEarly)
    {
        if (inner.At(call, callee, project.ModelOf(call.Syntax.SyntaxTree)) is not { } inputs)
        {
            // The parameters of a method group are the items of whatever runs it.
            return WantsProof && !inner.DifferByItemOf(callee) ? FromCallback(call.Syntax, inner, isStarted: false) : null;
        }

        if (call.Arguments is null && Declarations.ParametersOf(callee) is not null)
        {
            return FromCallback(call.Syntax, inputs, isStarted: false);
        }

        return returnsEarly ? FromStart(call.Syntax, inputs) : Outwards(call.Syntax, call.Syntax, inputs);
    }

    private static bool IsAsync(SyntaxNode callback) => callback is AnonymousFunctionExpressionSyntax && Functions.IsAsync(callback);

    private string? On(SyntaxNode scope, PathInputs inputs, string rivals)
    {
        var varies = WantsProof ? rivals is not (Requests or Ticks) && inputs.DifferByItemOf(scope) : inputs.VaryWithin(scope);
        HasMetOwnFiles |= varies;
        AreRemote = rivals == Requests && callsAway > 1;
        return varies ? null : rivals;
    }
}
