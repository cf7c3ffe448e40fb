using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

// This part: calls. The project's own methods are walked in the caller's state, if they can matter.
internal sealed partial class Evaluator
{
    private Call Bind(ISymbol member, IOperation operation, IOperation? instance,
        ImmutableArray<IArgumentOperation> arguments, Frame frame)
    {
        var receiver = instance is null ? null : new Argument(null, Evaluate(instance, frame), instance);
        var values = arguments.IsEmpty ? [] : new Argument[arguments.Length];
        for (var index = 0; index < values.Length; index++)
        {
            var (parameter, given) = (arguments[index].Parameter, arguments[index].Value);
            values[index] = new Argument(parameter, parameter?.RefKind == RefKind.Out
                ? Constant.Null
                : Evaluate(given, frame), given);
        }

        var isImplicit = member is IPropertySymbol { IsIndexer: true }
            || operation is IInvocationOperation { IsImplicit: true };
        return new Call(member, operation.Syntax, receiver, values) { IsImplicit = isImplicit };
    }

    /// <summary>A call that overload resolution gave up on, because an argument's type is missing.</summary>
    private Call? Recover(IInvalidOperation invalid, Frame frame)
    {
        if (RecoveredCall.Resolve(invalid, frame.Body.Model, Project, builder.Token) is not { } broken)
        {
            return null;
        }

        var receiver = broken.Instance is null
            ? broken.IsOnThis ? new Argument(null, frame.This, null) : null
            : new Argument(null, Evaluate(broken.Instance, frame), broken.Instance);
        return new Call(broken.Member, invalid.Syntax, receiver,
            [.. broken.Arguments.Select(argument =>
                new Argument(argument.Parameter, Evaluate(argument.Value, frame), argument.Value))]);
    }

    private Opaque Unresolved(IOperation operation, Frame frame)
    {
        var values = operation.Children.Select(child => Evaluate(child, frame)).ToArray();
        var name = ((operation.Syntax as InvocationExpressionSyntax)?.Expression ?? operation.Syntax)
            .GetLastToken().ValueText;
        var start = builder.Events.Count;
        var source = operation.Syntax is InvocationExpressionSyntax && LibraryVerbs.IsRemote(name)
            ? builder.Record(new FileEvent(Effect.Fetch, frame, operation.Syntax))
            : null;
        if (operation.Syntax is InvocationExpressionSyntax invocation)
        {
            var operands = operation.Children.Select((child, index) => new Argument(null, values[index], child));
            library.Serializers.ApplyByName(invocation, operands, values, frame);
        }

        var sources = builder.Since(start);
        foreach (var value in values)
        {
            if (value is Closure && LibraryVerbs.RunsOnce(name) && CanMatter(value))
            {
                Run(value, [], operation.Syntax, frame);
            }
            else
            {
                RunLater(value, [], frame);
            }

            library.Sequences.Drain(value, frame, operation.Syntax);
            library.Handles.UseBlindly(value, Value.SourcesOf(values) | builder.Since(start), frame, operation.Syntax);
            library.Pass(value, frame, operation.Syntax);
        }

        builder.Used |= Value.SourcesOf(values);
        return builder.Unknown(values, source is null ? sources : builder.Since(start), LibraryCalls.TraitsOfUnresolved(name));
    }

    private Value Invoke(Call call, Frame frame)
    {
        var method = (IMethodSymbol)call.Member;
        if (method.MethodKind == MethodKind.DelegateInvoke
            && Run(call.Receiver, [.. call.Arguments.Select(argument => argument.Value)], call.Syntax, frame) is { } answer)
        {
            return answer;
        }

        if (KnownTypes.IsDisposal(method.Name) && call.Receiver is { } disposed)
        {
            builder.Holders.NoteDisposal(disposed, frame, call.Syntax);
        }

        if (PathCalls.Apply(call) is { } path)
        {
            return path;
        }

        builder.Questions.NoteCall(call);
        if (method.Name is "Equals" or "SequenceEqual" && call.Operands.Length >= 2)
        {
            var first = builder.Events.Count;
            library.Sequences.Drain(call, frame);
            builder.Compared |= builder.Since(first);
            return Compare(call.Operands[0].Value, call.Operands[1].Value);
        }

        if (method is { Name: "StartsWith" or "EndsWith", ContainingType.SpecialType: SpecialType.System_String }
            && call.Arguments[0].Value is not Constant)
        {
            return Compare(call.Operands[0].Value, call.Operands[1].Value);
        }

        var isOwn = method.MethodKind != MethodKind.DelegateInvoke && Project.MayHaveCodeFor(method)
            && Project.Catalog.EntriesFor(method).Length == 0;
        if (call.IsCreation && Solution.Has(method))
        {
            NoteStoredPaths(call);
        }

        if (isOwn && !IsPlainStreamCall(call) && Follow(call, frame) is { } followed)
        {
            return followed;
        }

        return InvokeUnseen(call, isOwn, frame);
    }

