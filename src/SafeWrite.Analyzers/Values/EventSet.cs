namespace SafeWrite.Analyzers.Values;

/// <summary>An event, as far as a set of them needs to know.</summary>
internal interface INumbered
{
    int Number { get; }
}

/// <summary>An immutable set of event numbers: a bit set whose leading run of full or empty words takes no room.</summary>
internal readonly struct EventSet
{
    private readonly ulong fill;
    private readonly int offset;
    private readonly ulong[]? words;

    private EventSet(ulong fill, int offset, ulong[] words) => (this.fill, this.offset, this.words) = (fill, offset, words);

    public bool IsEmpty => words is null;

    private int End => offset + (words?.Length ?? 0);

    private ulong this[int index] => index < offset ? fill : index < End ? words![index - offset] : 0;

    public static EventSet operator |(EventSet a, EventSet b) =>
        a.IsEmpty || a.words == b.words ? b : b.IsEmpty ? a : Combine(a, b, static (x, y) => x | y);

    public static EventSet operator &(EventSet a, EventSet b) =>
        a.IsEmpty || a.words == b.words ? a : b.IsEmpty ? b : Combine(a, b, static (x, y) => x & y);

    public static EventSet Of(int number) => new(0, number >> 6, [1UL << number]);

    /// <summary>From <paramref name="start"/> up to, but not including, <paramref name="end"/>.</summary>
    public static EventSet Range(int start, int end)
    {
        if (start >= end)
        {
            return default;
        }

        var words = new ulong[((end - 1) >> 6) - (start >> 6) + 1];
        for (var index = 0; index < words.Length; index++)
        {
            words[index] = ulong.MaxValue;
        }

        words[0] &= ulong.MaxValue << start;
        words[^1] &= ulong.MaxValue >> -end;
        return new EventSet(0, start >> 6, words);
    }

    /// <summary>True only if the sets are equal; false says nothing.</summary>
    public bool IsSame(EventSet other) => words == other.words;

    public bool Contains(INumbered? member) =>
        member is not null && (this[member.Number >> 6] & (1UL << member.Number)) != 0;

    public IEnumerable<int> Numbers()
    {
        for (var index = fill == 0 ? offset : 0; index < End; index++)
        {
            var word = this[index];
            for (var number = index << 6; word != 0; word >>= 1, number++)
            {
                if ((word & 1) != 0)
                {
                    yield return number;
                }
            }
        }
    }

    private static EventSet Combine(EventSet a, EventSet b, Func<ulong, ulong, ulong> combine)
    {
        var (start, end) = (Math.Min(a.offset, b.offset), Math.Max(a.End, b.End));
        var fill = combine(a[0], b[0]) == ulong.MaxValue ? ulong.MaxValue : 0;
        while (start < end && combine(a[start], b[start]) == fill)
        {
            start++;
        }

        while (end > start && combine(a[end - 1], b[end - 1]) == 0)
        {
            end--;
        }

        var words = new ulong[end - start];
        for (var index = start; index < end; index++)
        {
            words[index - start] = combine(a[index], b[index]);
        }

        return fill == 0 && words.Length == 0 ? default : new EventSet(fill, start, words);
    }
}
