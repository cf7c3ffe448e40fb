using System.Runtime.CompilerServices;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Paths;

namespace SafeWrite.Analyzers.Flow;

/// <summary>How the analysed method ends on one way through it.</summary>
internal sealed record Outcome(State State, Value Result);

/// <summary>The record that a pass keeps as it goes.</summary>
/// <param name="project">The code.</param>
/// <param name="definedBy">The operands of the helper or member whose definition is being worked out; null for a method's own pass.</param>
/// <param name="token">Cancels the pass.</param>
internal sealed class Trace(Project project, Value[]? definedBy, CancellationToken token)
{
    private readonly Dictionary<Value, List<Value>> held = [];
    private readonly Dictionary<Value, (Value Value, PathKey? Key)> resolved = [];
    private int steps;

    public Project Project => project;

    public CancellationToken Token => token;

    /// <summary>Only a value is wanted, and nothing is recorded.</summary>
    public bool IsPure => definedBy is not null;

    public State State { get; set; } = State.Empty;

    /// <summary>The code changed a member, drew input, or looked for a free name.</summary>
    public bool Varies { get; set; }

    public Loop? Loop { get; set; }

    public int Horizon { get; set; }

    public List<FileEvent> Events { get; } = [];

    public List<Handle> Handles { get; } = [];

    public HolderLog Holders => field ??= new HolderLog(this);

    /// <summary>Those of the latest handles that are open where the pass stands.</summary>
    public IEnumerable<Handle> OpenHandles
    {
        get
        {
            for (var index = Math.Max(0, Handles.Count - Limits.Witnesses); index < Handles.Count; index++)
            {
                if (Handles[index].IsOpenIn(State))
                {
                    yield return Handles[index];
                }
            }
        }
    }

    public List<Outcome> Outcomes { get; } = [];

    /// <summary>Strings stored in members.</summary>
    public List<(Term Member, Value Value)> Stores { get; } = [];

    /// <summary>The calls that give a path to a method of the project that the pass does not walk.</summary>
    public List<Call> Handovers { get; } = [];

    /// <summary>The project's members that the paths so far were built from, and that can be assigned to.</summary>
    public HashSet<ISymbol> PathVariables { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The paths written or deleted so far, as the code spelled them.</summary>
    public Dictionary<Value, PathKey> ChangedPaths { get; } = [];

    /// <summary>Events whose result was compared with other content.</summary>
    public EventSet Compared { get; set; }

    /// <summary>Events whose result had some other use.</summary>
    public EventSet Used { get; set; }

    public int Birth => IsPure ? int.MaxValue : Events.Count;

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

    public FileEvent Record(FileEvent happened)
    {
        if (IsPure)
        {
            return happened;
        }

        (happened.Number, happened.State, happened.Loop, happened.Horizon) = (Events.Count, State, Loop, Horizon);
        Events.Add(happened);
        happened.Handle?.Uses.Add(happened);
        var one = EventSet.Of(happened.Number);
        State = State.After(one);
        return happened;
    }

    public FileEvent Record(Effect effect, Handle handle, Frame frame, SyntaxNode origin) =>
        Record(new FileEvent(effect, frame, origin) { Handle = handle, Path = handle.Opening.Path });

    public Handle Open(FileEvent opening, OpenMode mode)
    {
        Handles.Add(Record(opening).Handle = new Handle(opening, mode) { Birth = Birth });
        return opening.Handle!;
    }

    public EventSet Since(int number) => EventSet.Range(number, Events.Count);

    public PathKey? Resolve(Value value)
    {
        if (IsPure)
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

    public Opaque Unknown(Value[] inputs, EventSet sources = default, PathTraits traits = PathTraits.None) => new(inputs, sources) { Birth = Birth, Traits = traits };

    public Value Either(Value first, Value second)
    {
        if (first.Equals(second) || Constant.Null.Equals(second) || PathFunctions.IsLongForm(second))
        {
            return first;
        }

        if (Constant.Null.Equals(first) || PathFunctions.IsLongForm(first))
        {
            return second;
        }

        // A helper takes the same branch each time that it is given the same operands.
        return IsPure ? Term.Of("either", [first, second, .. definedBy!]) : new Choice([first, second]) { Birth = Birth };
    }

    public State? Join(State? first, State? second) => first is null ? second : second is null || ReferenceEquals(first, second) ? first : new State(
        Bindings.Join(first.Variables, second.Variables, this), first.May | second.May, first.Must & second.Must, first.Done | second.Done, first.Failure ?? second.Failure);

    /// <summary>Notes that an object, or a variable that a loop changes, now has a hold on the value.</summary>
    public void Hold(Value holder, Value value)
    {
        if (!held.TryGetValue(holder, out var values))
        {
            held[holder] = values = [];
        }

        values.Add(value);
    }

    /// <summary>Whether one of the values is a stream, or has a handle in it.</summary>
    public bool CanCarryContent(Value[] values)
    {
        foreach (var value in values)
        {
            if (value is Channel || HandlesOf(value).Count > 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The handles that the value is, wraps or holds.</summary>
    public IReadOnlyList<Handle> HandlesOf(Value? value, bool ownedOnly = false)
    {
        if (Handles.Count == 0 || value is null || (value is not (Handle or Channel or Choice) && (held.Count == 0 || !held.ContainsKey(value))))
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

            var inner = next is Choice || (next is Channel channel && (channel.Owns || !ownedOnly)) ? next.Inputs : [];
            foreach (var part in held.TryGetValue(next, out var values) ? inner.Concat(values) : inner)
            {
                pending.Push(part);
            }
        }

        return found;
    }
}
