using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>One effect at one point of a method, or of something that it calls.</summary>
internal sealed class FileEvent(Effect effect, Frame frame, SyntaxNode origin) : INumbered
{
    public Effect Effect { get; set; } = effect;

    public Frame Frame => frame;

    /// <summary>The call that has the effect. It is inside a callee unless <see cref="IsDirect"/>.</summary>
    public SyntaxNode Origin => origin;

    public bool IsDirect => frame.Caller is null;

    /// <summary>The call in the analysed method that leads to the effect.</summary>
    public SyntaxNode Site => IsDirect ? origin : frame.Outermost.Call!.Syntax;

    /// <summary>The calls from <see cref="Site"/> down to <see cref="Origin"/>.</summary>
    public SyntaxNode[] Chain => [.. Frames.Select(outer => outer.Call?.Syntax).OfType<SyntaxNode>().Reverse(), origin];

    /// <summary>From the method that has the effect out to the analysed one.</summary>
    public IEnumerable<Frame> Frames
    {
        get
        {
            for (var outer = frame; outer is not null; outer = outer.Caller)
            {
                yield return outer;
            }
        }
    }

    /// <summary>The position in <see cref="MethodFlow.Events"/>.</summary>
    public int Number { get; set; }

    /// <summary>What was known just before the event.</summary>
    public State State { get; set; } = State.Empty;

    /// <summary>The innermost loop around the event.</summary>
    public Loop? Loop { get; set; }

    /// <summary>
    /// Events before this number happened before a callback was handed over, and may be long past when it runs.
    /// </summary>
    public int CallbackStart { get; set; }

    public CatalogEntry? Entry { get; init; }

    public PathKey? Path { get; set; }

    /// <summary>
    /// The expression at <see cref="Origin"/> that names <see cref="Path"/>: a string or a <c>FileInfo</c>.
    /// </summary>
    public SyntaxNode? PathSyntax { get; init; }

    /// <summary>The file that a move or copy takes its content from.</summary>
    public PathKey? Source { get; init; }

    /// <summary>The handle that the event opens or uses.</summary>
    public Handle? Handle { get; set; }

    /// <summary>The mode, where the call takes one and it is known.</summary>
    public FileMode? Mode { get; init; }

    /// <summary>The test behind a branch, the sequence behind a read, or the stream behind a pull.</summary>
    public FileEvent? Cause { get; init; }

    /// <summary>The events that the written content was computed from.</summary>
    public EventSet Content { get; init; }

    /// <summary>The same, with those of everything that goes through its handle.</summary>
    public EventSet AllContent => Content | (Handle?.Content ?? default);

    /// <summary>The call's other arguments; for a child process its command; for a kept handle the member.</summary>
    public Value[] Operands { get; init; } = [];

    /// <summary>A seek to the start, a length of zero, or a write of no content.</summary>
    public bool IsZero { get; init; }

    /// <summary>The type of the object that is serialized or deserialized.</summary>
    public ITypeSymbol? DataType { get; init; }

    /// <summary>A read that only feeds a copy.</summary>
    public bool IsCopySource { get; init; }

    /// <summary>For a deferred read: the file stays open between items.</summary>
    public bool IsStreaming { get; init; }

    /// <summary>A put of a constant number of bytes.</summary>
    public bool HasFixedSize => Entry is not null && Operands.Length switch
    {
        1 => Operands[0] is Elements,
        >= 3 => Operands[2] is Constant { Content: int } || Operands[0] is Elements,
        _ => false,
    };

    public bool Opens => Handle?.Opening == this;

    /// <summary>Changes what is under the path.</summary>
    public bool Writes => Effect
        is Effect.Truncate or Effect.OpenWithoutTruncating or Effect.Append or Effect.Create or Effect.Open
        or Effect.Move or Effect.Copy or Effect.Replace or Effect.Commit;

    /// <summary>Destroys the old content before the new is complete.</summary>
    public bool Truncates => Effect switch
    {
        Effect.Truncate or Effect.Copy => true,
        Effect.SetLength when Handle?.Opening.Effect == Effect.OpenWithoutTruncating => IsZero || CutsToNewContent,
        _ => false,
    };

    /// <summary>The file is written over from its start, and this gives it the length of the new content.</summary>
    public bool CutsToNewContent => Effect == Effect.SetLength && HasNewContent && Handle!.All(Effect.Seek).All(seek => seek.SkipsNothing);

    private bool HasNewContent =>
        Handle!.All(Effect.HandleWrite).Any(Follows) || (IsTo(nameof(Stream.Position), nameof(Stream.Length)) && MayBeRefilled);

    /// <summary>For a seek: it rewinds, or stays where it is.</summary>
    private bool SkipsNothing => Entry is null || IsZero || IsTo(nameof(Stream.Position));

    /// <summary>Something writes through the handle, or unseen code gets it after it was rewound.</summary>
    private bool MayBeRefilled => Handle!.Any(Effect.HandleWrite)
        || Handle.All(Effect.HandleEscapes).Any(lent => Follows(lent) && Handle.All(Effect.Seek).Any(lent.Follows));

    public bool Has(EntryFlags flag) => Entry?.Has(flag) == true;

    /// <summary>Whether <paramref name="other"/> can have happened before this event.</summary>
    public bool Follows(FileEvent other) => State.May.Contains(other);

    public bool AlwaysFollows(FileEvent other) => State.Must.Contains(other);

    /// <summary>For a read: its sequence was made before the other event, and is drawn after it.</summary>
    public bool IsDeferredPast(FileEvent other) => Cause is { } deferred && other.Follows(deferred) && Follows(other);

    public override string ToString() => $"{Number}: {Effect} {Path}";

    /// <summary>The position or length that it sets is such a property of some stream or buffer.</summary>
    private bool IsTo(params string[] properties) =>
        Operands.FirstOrDefault() is Term { Head: IPropertySymbol given } && properties.Contains(given.Name);
}

/// <summary>A loop, as the pass met it.</summary>
internal sealed class Loop(FileEvent start, Loop? outer)
{
    /// <summary>The loop's <see cref="Effect.LoopStart"/> event.</summary>
    public FileEvent Start => start;

    public Loop? Outer => outer;

    /// <summary>The number of the first event after the loop.</summary>
    public int End { get; set; } = int.MaxValue;

    /// <summary>The events after which another pass can start.</summary>
    public EventSet Repeated { get; set; }

    /// <summary>The <see cref="Effect.LoopItem"/> events that stand for the variables of a <c>for</c>.</summary>
    public EventSet Counters { get; set; }

    /// <summary>Whether the value comes from a variable that the loop changes.</summary>
    public bool Varies(Value value) => value.Sources.Contains(start) || IsCounted(value);

    public bool IsCounted(Value value) => !(value.Sources & Counters).IsEmpty;

    public bool IsItem(FileEvent source) => source.Effect == Effect.LoopItem && source.Loop == this;

    public bool Contains(FileEvent member) => member.Number > start.Number && member.Number < End;

    /// <summary>Whether another pass can follow a write to the path.</summary>
    public bool Repeats(FileEvent write) => Repeated.Contains(write);

    public bool Made(Value value) =>
        PathKey.Mentions(value, part => part is Opaque opaque && opaque.CreatedAtEvent > start.Number);
}
