using System.Runtime.CompilerServices;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>How the analysed method ends on one way through it.</summary>
internal sealed record Outcome(State State, Value Result);

/// <summary>A call that a pass did not follow, because the budget had run out.</summary>
/// <param name="Budget">Which.</param>
/// <param name="Call">Where.</param>
/// <param name="Paths">The paths that the call was given. What it does to them is unknown.</param>
internal sealed record Shortfall(Budget Budget, SyntaxNode Call, PathKey[] Paths);

/// <summary>The record that a pass keeps as it goes.</summary>
/// <param name="project">The code.</param>
/// <param name="definedBy">The operands of the helper or member whose definition is being worked out; null for a
/// method's own pass.</param>
/// <param name="token">Cancels the pass.</param>
internal sealed class FlowBuilder(CompilationContext project, Value[]? definedBy, CancellationToken token)
{
    private readonly Dictionary<Value, List<Value>> held = [];
    private readonly Dictionary<Value, (Value Value, PathKey? Key)> resolved = [];
    private int steps;
    private int stepsBeforeCall;

    public CompilationContext Project => project;

    public CancellationToken Token => token;

    /// <summary>Only a value is wanted, and nothing is recorded.</summary>
    public bool IsValueOnly => definedBy is not null;

    public State State { get; set; } = State.Empty;

    /// <summary>The code changed a member, drew input, or looked for a free name.</summary>
    public bool Varies { get; set; }

    /// <summary>The paths that a loop of a helper has found free, and stopped at.</summary>
    public HashSet<Value> FreeNames { get; } = [];

    public Loop? Loop { get; set; }

    public int CallbackStart { get; set; }

    public List<FileEvent> Events { get; } = [];

    public List<Handle> Handles { get; } = [];

    public HolderLog Holders => field ??= new HolderLog(this);

    public BufferLog Buffers => field ??= new BufferLog(this);

    public PathQuestions Questions => field ??= new PathQuestions(this);

    /// <summary>Whether a file is open where the pass stands.</summary>
    public bool HasOpenHandle => !State.Open.IsEmpty;

    public bool HasOpenWriter => State.Open.FindLast(handle => handle.Opening.Truncates) is not null;

    /// <summary>The calls that the pass did not follow because a budget had run out.</summary>
    public List<Shortfall> Shortfalls { get; } = [];

    public List<Outcome> Outcomes { get; } = [];

    /// <summary>Strings stored in members.</summary>
    public List<(Term Member, Value Value)> Stores { get; } = [];

    /// <summary>The calls that give a path to a method of the project that the pass does not walk.</summary>
    public List<Call> UnfollowedPathCalls { get; } = [];

