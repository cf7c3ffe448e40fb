using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>Sequences that read a file when they are enumerated, not when they are made.</summary>
internal sealed class SequenceEffects(FlowBuilder builder)
{
    /// <summary>
    /// Turns the reads that an iterator or a query's lambdas just recorded into reads that are still to come.
    /// </summary>
    /// <param name="start">The number of the first of those events.</param>
    /// <param name="call">The call that returns the sequence.</param>
    /// <param name="frame">Where it stands.</param>
    /// <param name="keepsOperands">Whether sequences among its operands, which the pass did not see enumerated, are
    /// part of the result.</param>
    public Value Postpone(int start, Call call, Frame frame, bool keepsOperands)
    {
        var made = builder.Since(start);
        var reads = builder.EventsSince(start).Where(read => read is { Effect: Effect.Read, IsCopySource: false }).ToList();
        var deferred = reads
            .Select(read => read.Cause ?? Defer(read, isStreaming: read.Handle is not null))
            .Concat(keepsOperands
                ? call.Values.SelectMany(ReadsOf)
                    .Select(read => read.IsStreaming && call.NameStartsWith(LibraryVerbs.Buffering)
                        ? Defer(read, isStreaming: false)
                        : read)
                : [])
            .Distinct().ToArray();

        // Those reads have not happened yet, and what they opened is not open.
        foreach (var read in reads.Where(read => read.Handle is { IsClosed: false }))
        {
            builder.Record(Effect.Close, read.Handle!, frame, call.Syntax);
        }

        var origin = builder.Unknown(call.Values, made);
        return deferred.Length == 0 ? origin : new Sequence(deferred, [origin]) { CreatedAtEvent = builder.CreatedAtEvent };
    }

    public void Drain(Call call, Frame frame)
    {
        foreach (var operand in call.Operands)
        {
            Drain(operand.Value, frame, call.Syntax);
        }
    }

    /// <summary>Enumerates to the end.</summary>
    public void Drain(Value? value, Frame frame, SyntaxNode syntax)
    {
        if (value is Sequence or Choice)
        {
            foreach (var deferred in ReadsOf(value))
            {
                builder.Record(Read(deferred, frame, syntax));
            }
        }
    }

    /// <returns>An enumerator that holds the files open until it is disposed; null for a sequence that reads none.</returns>
    public Value? Enumerate(Value? value, Frame frame, SyntaxNode syntax)
    {
        if (value is null || ReadsOf(value).ToList() is not { Count: > 0 } reads)
        {
            return null;
        }

        var inner = reads.Select(deferred => deferred.IsStreaming
            ? builder.Open(Read(deferred, frame, syntax), OpenMode.For(Effect.Read))
            : builder.Unknown([], EventSet.Of(builder.Record(Read(deferred, frame, syntax)).Number)));
        return new StreamWrapper([.. inner], owns: true, null) { CreatedAtEvent = builder.CreatedAtEvent };
    }

    private static FileEvent Read(FileEvent deferred, Frame frame, SyntaxNode syntax) =>
        new(Effect.Read, frame, syntax) { Path = deferred.Path, Cause = deferred };

    private FileEvent Defer(FileEvent read, bool isStreaming) =>
        builder.Record(new FileEvent(Effect.Defer, read.Frame, read.Origin)
        {
            Entry = read.Entry,
            Path =
            read.Path,
            PathSyntax = read.PathSyntax,
            IsStreaming = isStreaming
        });

    private IEnumerable<FileEvent> ReadsOf(Value value)
    {
        builder.Step();
        return value is Sequence sequence ? sequence.Reads : value is Choice { MayReadLazily: true }
            ? value.Inputs.SelectMany(ReadsOf).Distinct()
            : [];
    }
}