    /// <summary>The project's own kind of stream is treated as any other, unless making one opens a file.</summary>
    private bool IsPlainStreamCall(Call call)
    {
        if (!call.IsCreation || !KnownTypes.IsChannel(call.Member.ContainingType))
        {
            return call.Receiver is Handle or StreamWrapper && !ApiCatalog.IsExtensionBlock(call.Member.ContainingType);
        }

        return Declarations.Of(call.Member) is not { } constructor
            || !Project.FileUses.HasInView(constructor, FileAccessKinds.Files, builder.Token);
    }

    /// <summary>A call whose body is not walked.</summary>
    private Value InvokeUnseen(Call call, bool isOwn, Frame frame)
    {
        if (isOwn && frame.Caller is null
            && Array.Exists(call.Arguments, argument => KnownTypes.CarriesPath(argument.Parameter?.Type)))
        {
            builder.UnfollowedPathCalls.Add(call);
        }

        var start = builder.Events.Count;
        var returned = RunCallbacks(call, isOwn, frame);
        var result = library.Invoke(call, frame, start, returned, isOwn
            ? LazyDefinition(call, frame, builder.State.Variables)
            : null);
        builder.Buffers.Note(call, result, frame);
        foreach (var argument in call.Arguments)
        {
            if (argument is { Parameter.RefKind: RefKind.Out or RefKind.Ref, Operation: { } target })
            {
                Assign(target, builder.Unknown(call.Values, result.Sources), frame);
            }
        }

        if (isOwn)
        {
            ForgetAssignedBy(call);
        }

        return result;
    }