    /// <summary>The project's members that the paths so far were built from, and that can be assigned to.</summary>
    public HashSet<ISymbol> PathVariables { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>
    /// The locals and parameters met so far that hold a path, and that a callback or local function assigns to.
    /// </summary>
    public HashSet<ISymbol> SharedVariables { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The paths written or deleted so far, as the code spelled them.</summary>
    public Dictionary<Value, PathKey> ChangedPaths { get; } = [];

    /// <summary>Events whose result was compared with other content.</summary>
    public EventSet Compared { get; set; }

    /// <summary>Events whose result had some other use.</summary>
    public EventSet Used { get; set; }

    public int CreatedAtEvent => IsValueOnly ? int.MaxValue : Events.Count;

    /// <exception cref="InsufficientExecutionStackException">The pass is past one of its caps.</exception>
    public void Step()
    {
        if (++steps > Limits.Steps || Events.Count > Limits.Events)
        {
            throw new InsufficientExecutionStackException();
        }

        if ((steps & 15) == 0)
        {
            token.ThrowIfCancellationRequested();
            RuntimeHelpers.EnsureSufficientExecutionStack();
        }
    }

    /// <summary>
    /// Each call of the analysed method has a share of its own, so that one large callee does not hide the next.
    /// </summary>
    public bool HasStepsForCallee(Frame caller)
    {
        stepsBeforeCall = caller.Depth == 0 ? steps : stepsBeforeCall;
        return steps - stepsBeforeCall < Limits.CalleeSteps && steps < Limits.Steps / 2 && Events.Count < Limits.Events / 2;
    }

    public void GiveUp(Budget budget, Call call, Frame frame)
    {
        var paths = call.Operands.Where(operand => KnownTypes.CarriesPath(operand.Type))
            .Select(operand => Resolve(operand.Value));
        Shortfalls.Add(new Shortfall(budget, frame.Caller is null
            ? call.Syntax
            : frame.Outermost.Call!.Syntax, [.. paths.OfType<PathKey>()]));
    }

    public FileEvent Record(FileEvent happened)
    {
        if (IsValueOnly)
        {
            return happened;
        }

        (happened.Number, happened.State, happened.Loop, happened.CallbackStart) =
            (Events.Count, State.WithoutVariables(), Loop, CallbackStart);
        Events.Add(happened);
        happened.Handle?.Uses.Add(happened);
        State = State.After(EventSet.Of(happened.Number));
        if (happened is { Effect: Effect.Close or Effect.HandleEscapes, Handle: { } closed }
            && State.Open.LastIndexOf(closed) is >= 0 and var index)
        {
            State = State with { Open = State.Open.RemoveAt(index) };
        }

        return happened;
    }

    public FileEvent Record(Effect effect, Handle handle, Frame frame, SyntaxNode origin) =>
        Record(new FileEvent(effect, frame, origin) { Handle = handle, Path = handle.Opening.Path });

    public Handle Open(FileEvent opening, OpenMode mode)
    {
        Handles.Add(Record(opening).Handle = new Handle(opening, mode) { CreatedAtEvent = CreatedAtEvent });
        State = State with { Open = State.Open.Add(opening.Handle!) };
        return opening.Handle!;
    }

    public IEnumerable<FileEvent> EventsSince(int number) =>
        Enumerable.Range(number, Events.Count - number).Select(index => Events[index]);

    public EventSet Since(int number) => EventSet.Range(number, Events.Count);

    public PathKey? Resolve(Value value)
    {
        if (IsValueOnly)
        {
            return null;
        }

        // Equal terms can still differ in the names that they make up, so only the very same value is known.
        if (!resolved.TryGetValue(value, out var known) || !ReferenceEquals(known.Value, value))
        {
            resolved[value] = known = (value, PathResolver.Resolve(value, project.Catalog.ScratchPatterns));
            foreach (var member in known.Key?.Members ?? [])
            {
                if (member is IFieldSymbol { IsReadOnly: false, IsConst: false } or IPropertySymbol { SetMethod: not null })
                {
                    PathVariables.Add(member);
                }
            }
        }

        return known.Key;
    }

    public void Bind(object key, Value value) => State = State with { Variables = State.Variables.With(key, value) };

    public Opaque Unknown(Value[] inputs, EventSet sources = default, PathTraits traits = PathTraits.None) =>
        new(inputs, sources) { CreatedAtEvent = CreatedAtEvent, Traits = traits };

    public Opaque ResultOf(Call call, Value[] inputs, EventSet sources, PathTraits traits = PathTraits.None) =>
        new(inputs, sources) { CreatedAtEvent = CreatedAtEvent, Traits = traits, Maker = call.Member };

    public Value Either(Value first, Value second)
    {
        if (first.Equals(second))
        {
            return second is Constant { IsUnsure: true } ? second : first;
        }

        if (PathFunctions.IsLongForm(first) || PathFunctions.IsLongForm(second))
        {
            return PathFunctions.IsLongForm(second) ? first : second;
        }

        // Null names no file and holds none, so only a branch on the other value needs to know of it.
        if (Constant.IsNull(first) != Constant.IsNull(second))
        {
            return Constant.Unsure(Constant.IsNull(first) ? second : first);
        }

        if (((second as StreamWrapper)?.Producer ?? (first as StreamWrapper)?.Producer) is { } producer
            && HandlesOf(first).Count + HandlesOf(second).Count == 0)
        {
            return new StreamWrapper([first, second], owns: true, producer) { CreatedAtEvent = CreatedAtEvent };
        }

        // A helper takes the same branch each time that it is given the same operands.
        return IsValueOnly ? Term.Of(PathFunctions.Either, [first, second, .. definedBy!])
            : new Choice([first, second]) { CreatedAtEvent = CreatedAtEvent };
    }

    public State? Join(State? first, State? second)
    {
        if (first is null || second is null || ReferenceEquals(first, second))
        {
            return first ?? second;
        }

        var variables = Bindings.Join(first.Variables, second.Variables, this);
        return new State(variables, first.May | second.May, first.Must & second.Must, first.Done | second.Done,
            first.Failure ?? second.Failure)
        {
            Open = first.Open == second.Open ? first.Open : first.Open.AddRange(second.Open.Except(first.Open)),
        };
    }

    /// <summary>Notes that an object, or a variable that a loop changes, now has a hold on the value.</summary>
    public void Hold(Value holder, Value value)
    {
        if (!held.TryGetValue(holder, out var values))
        {
            held[holder] = values = [];
        }

        values.Add(value);
    }

    public IEnumerable<Value> HeldBy(Value holder) => held.TryGetValue(holder, out var values) ? values : [];

    /// <summary>Whether one of the values is a stream, or has a handle in it.</summary>
    public bool CanCarryContent(Value[] values)
    {
        foreach (var value in values)
        {
            if (value is StreamWrapper || HandlesOf(value).Count > 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The handles that the value is, wraps or holds.</summary>
    public IReadOnlyList<Handle> HandlesOf(Value? value, bool ownedOnly = false)
    {
        if (Handles.Count == 0 || value is null
            || (value is not (Handle or StreamWrapper or Choice) && (held.Count == 0 || !held.ContainsKey(value))))
        {
            return [];
        }

        if (value is Handle only && !held.ContainsKey(only))
        {
            return new[] { only };
        }

        var (found, seen, pending) = (new List<Handle>(), new HashSet<Value>(), new Stack<Value>([value]));
        while (pending.Count > 0)
        {
            Step();
            var next = pending.Pop();
            if (!seen.Add(next))
            {
                continue;
            }

            if (next is Handle handle)
            {
                found.Add(handle);
            }

            var inner = next is Choice || (next is StreamWrapper channel && (channel.Owns || !ownedOnly)) ? next.Inputs : [];
            foreach (var part in held.TryGetValue(next, out var values) ? inner.Concat(values) : inner)
            {
                pending.Push(part);
            }
        }

        return found;
    }
}
