namespace SafeWrite.Analyzers.Code;

/// <summary>
/// A set of a method's operands: its receiver and its parameters. Parameters past the sixty-second count as one.
/// </summary>
internal readonly record struct Operands(ulong Bits)
{
    public static readonly Operands Receiver = new(1);
    public static readonly Operands All = new(ulong.MaxValue);

    private const ulong Last = 1UL << 63;

    public bool IsEmpty => Bits == 0;

    public bool HasReceiver => (Bits & 1) != 0;

    public bool HasParameters => Bits > 1;

    /// <summary>The same operands of an extension method, where the call puts the first before the dot.</summary>
    public Operands AsExtensionCall => new((Bits >> 1) | (Bits & Last));

    /// <summary>
    /// The same operands of a member of an extension block, where the call passes the receiver as an argument.
    /// </summary>
    public Operands AsStaticCall => new((Bits << 1) | (Bits & Last));

    public static Operands operator |(Operands first, Operands second) => new(first.Bits | second.Bits);

    public static Operands operator &(Operands first, Operands second) => new(first.Bits & second.Bits);

    public static Operands Parameter(int ordinal) => new(1UL << Math.Min(ordinal + 1, 63));

    public static Operands Union(IEnumerable<Operands> sets) => sets.Aggregate(default(Operands), (all, one) => all | one);

    public bool HasParameter(int ordinal) => !(this & Parameter(ordinal)).IsEmpty;
}
