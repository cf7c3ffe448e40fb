using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>A writer or compressor that holds back part of what goes through it to a file.</summary>
internal sealed class WriteBuffer(Call creation, Frame frame, Handle file)
{
    public Call Creation => creation;

    public Frame Frame => frame;

    public Handle File => file;

    /// <summary>The call in the analysed method that leads to its creation.</summary>
    public SyntaxNode Site { get; } = frame.Caller is null ? creation.Syntax : frame.Outermost.Call!.Syntax;

    /// <summary>It writes a last block or a directory when it is disposed.</summary>
    public bool HasEnding => IsEncoder(creation.ResultType?.Name);

    /// <summary>A flush leaves a cipher's last block, or an archive's directory, unwritten.</summary>
    public bool KeepsContentOnFlush => creation.ResultType?.Name is "CryptoStream" or "ZipArchive";

    /// <summary>The call in the analysed method that leads to the last write through it; null if there is none.</summary>
    public SyntaxNode? LastWrite { get; set; }

    /// <summary>Since that write it has been flushed, or given to a library that may have flushed it.</summary>
    public bool IsFlushed { get; set; }

    /// <summary>It is disposed somewhere, or left to a callback or a wrapper whose moment or habits are not known.</summary>
    public bool IsTakenCareOf { get; set; }

    public static bool IsNamed(string? type) =>
        IsEncoder(type) || type is "StreamWriter" or "XmlWriter" or "XmlTextWriter" or "Utf8JsonWriter" or "BufferedStream";

    private static bool IsEncoder(string? type) =>
        type is "GZipStream" or "DeflateStream" or "BrotliStream" or "ZLibStream" or "CryptoStream" or "ZipArchive";
}

/// <summary>Notes, during a pass, what each library call does to the buffers that it can reach.</summary>
internal sealed class BufferLog(FlowBuilder builder)
{
    private readonly Dictionary<Value, WriteBuffer> buffers = [];

    public IReadOnlyCollection<WriteBuffer> All => buffers.Values;

    public void Note(Call call, Value result, Frame frame)
    {
        if (builder.Handles.Count == 0)
        {
            return;
        }

        foreach (var operand in buffers.Count == 0 ? [] : call.Operands)
        {
            foreach (var (buffer, isOwned) in Reached(operand.Value))
            {
                Apply(call, frame, buffer, isReceiver: operand == call.Instance, isOwned);
            }
        }

        var isNew = result is Handle opened ? opened.Opening.Origin == call.Syntax : (result as StreamWrapper)?.Creation == call;
        if (isNew && WriteBuffer.IsNamed(call.ResultType?.Name) && KnownTypes.IsInFramework(call.ResultType)
            && builder.HandlesOf(result).FirstOrDefault(handle => handle.Mode.CanWrite) is { } file)
        {
            buffers[result] = new WriteBuffer(call, frame, file);
        }
    }

    private static void Apply(Call call, Frame frame, WriteBuffer buffer, bool isReceiver, bool isOwned)
    {
        // Closing an archive's entry does not end the archive.
        var reachesIt = isOwned || !buffer.HasEnding;
        if (KnownTypes.IsDisposal(call.Member.Name))
        {
            buffer.IsTakenCareOf |= reachesIt;
        }
        else if (call.NameStartsWith("Flush"))
        {
            buffer.IsFlushed |= reachesIt && (!buffer.KeepsContentOnFlush || call.NameStartsWith("FlushFinalBlock"));
            buffer.IsTakenCareOf |= reachesIt && frame.IsLambda && frame != buffer.Frame;
        }
        else if (KnownTypes.IsDisposable(call.ResultType) && !KnownTypes.IsTask(call.ResultType) && !isReceiver)
        {
            buffer.IsTakenCareOf |= !KnownTypes.IsInFramework(call.ResultType);
        }
        else if (!isReceiver && !buffer.HasEnding && call.Member.Name != "WriteTo")
        {
            // Most serializers flush the writer that they are given, and no signature says which. A node's WriteTo never does.
            buffer.IsFlushed = true;
        }
        else if (call.NameStartsWith("CreateEntry") || call.NameStartsWith(isReceiver ? ["Write"] : LibraryVerbs.Putting))
        {
            (buffer.LastWrite, buffer.IsFlushed) = (frame.Caller is null ? call.Syntax : frame.Outermost.Call!.Syntax, false);
        }
    }

    /// <summary>The buffers that the value is, wraps or holds, and whether disposing it disposes them.</summary>
    private IEnumerable<(WriteBuffer Buffer, bool IsOwned)> Reached(Value value)
    {
        var (seen, pending) = (new HashSet<Value>(), new Stack<(Value Value, bool IsOwned)>([(value, true)]));
        while (pending.Count > 0)
        {
            builder.Step();
            var (next, isOwned) = pending.Pop();
            if (!seen.Add(next))
            {
                continue;
            }

            if (buffers.TryGetValue(next, out var buffer))
            {
                yield return (buffer, isOwned);
            }

            foreach (var inner in (next is Choice or StreamWrapper ? next.Inputs : []).Concat(builder.HeldBy(next)))
            {
                pending.Push((inner, isOwned && next is not StreamWrapper { Owns: false }));
            }
        }
    }
}