    /// <summary>
    /// A path that a new object is given can come back later as that object's parameter, or as a record's property.
    /// </summary>
    private void NoteStoredPaths(Call creation)
    {
        foreach (var argument in creation.Arguments.Where(argument => KnownTypes.CarriesPath(argument.Parameter?.Type)))
        {
            var parameter = argument.Parameter!.OriginalDefinition;
            var holders = parameter.ContainingType.GetMembers()
                .Where(member => member is IPropertySymbol
                    && member.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase));
            builder.Stores.AddRange(
                holders.Append(parameter).Select(holder => (new Term(holder, [PathShape.AnyObject]), argument.Value)));
        }
    }

    /// <returns>Null where no callee is walked.</returns>
    private Value? Follow(Call call, Frame frame)
    {
        if (call.IsCreation && Declarations.Of(call.Member) is null)
        {
            return !builder.IsValueOnly && policy.IsTracked(call, frame) ? Construct(call, null, frame) : null;
        }

        var dispatch = policy.DispatchOf(call, frame);
        var bodies = dispatch.Bodies.Select(declaration => Project.BodyOf(declaration, builder.Token))
            .Where(body => body?.Graph is not null).ToList();
        if (bodies.Count == 0)
        {
            return null;
        }

        var (before, after, result) = (builder.State, default(State), default(Value));
        foreach (var body in dispatch.HasOthers ? bodies.Append(null) : bodies)
        {
            builder.State = before;
            var returned = body is not null ? Follow(call, body, frame) : SkipOtherImplementations(call, frame);
            (after, result) = (builder.Join(after, builder.State), EitherImplementation(result, returned));
        }

        builder.State = after!;
        foreach (var argument in call.Arguments.Where(argument =>
            argument.Value is Closure { HasRun: false } && frame.Caller is null))
        {
            // The callee has kept it, and anything can run it from now on.
            RunLater(argument.Value, [], frame);
        }

        return result;
    }

    /// <summary>The branch for the implementations that touch no file. They may still close or keep a handle.</summary>
    private Opaque? SkipOtherImplementations(Call call, Frame frame)
    {
        foreach (var argument in call.Arguments)
        {
            library.Handles.RecordAll(Effect.HandleEscapes, argument.Value, frame, call.Syntax);
        }

        return KnownTypes.CarriesPath(call.ResultType) ? builder.Unknown(call.Values) : null;
    }

    /// <summary>
    /// Whichever implementation answers whether a file exists, the same one is there when the file is used.
    /// </summary>
    private Value? EitherImplementation(Value? first, Value? second) => (first, second) switch
    {
        (null, _) or (not ExistsResult, ExistsResult) => second,
        (ExistsResult, _) or (_, null) => first,
        _ => builder.Either(first, second),
    };

    private Value Follow(Call call, Body body, Frame frame)
    {
        if (call.IsCreation)
        {
            return Construct(call, body, frame);
        }

        var (start, variables) = (builder.Events.Count, builder.State.Variables);
        var result = Enter(body, call, frame)!;
        if (result is Choice && KnownTypes.CarriesPath(call.ResultType) && !builder.EventsSince(start).Any(MovesContent))
        {
            // A path helper that looks around before it answers is still the same helper at each call.
            return Term.Of(HeadOf(call.Member), call.Values, LazyDefinition(call, frame, variables));
        }

        var isLazy = KnownTypes.IsDeferredSequence(call.ResultType) && body.IsIterator;
        return isLazy ? library.Sequences.Postpone(start, call, frame, keepsOperands: false) : result;
    }

    private static bool MovesContent(FileEvent happened) =>
        (happened.Writes && happened.Effect != Effect.Append)
        || happened.Effect is Effect.Read or Effect.HandleRead or Effect.ExternalRead or Effect.Delete;

    private Instance Construct(Call call, Body? constructor, Frame frame)
    {
        var made = new Instance(call, default) { CreatedAtEvent = builder.CreatedAtEvent };
        if (constructor is not null)
        {
            Enter(constructor, new Call(call.Member, call.Syntax, new Argument(null, made, null), call.Arguments), frame);
        }
        else
        {
            // A primary constructor has no body, and its parameters live on in the object.
            foreach (var argument in call.Arguments.Where(argument => builder.HandlesOf(argument.Value).Count > 0))
            {
                builder.Hold(made, argument.Value);
                library.Handles.RecordAll(Effect.HandleStored, argument.Value, frame, call.Syntax);
            }
        }

        return made;
    }

    private Value? Enter(Body body, Call call, Frame caller)
    {
        if (body.Graph is null)
        {
            return null;
        }

        // Called through its class, a member of an extension block gets its receiver as the first argument.
        var skipped = Declarations.IsStaticFormOfExtension(call.Member, body.Declaration) ? 1 : 0;
        var self = skipped == 0
            ? call.Receiver
            : Array.Find(call.Arguments, argument => argument.Parameter?.Ordinal == 0)?.Value;
        var frame = new Frame(body, self ?? caller.This, caller, call)
        {
            Graph = body.Graph,
            IsOneOfSeveral = !builder.IsValueOnly && policy.HasSeveralTargets(call),
            ShowsOwnFiles = builder.IsValueOnly || policy.OwnFilesMatter(call, body.Declaration, caller),
        };
        var (before, lambdas) = (builder.State.Variables, lambdasMade);
        var given = Array.FindAll(call.Arguments, argument =>
            argument.Parameter?.Ordinal - skipped is >= 0 and var at && at < body.Parameters.Length);
        foreach (var argument in given)
        {
            builder.Bind(body.Parameters[argument.Parameter!.Ordinal - skipped], argument.Value);
        }

        var failure = builder.State.Failure;
        var result = new GraphWalker(this, builder, frame).Walk();
        builder.State = builder.State with { Failure = failure };
        foreach (var argument in given)
        {
            if (argument is { Parameter.RefKind: RefKind.Out or RefKind.Ref, Operation: { } target })
            {
                Assign(target, builder.State.Variables[body.Parameters[argument.Parameter.Ordinal - skipped]]!, caller);
            }
        }

        // A lambda can outlive the call, and take its variables along.
        if (lambdas == lambdasMade && !builder.IsValueOnly)
        {
            builder.State = builder.State with { Variables = builder.State.Variables.Without(frame.Owns, before) };
        }

        return result;
    }
}
