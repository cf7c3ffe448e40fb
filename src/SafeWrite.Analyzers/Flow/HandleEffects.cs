using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>Records what a library call does to the handles and streams that it is given.</summary>
internal sealed class HandleEffects(FlowBuilder builder)
{
    private readonly AdoptedStreams adopted = new(builder);

    public void RecordAll(Effect effect, Value? value, Frame frame, SyntaxNode syntax)
    {
        foreach (var handle in builder.HandlesOf(value, ownedOnly: effect == Effect.Close))
        {
            builder.Record(effect, handle, frame, syntax);
        }
    }

    /// <summary>Code that does not compile gets the value: it may write through it, and it may close it.</summary>
    public void UseBlindly(Value value, EventSet content, Frame frame, SyntaxNode syntax)
    {
        foreach (var handle in builder.HandlesOf(value))
        {
            var effect = !handle.Mode.CanWrite
                ? Effect.HandleRead
                : handle.Mode.CanRead && handle.Opening.Effect == Effect.OpenWithoutTruncating
                    ? Effect.Seek
                    : Effect.HandleWrite;
            builder.Record(new FileEvent(
                effect, frame, syntax)
            { Handle = handle, Path = handle.Opening.Path, Content = content });
            builder.Record(Effect.Close, handle, frame, syntax);
            handle.IsLostInBrokenCode = true;
        }
    }

    public void Set(Call call, List<CatalogEntry> entries, Frame frame)
    {
        ApplyEntries(call, entries, frame, builder.Events.Count);
        foreach (var handle in builder.HandlesOf(call.Receiver))
        {
            handle.FlushesAtOnce |= call.Member.Name == "AutoFlush";
        }
    }

    /// <returns>The wrapper or stream that the call returns; null for anything else.</returns>
    public Value? Apply(Call call, List<CatalogEntry> entries, FileEvent? producer, Frame frame, int start)
    {
        if (KnownTypes.IsDisposal(call.Member.Name) && call.Receiver is not null)
        {
            var closed = builder.HandlesOf(call.Receiver).Count;
            RecordAll(Effect.Close, call.Receiver, frame, call.Syntax);
            if (closed == 0 && call.Receiver is Term)
            {
                builder.Record(new FileEvent(Effect.Close, frame, call.Syntax) { Operands = [call.Receiver] });
                foreach (var kept in builder.Handles.Where(handle => handle.IsStoredIn(call.Receiver)).ToList())
                {
                    builder.Record(Effect.Close, kept, frame, call.Syntax);
                }
            }

            return null;
        }

        return entries.Count == 0 && producer is null && !builder.CanCarryContent(call.Values)
            ? null
            : Transfer(call, entries, producer, frame, start);
    }

    private static Effect Direction(Call call, Argument operand, Handle handle)
    {
        if (!handle.Mode.CanWrite || KnownTypes.IsReader(operand.Type))
        {
            return Effect.HandleRead;
        }

        if (!handle.Mode.CanRead || KnownTypes.IsWriter(operand.Type) || call.NameStartsWith(LibraryVerbs.Putting))
        {
            return Effect.HandleWrite;
        }

        return call.NameStartsWith(LibraryVerbs.Taking) ? Effect.HandleRead
            : handle.Opening.Effect == Effect.OpenWithoutTruncating ? Effect.Seek : Effect.HandleWrite;
    }

    /// <summary>Whether the position or length that the call sets is the start of the file.</summary>
    private static bool IsZero(Call call) =>
        call.Arguments.Where(argument =>
            argument.Parameter?.Type is { SpecialType: SpecialType.System_Int64 or SpecialType.System_Int32 }
            or { Name: "SeekOrigin" }).ToList() is { Count: > 0 } numbers
        && numbers.TrueForAll(number => number.Value is Constant { Content: 0 or 0L });

    private StreamWrapper? Transfer(Call call, List<CatalogEntry> entries, FileEvent? producer, Frame frame, int start)
    {
        // An entry of an archive that is being made takes content rather than giving it.
        var source = call.Operands.Select(operand => operand.Value).OfType<StreamWrapper>()
            .FirstOrDefault(channel =>
                channel.Producer is not null && !builder.HandlesOf(channel)
                    .Any(handle => handle.Opening.Truncates || !handle.Mode.CanRead))?.Producer;
        var wraps = call.Member is IMethodSymbol && KnownTypes.IsDisposable(call.ResultType)
            && !KnownTypes.IsTask(call.ResultType) && call.ResultType?.Name != "IEnumerator";
        if (source is not null && !wraps && call.Member is IMethodSymbol && !call.NameStartsWith(LibraryVerbs.Inert))
        {
            builder.Record(new FileEvent(Effect.ExternalRead, frame, call.Syntax) { Cause = source });
        }

        var isCatalogued = ApplyEntries(call, entries, frame, start);
        var carriers = call.Operands.Where(operand => builder.HandlesOf(operand.Value).Count > 0).ToList();
        if (wraps && (carriers.Count > 0 || source is not null))
        {
            Wrap(call, carriers, isCatalogued, frame);
            return new StreamWrapper(call.Values, Owns(call, entries), producer
                ?? source)
            { CreatedAtEvent = builder.CreatedAtEvent, Creation = call };
        }

        if (!isCatalogued && call.Member is IMethodSymbol && !call.NameStartsWith(LibraryVerbs.Inert))
        {
            Use(call, carriers, frame, start);
        }

        // An archive's entry, say: what goes into it goes into the file.
        var leadsInside = call.Instance is { } instance && carriers.Contains(instance)
            && call.ResultType is { TypeKind: TypeKind.Class, SpecialType: SpecialType.None }
            && !KnownTypes.IsTask(call.ResultType)
            && builder.HandlesOf(instance.Value).Any(handle => !handle.Mode.CanRead || handle.Opening.Truncates);
        return producer is not null || leadsInside
            ? new StreamWrapper(call.Values, owns: false, producer) { CreatedAtEvent = builder.CreatedAtEvent }
            : null;
    }

