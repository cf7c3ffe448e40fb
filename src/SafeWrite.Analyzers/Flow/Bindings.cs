using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>
/// A persistent map that remembers its changes, so that joining two branches costs only what they changed.
/// </summary>
internal sealed class Bindings
{
    public static readonly Bindings Empty = new();

    private const int Bits = 3;
    private const int Mask = (1 << Bits) - 1;

    // A trie over the keys' hashes. A slot holds nothing, more slots, or the change that bound a key of that hash.
    private readonly object? trie;
    private readonly Bindings? previous;
    private readonly Bindings? sameHash;
    private readonly object? changed;
    private readonly Value? value;
    private readonly int hash;
    private readonly int depth;

    private Bindings() => Members = this;

    private Bindings(Bindings previous, object changed, Value value, Bindings? members)
    {
        (this.previous, this.changed, this.value, hash, depth) =
            (previous, changed, value, changed.GetHashCode(), previous.depth + 1);
        Members = members ?? this;
        var shadowed = previous.Latest(hash);
        sameHash = shadowed?.changed!.Equals(changed) == true ? shadowed.sameHash : shadowed;
        trie = Place(previous.trie, 0);
    }

    /// <summary>
    /// The bindings of fields and properties alone. What outlives a pass keeps these, so that every value of every local
    /// need not stay in memory.
    /// </summary>
    public Bindings Members { get; }

    public Value? this[object key]
    {
        get
        {
            var change = Latest(key.GetHashCode());
            while (change is not null && !change.changed!.Equals(key))
            {
                change = change.sameHash;
            }

            return change?.value;
        }
    }

    public static Bindings Join(Bindings first, Bindings second, FlowBuilder builder)
    {
        if (first == second)
        {
            return first;
        }

        var keys = new HashSet<object>();
        var (a, b) = (first, second);
        while (a != b)
        {
            builder.Step();
            ref var later = ref a.depth >= b.depth ? ref a : ref b;
            keys.Add(later.changed!);
            later = later.previous!;
        }

        foreach (var key in keys)
        {
            // A member that one branch did not assign has the value it came with; a local has none.
            var (x, y) = (first[key] ?? key as Term, second[key] ?? key as Term);
            a = a.With(key, x is null ? y! : y is null ? x : builder.Either(x, y));
        }

        return a;
    }

    /// <summary>
    /// Takes back the changes made since <paramref name="earlier"/> to the keys that have gone out of scope, so that
    /// later joins do not pay for them.
    /// </summary>
    public Bindings Without(Func<object, bool> isGone, Bindings earlier)
    {
        var (kept, seen) = (earlier, default(HashSet<object>));
        for (var change = this; change.depth > earlier.depth; change = change.previous!)
        {
            if (!isGone(change.changed!) && (seen ??= []).Add(change.changed!))
            {
                kept = kept.With(change.changed!, change.value!);
            }
        }

        return kept;
    }

    public Bindings With(object key, Value value)
    {
        var members = key is Term ? new Bindings(Members, key, value, members: null) : Members;
        return new Bindings(this, key, value, members);
    }

    private Bindings? Latest(int wanted)
    {
        var slot = trie;
        for (var shift = 0; slot is not (null or Bindings); shift += Bits)
        {
            slot = ((Slot[])slot)[(wanted >> shift) & Mask].Content;
        }

        return slot is Bindings change && change.hash == wanted ? change : null;
    }

    /// <returns>A copy of the slot that has this change in it.</returns>
    private object Place(object? slot, int shift)
    {
        if (slot is null || (slot as Bindings)?.hash == hash)
        {
            return this;
        }

        var slots = new Slot[Mask + 1];
        if (slot is Bindings other)
        {
            slots[(other.hash >> shift) & Mask].Content = other;
        }
        else
        {
            Array.Copy((Slot[])slot, slots, slots.Length);
        }

        ref var own = ref slots[(hash >> shift) & Mask].Content;
        own = Place(own, shift + Bits);
        return slots;
    }

    private struct Slot
    {
        public object? Content;
    }
}
