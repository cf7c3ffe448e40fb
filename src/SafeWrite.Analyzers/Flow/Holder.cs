using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>
/// An object through which the analysed method can reach an open file: its stream, or something around that.
/// </summary>
/// <param name="Syntax">Where the method first names the object, or else disposes of it.</param>
/// <param name="Locals">The locals that are given the object. An unnamed resource has none.</param>
/// <param name="Disposals">The method's <c>Dispose</c> and <c>Close</c> calls on it, and its resources in
/// <c>using</c>.</param>
/// <param name="ClosesFile">Whether disposing it closes the file. Null for a wrapper of unknown habits.</param>
/// <param name="CanCloseTwice">Whether a second <c>Dispose</c> is known to do nothing.</param>
internal sealed record Holder(
    SyntaxNode Syntax, ILocalSymbol[] Locals, SyntaxNode[] Disposals, bool? ClosesFile, bool CanCloseTwice);

/// <summary>Notes, during a pass, which objects the analysed method keeps in locals and disposes of.</summary>
internal sealed class HolderLog(FlowBuilder builder)
{
    private readonly List<Entry> entries = [];

    public void NoteAssignment(ILocalSymbol local, Value value, Frame frame, SyntaxNode syntax) =>
        Note(new Entry(value, local, syntax), frame);

    public void NoteDisposal(Value value, Frame frame, SyntaxNode syntax) => Note(new Entry(value, null, syntax), frame);

    /// <summary>Asked once the pass is over, because an object can get its hold on a file after it was named.</summary>
    public ILookup<Handle, Holder> ByHandle() => (
        from entry in builder.Handles.Count == 0 ? [] : entries
        group entry by entry.Value into notes
        from handle in builder.HandlesOf(notes.Key)
        select (handle, holder: Describe(notes.Key, [.. notes], handle))).ToLookup(pair => pair.handle, pair => pair.holder);

    private static bool IsFrameworkWrapper(StreamWrapper wrapper) =>
        wrapper.Creation is { } creation && KnownTypes.IsInFramework(creation.Member.ContainingType)
        && creation.Member is not IMethodSymbol { MethodKind: MethodKind.DelegateInvoke };

    /// <summary>An <c>IndentedTextWriter</c> or a builder listener, for one, leaves it open.</summary>
    private static bool ClosesWhatItWraps(StreamWrapper wrapper) =>
        IsFrameworkWrapper(wrapper)
        && wrapper.Creation!.ResultType?.ContainingNamespace.Name is "IO" or "Compression" or "Tar" or "Resources"
            or "Cryptography" or "Xml" or "CompilerServices";

    /// <summary>
    /// A writer that leaves its stream open flushes on every <c>Dispose</c>, which throws once that is closed.
    /// </summary>
    private static bool CanCloseTwice(Value value) => value switch
    {
        Handle file => file.Opening.Entry?.Type.StartsWith("System.", StringComparison.Ordinal) != false,
        StreamWrapper wrapper =>
            IsFrameworkWrapper(wrapper)
            && wrapper.Creation!.Named("leaveOpen")?.Value is null or Constant { Content: false },
        _ => false,
    };

    private void Note(Entry entry, Frame frame)
    {
        if (frame.Caller is null && !builder.IsValueOnly && entry.Value is Opaque)
        {
            entries.Add(entry);
        }
    }

    private Holder Describe(Value value, List<Entry> notes, Handle handle) => new(
        notes[0].Syntax,
        [.. notes.Select(note => note.Local).OfType<ILocalSymbol>().Distinct<ILocalSymbol>(SymbolEqualityComparer.Default)],
        [.. notes.Where(note => note.Local is null).Select(note => note.Syntax).Distinct()],
        Closes(value, handle),
        CanCloseTwice(value));

    private bool? Closes(Value value, Handle handle) => value switch
    {
        Handle => true,
        StreamWrapper { Owns: false } => false,
        StreamWrapper wrapper when ClosesWhatItWraps(wrapper) && Wrapped(wrapper, handle) is { } inner =>
            Closes(inner, handle),
        _ => null,
    };

    private Value? Wrapped(StreamWrapper wrapper, Handle handle) =>
        Array.Find(wrapper.Inputs, inner => builder.HandlesOf(inner).Contains(handle));

    /// <summary>An assignment to <paramref name="Local"/>, or without one a disposal.</summary>
    private sealed record Entry(Value Value, ILocalSymbol? Local, SyntaxNode Syntax);
}
