using SafeWrite.Analyzers.Values;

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

    /// <summary>The handles that some way here has opened, and has neither closed nor given away.</summary>
    public ImmutableList<Handle> Open { get; init; } = ImmutableList<Handle>.Empty;

    /// <summary>The order of events alone, which is all that is asked once the pass is over.</summary>
    public State WithoutVariables() => this with { Variables = Bindings.Empty };

    /// <summary>The sets are often one and the same, and then stay so.</summary>
    public State After(EventSet happened)
    {
        var may = May | happened;
        return this with
        {
            May = may,
            Must = Must.IsSame(May) ? may : Must | happened,
            Done = Done.IsSame(May) ? may : Done | happened,
        };
    }
}
