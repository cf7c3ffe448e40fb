using SafeWrite.Analyzers.Paths;

namespace SafeWrite.Analyzers.Flow;

internal enum FailureKind
{
    /// <summary>Control has left a <c>catch</c> block in the ordinary way.</summary>
    Swallowed,

    /// <summary>Control is in a <c>finally</c> block.</summary>
    Finally,
}

/// <summary>Control can be here although one of the covered events threw, and nothing has asked whether it did.</summary>
internal sealed record Failure(FailureKind Kind, EventSet Covers);

/// <summary>What is known at one point of a method.</summary>
/// <param name="Variables">The values of locals, parameters and members.</param>
/// <param name="May">The events on some way here.</param>
/// <param name="Must">The events on every way here.</param>
/// <param name="Done">The events on some way here that threw nothing.</param>
/// <param name="Failure">A failure that the code may be ignoring.</param>
internal sealed record State(Bindings Variables, EventSet May, EventSet Must, EventSet Done, Failure? Failure)
{
    public static readonly State Empty = new(Bindings.Empty, default, default, default, null);
}

/// <summary>A persistent map that remembers its changes, so that joining two branches costs only what they changed.</summary>
internal sealed class Bindings
{
    public static readonly Bindings Empty = new(ImmutableDictionary<object, Value>.Empty, null, null);

    private readonly ImmutableDictionary<object, Value> values;
    private readonly Bindings? previous;
    private readonly object? changed;
    private readonly int depth;

    private Bindings(ImmutableDictionary<object, Value> values, Bindings? previous, object? changed)
    {
        (this.values, this.previous, this.changed, depth) = (values, previous, changed, (previous?.depth ?? 0) + 1);
        Members = changed is Term ? this : previous?.Members;
    }

    /// <summary>The bindings as of the last change to a member; null if there was none.</summary>
    public Bindings? Members { get; }

    public Value? this[object key] => values.TryGetValue(key, out var value) ? value : null;

    public static Bindings Join(Bindings first, Bindings second, Trace trace)
    {
        if (first == second)
        {
            return first;
        }

        var keys = new HashSet<object>();
        var (a, b) = (first, second);
        while (a != b)
        {
            trace.Step();
            ref var later = ref a.depth >= b.depth ? ref a : ref b;
            keys.Add(later.changed!);
            later = later.previous!;
        }

        foreach (var key in keys)
        {
            // A member that one branch did not assign has the value it came with; a local has none.
            var (x, y) = (first[key] ?? key as Term, second[key] ?? key as Term);
            a = a.With(key, x is null ? y! : y is null ? x : trace.Either(x, y));
        }

        return a;
    }

    /// <summary>Takes back the changes made since <paramref name="earlier"/> to the keys that have gone out of scope, so that later joins do not pay for them.</summary>
    public Bindings Without(Func<object, bool> isGone, Bindings earlier)
    {
        var (kept, seen) = (earlier, default(HashSet<object>));
        for (var change = this; change.depth > earlier.depth; change = change.previous!)
        {
            if (!isGone(change.changed!) && (seen ??= []).Add(change.changed!))
            {
                kept = kept.With(change.changed!, values[change.changed!]);
            }
        }

        return kept;
    }

    public Bindings With(object key, Value value) => new(values.SetItem(key, value), this, key);
}