    private bool ApplyEntries(Call call, List<CatalogEntry> entries, Frame frame, int start)
    {
        var applied = false;
        foreach (var entry in entries)
        {
            if (entry is not { IsOnHandle: true, Verb: not Verb.Borrow }
                || entry.Target.Select(call.Named).FirstOrDefault(operand => operand is not null) is not { } target)
            {
                continue;
            }

            applied = true;
            adopted.Adopt(target, frame, call.Syntax);
            var handles = builder.HandlesOf(target.Value, ownedOnly: entry.Verb == Verb.Close);
            foreach (var handle in handles)
            {
                Record(Effects.Of(entry.Verb), entry, call, target, handle, frame, start);
            }

            if (handles.Count == 0 && entry.Verb == Verb.Take && target.Type?.Name != "MemoryStream"
                && (target.Value is not Instance || KnownTypes.CanFailMidway(target.Type)))
            {
                var isRemote = target.Value is not StreamWrapper && KnownTypes.CanFailMidway(target.Type);
                builder.Record(new FileEvent(isRemote ? Effect.ExternalRead
                    : Effect.HandleRead, frame, call.Syntax)
                { Entry = entry, Content = target.Value.Sources, Operands = [target.Value] });
            }
        }

        return applied;
    }

    private void Record(
        Effect effect, CatalogEntry? entry, Call call, Argument target, Handle handle, Frame frame, int start)
    {
        var others = call.Operands.Where(operand => operand != target).Select(operand => operand.Value).ToArray();
        var content = effect == Effect.HandleWrite ? Value.SourcesOf(others) | builder.Since(start) : default;
        builder.Used |= content;
        var use = builder.Record(new FileEvent(effect, frame, call.Syntax)
        {
            Entry = entry,
            Handle = handle,
            Path = handle.Opening.Path,
            Content = content,
            Operands = others,
            IsZero = effect is Effect.Seek or Effect.SetLength && IsZero(call),
        });
        foreach (var buffer in effect == Effect.HandleRead
            ? call.Arguments.Where(argument => argument.Type is IArrayTypeSymbol)
            : [])
        {
            (buffer.Value as Opaque)?.Absorb(EventSet.Of(use.Number));
        }
    }

    private void Use(Call call, List<Argument> carriers, Frame frame, int start)
    {
        var uses = carriers.SelectMany(operand =>
            builder.HandlesOf(operand.Value)
                .Select(handle => (operand, handle, effect: Direction(call, operand, handle)))).ToList();
        foreach (var (operand, handle, effect) in uses.OrderBy(use => use.effect == Effect.HandleWrite))
        {
            var isKept = operand.Parameter is { } parameter
                && (call.IsCreation || call.NameStartsWith(LibraryVerbs.Keeping)
                    || !KnownTypes.IsDisposable(parameter.OriginalDefinition.Type)
                    || parameter.Type.TypeKind == TypeKind.Interface);

            // A method of the project that is not followed may close what it is given.
            if (isKept || builder.Project.MayHaveCodeFor(call.Member))
            {
                builder.Record(Effect.HandleEscapes, handle, frame, call.Syntax);
            }

            if (!isKept)
            {
                Record(effect, null, call, operand, handle, frame, start);
            }
        }
    }

    private void Wrap(Call call, List<Argument> carriers, bool isCatalogued, Frame frame)
    {
        foreach (var handle in carriers.SelectMany(operand => builder.HandlesOf(operand.Value)))
        {
            handle.CarriesText |= KnownTypes.IsTextWriter(call.ResultType);

            // A document or database over a read-write stream finds its own way around in it.
            var isPlain = KnownTypes.IsChannel(call.ResultType) || KnownTypes.IsWriter(call.ResultType)
                || call.Member.Name == "ConfigureAwait" || call.ResultType?.Name == "ZipArchive";
            if (!isPlain && !isCatalogued && handle.Mode.CanWrite)
            {
                builder.Record(handle.Mode.CanRead && handle.Opening.Effect == Effect.OpenWithoutTruncating
                    ? Effect.Seek
                    : Effect.HandleWrite, handle, frame, call.Syntax);
            }
        }
    }

    /// <summary>Where it is not known, a wrapper is taken to close its stream: that keeps the rules quiet.</summary>
    private bool Owns(Call call, List<CatalogEntry> entries)
    {
        if (call.Receiver is not null || call.Named("leaveOpen")?.Value is Constant { Content: true })
        {
            return false;
        }

        if (!entries.Exists(entry => entry.Verb == Verb.Borrow && entry.Target.Any(name => call.Named(name) is not null)))
        {
            return true;
        }

        return call.Named("settings") is { Value: not Constant, Parameter.Type: var type } settings
            && (settings.Value is not Instance
                || type.GetMembers().Where(member => member.Name is "CloseOutput" or "CloseInput")
                .Any(member => builder.State.Variables[new Term(member, [settings.Value])] is not (
                    null or Constant { Content: false })));
    }
}
