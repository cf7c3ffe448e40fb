using Microsoft.CodeAnalysis.FlowAnalysis;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>An open file.</summary>
internal sealed class Handle(FileEvent opening, OpenMode mode) : Opaque([], EventSet.Of(opening.Number))
{
    public FileEvent Opening => opening;

    public OpenMode Mode => mode;

    /// <summary>What is done with the handle after it is opened, in order.</summary>
    public List<FileEvent> Uses { get; } = [];

    /// <summary>Text goes through it, by a writer of its own or one around it.</summary>
    public bool CarriesText { get; set; }

    /// <summary>Its writer flushes each line, as a log's does.</summary>
    public bool FlushesAtOnce { get; set; }

    public bool IsLostInBrokenCode { get; set; }

    public bool IsClosed => Any(Effect.Close);

    /// <summary>Code that the pass did not see can use it.</summary>
    public bool Outlives => Any(Effect.HandleEscapes) || (Any(Effect.HandleStored) && !IsClosed);

    /// <summary>It has the right to write, as <c>FileMode.Open</c> alone gives, and is just a reader.</summary>
    public bool IsOnlyRead =>
        opening.Effect == Effect.OpenWithoutTruncating && Any(Effect.HandleRead)
        && Uses.TrueForAll(use => use == opening || use.Effect is Effect.HandleRead or Effect.Close
            || use is { Effect: Effect.Seek, Entry: not null });

    public bool IsReturned => Uses.Exists(use => use is { Effect: Effect.HandleStored, Operands.Length: 0 });

    /// <summary>The events that everything written through it was computed from.</summary>
    public EventSet Content =>
        Uses.Aggregate(default(EventSet), (sources, use) => use.Effect == Effect.HandleWrite
            ? sources | use.Content
            : sources);

    /// <summary>The pass did not see it opened: it came from a field or a helper. Its path is that member.</summary>
    public bool IsAdopted => opening.Entry is null && opening.Effect == Effect.OpenWithoutTruncating;

    public bool IsStoredIn(Value member) => All(Effect.HandleStored).Any(store => store.Operands.Contains(member));

    public bool Any(Effect effect) => Uses.Exists(use => use.Effect == effect);

    public IEnumerable<FileEvent> All(Effect effect) => Uses.Where(use => use.Effect == effect);

    /// <summary>The other is not this one, nor one that another branch opens in its place.</summary>
    public bool CanCoexistWith(Handle? other) =>
        other is null || other.Opening.Follows(opening) || opening.Follows(other.Opening);

    /// <summary>Opened before the event, and not closed or given away on any way to it.</summary>
    public bool IsOpenAt(FileEvent point) =>
        opening.Number >= point.CallbackStart && IsOpenIn(point.State) && !opening.HasFailedAt(point);

    public bool IsOpenIn(State state) =>
        state.May.Contains(opening)
        && !Uses.Exists(use => use.Effect is Effect.Close or Effect.HandleEscapes && state.May.Contains(use));
}

/// <summary>A reader, writer or stream over other values, or over a source that can fail.</summary>
internal sealed class StreamWrapper(Value[] inner, bool owns, FileEvent? producer) : Opaque(inner)
{
    /// <summary>Whether disposing it closes what it wraps.</summary>
    public bool Owns => owns;

    public FileEvent? Producer => producer;

    /// <summary>The call that made it around what it wraps.</summary>
    public Call? Creation { get; init; }
}

/// <summary>A sequence that reads files when it is enumerated.</summary>
internal sealed class Sequence(FileEvent[] reads, Value[] inputs) : Opaque(inputs)
{
    public FileEvent[] Reads => reads;

    public override bool MayReadLazily => true;
}

/// <summary>The answer of an existence test.</summary>
internal sealed class ExistsResult(FileEvent test, bool isNegated) : Opaque([])
{
    public FileEvent Test => test;

    public bool IsNegated => isNegated;
}

/// <summary>The answer of an existence test in a loop of a path helper, where no events are recorded.</summary>
internal sealed class Probe(Value path, bool isNegated) : Opaque([])
{
    public Value Path => path;

    public bool IsNegated => isNegated;
}

/// <summary>A lambda with the frame that it captured.</summary>
internal sealed class Closure(IFlowAnonymousFunctionOperation lambda, Frame frame, State state) : Opaque([])
{
    public IFlowAnonymousFunctionOperation Lambda => lambda;

    public Frame Frame => frame;

    /// <summary>What was known where the lambda stands.</summary>
    public State State => state;

    public bool HasRun { get; set; }

    public bool IsRunning { get; set; }
}

/// <summary>A method group.</summary>
internal sealed class MethodGroup(IMethodSymbol method, Value? receiver, SyntaxNode syntax) : Opaque([])
{
    public IMethodSymbol Method => method;

    public Value? Receiver => receiver;

    public SyntaxNode Syntax => syntax;
}

/// <summary>An object that the pass saw made.</summary>
internal sealed class Instance : Opaque
{
    public Instance(Call creation, EventSet sources)
        : base([.. creation.Values], sources)
    {
        Creation = creation;

        // One that is given no path to stand for, or to keep, makes up its own.
        var isGivenPath = creation.Arguments.Any(argument => argument.Value is not Constant);
        var asTempFile = isGivenPath ? PathTraits.TempName : PathTraits.FreshByName;
        Traits = MemberNames.IsTempFile(creation.Member.ContainingType.Name) ? asTempFile : PathTraits.None;
    }

    public Call Creation { get; }
}

/// <summary>A child process, or its start settings, as it is put together.</summary>
internal sealed class Command(Value[] inputs) : Opaque(inputs)
{
    public Value? Program { get; set; }

    /// <summary>Arguments given as one string, which the runtime splits.</summary>
    public Value? CommandLine { get; set; }

    /// <summary>Arguments given one by one.</summary>
    public List<Value> Arguments { get; } = [];

    public IEnumerable<Value> Words => CommandLine is null ? Arguments : [CommandLine, .. Arguments];
}
