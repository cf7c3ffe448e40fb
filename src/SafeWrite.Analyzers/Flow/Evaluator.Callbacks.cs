using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

// This part: lambdas and method groups. One runs where it is invoked, or where it is handed to a library
// that is known to run it at once. Any other may run at any later time, and so apart from what is open now.
internal sealed partial class Evaluator
{
    private readonly List<Closure> closures = [];
    private int lambdasMade;

    private static bool RunsCallbacksAtOnce(IMethodSymbol method) =>
        method.ContainingType.Name is "Enumerable" or "ParallelEnumerable" or "AsyncEnumerable" or "Parallel" or "Task"
            or "TaskFactory" or "Array" or "SafeFile" or "Regex"
        || method.Name is "ForEach" or "GetOrAdd" or "AddOrUpdate" || LibraryVerbs.RunsOnce(method.Name);

    private Closure Close(IFlowAnonymousFunctionOperation lambda, Frame frame)
    {
        lambdasMade++;
        var closure = new Closure(lambda, frame, builder.State) { CreatedAtEvent = builder.CreatedAtEvent };
        if (frame.Caller is null)
        {
            closures.Add(closure);
        }

        return closure;
    }

    private void RunRemainingLambdas()
    {
        // Running one can add more.
        for (var index = 0; index < closures.Count; index++)
        {
            if (closures[index] is { HasRun: false } closure)
            {
                builder.State = closure.State;
                RunLater(closure, [], closure.Frame);
            }
        }
    }

    /// <returns>What a callback that ran at once returned.</returns>
    private Value? RunCallbacks(Call call, bool isOwn, Frame frame)
    {
        Value? returned = null;
        foreach (var argument in call.Arguments)
        {
            if (argument.Value is not (Closure or MethodGroup) || TryRunWithLentStream(call, argument.Value, frame)
                || !CanMatter(argument.Value))
            {
                continue;
            }

            if (isOwn || !RunsCallbacksAtOnce((IMethodSymbol)call.Member))
            {
                RunLater(argument.Value, [], frame);
            }
            else if (call.Member.ContainingType.Name is "Task" or "TaskFactory" or "SafeFile" || LibraryVerbs.RunsOnce(call.Name))
            {
                returned = Run(argument.Value, [], call.Syntax, frame);
            }
            else
            {
                RunForEach(argument.Value, call, frame);
            }
        }

        return returned;
    }

    private void RunForEach(Value callback, Call call, Frame frame)
    {
        var before = builder.State;
        var enumerator = call.NameStartsWith("ForEach")
            ? library.Sequences.Enumerate(call.Values.FirstOrDefault(value => value is Sequence), frame, call.Syntax)
            : null;
        var loop = builder.Loop =
            new Loop(builder.Record(new FileEvent(Effect.LoopStart, frame, call.Syntax)), builder.Loop);
        var item = builder.Record(new FileEvent(Effect.LoopItem, frame, call.Syntax));
        var result = Run(callback, [builder.Unknown(call.Values, EventSet.Of(item.Number))],
            (callback as MethodGroup)?.Syntax ?? call.Syntax, frame);
        library.Sequences.Drain(result, frame, call.Syntax);
        library.Handles.RecordAll(Effect.HandleEscapes, result, frame, call.Syntax);
        (loop.Repeated, loop.End, builder.Loop) = (builder.State.Done, builder.Events.Count, loop.Outer);
        library.Handles.RecordAll(Effect.Close, enumerator, frame, call.Syntax);
        builder.State = builder.Join(before, builder.State)!;
    }

    private Value Subscribe(IEventAssignmentOperation subscription, Frame frame)
    {
        var source = subscription.EventReference as IEventReferenceOperation;
        var call = source is null ? null : Bind(source.Event, source, source.Instance, NoArguments, frame);
        var handler = Evaluate(subscription.HandlerValue, frame);
        if (call is not null && Project.Catalog.EntriesFor(call.Member).Any(entry => entry.Verb == Verb.Stream))
        {
            var pull = builder.Record(new FileEvent(Effect.ExternalRead, frame, call.Syntax));
            var delivered = builder.Unknown(call.Values, EventSet.Of(pull.Number));
            RunLater(handler, [delivered, delivered], frame);
        }
        else if (handler is Closure)
        {
            RunLater(handler, [], frame);
        }

        return handler;
    }

    private bool CanMatter(Value callback) => !builder.IsValueOnly && (callback is not Closure closure
        || builder.Handles.Count > 0
        || policy.TouchesFile(closure)
        || Assignments.MayAssignCaptured(closure.Lambda.Syntax));

    private void RunLater(Value callback, Value[] arguments, Frame frame)
    {
        if (callback is not Closure closure || !CanMatter(callback))
        {
            return;
        }

        var (before, start, callbackStart, loop) =
            (builder.State, builder.Events.Count, builder.CallbackStart, builder.Loop);
        (builder.CallbackStart, builder.Loop, builder.State) = (start, null, before with { Failure = null });
        library.Handles.RecordAll(
            Effect.HandleStored, Run(callback, arguments, closure.Lambda.Syntax, frame), closure.Frame,
            closure.Lambda.Syntax);

        // What it does to files is no part of this method's order; what it does to this method's handles may be.
        var may = builder.EventsSince(start).Where(later => later.Handle?.Opening.Number < start)
            .Aggregate(before.May, (set, later) => set | EventSet.Of(later.Number));
        (builder.CallbackStart, builder.Loop, builder.State) =
            (callbackStart, loop,
                before with { Variables = Bindings.Join(before.Variables, builder.State.Variables, builder), May = may });
    }

    /// <returns>Null where the callback is not known.</returns>
    private Value? Run(Value? callback, Value[] arguments, SyntaxNode site, Frame caller)
    {
        Value ArgumentAt(int index) => index < arguments.Length ? arguments[index] : builder.Unknown([]);

        if (callback is MethodGroup group)
        {
            var receiver = group.Receiver is null ? null : new Argument(null, group.Receiver, null);
            var given = group.Method.Parameters.Select(parameter =>
                new Argument(parameter, ArgumentAt(parameter.Ordinal), null));
            return Invoke(new Call(group.Method, site, receiver, [.. given]), caller);
        }

        if (callback is not Closure { IsRunning: false, Frame: { Graph: { } outer } home } closure)
        {
            return null;
        }

        foreach (var parameter in closure.Lambda.Symbol.Parameters)
        {
            builder.Bind(parameter, ArgumentAt(parameter.Ordinal));
        }

        var frame = new Frame(home.Body, home.This, home.Caller, home.Call)
        {
            Graph = outer.GetAnonymousFunctionControlFlowGraph(closure.Lambda, builder.Token),
            IsLambda = true,
            ShowsOwnFiles = home.ShowsOwnFiles,
        };
        (closure.HasRun, closure.IsRunning) = (true, true);
        var result = new GraphWalker(this, builder, frame).Walk();
        closure.IsRunning = false;
        return result;
    }
}
