using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>Records what a catalogued call does to the paths that it is given.</summary>
internal sealed class PathEffects(FlowBuilder builder)
{
    /// <returns>The handle, sequence or answer that the call returns; null for anything else.</returns>
    public Value? Apply(Call call, List<CatalogEntry> entries, Frame frame, SequenceEffects sequences)
    {
        Value? result = null;
        foreach (var entry in entries)
        {
            if (builder is { IsValueOnly: true, Loop: not null } && entry.Verb == Verb.Exists
                && PathOperand(call, entry.Target) is { } tested)
            {
                builder.Varies = true;
                return new Probe(tested.Value, isNegated: false);
            }

            if (entry.IsOnPath && PathOperand(call, entry.Target) is { } target && builder.Resolve(target.Value) is { } path)
            {
                result = Apply(call, entry, target, path, frame) ?? result;
            }
        }

        // A call that returns no sequence has done its lazy reading itself, after its other effects began.
        if (result is Sequence && !KnownTypes.IsDeferredSequence(call.ResultType))
        {
            sequences.Drain(result, frame, call.Syntax);
            return null;
        }

        return result;
    }

    /// <returns>The call's result, where a line says which path that is or remembers.</returns>
    public Value? StoodFor(Call call, List<CatalogEntry> entries)
    {
        var paths = entries.Where(entry => entry.Verb == Verb.StandsFor)
            .Select(entry => new TemplateValues(builder, call).Operand(entry.Target, _ => true));
        return paths.FirstOrDefault(operand => operand is not null) is { } path
            ? Term.Of(Evaluator.HeadOf(call.Member), call.Values, () => new Definition(path.Value, DefinitionKind.Computed))
            : null;
    }

    private Argument? PathOperand(Call call, string[] names) =>
        new TemplateValues(builder, call).Operand(names, operand => operand.Parameter is null || KnownTypes.IsPath(operand.Parameter.Type));

    private static bool IsNothing(Argument content) => (content.Value, content.Operation) switch
    {
        (Constant { Content: null or "" } or Elements { Inputs.Length: 0 }, _) => true,
        ({ Inputs.Length: 0 }, IInvocationOperation { TargetMethod.Name: "Empty" }) => true,
        (not Elements and { Inputs: { Length: 1 } sizes }, IArrayCreationOperation) => sizes[0] is Constant { Content: 0 },
        _ => false,
    };

    private Value? Apply(Call call, CatalogEntry entry, Argument target, PathKey path, Frame frame)
    {
        // What a derived stream's constructor opens is its object's, and has no call that a repair could change.
        var derived = call.Member is IMethodSymbol { MethodKind: MethodKind.Constructor } ? call.Receiver : null;
        entry = derived is null ? entry : entry with { Flags = entry.Flags | EntryFlags.NoFix };
        var isUndecided = entry.Verb == Verb.Open && entry.Condition is not null;
        var mode = isUndecided
            ? OpenMode.For(Effect.Open)
            : OpenMode.Of(call, Effects.Of(entry.Verb), builder.State.Variables);
        var from = PathOperand(call, entry.Source);
        var source = from is null ? null : builder.Resolve(from.Value);
        if (source is not null && entry.Verb is not (Verb.Move or Verb.MoveFolder))
        {
            builder.Record(new FileEvent(Effect.Read, frame, call.Syntax)
            {
                Entry = entry,
                Path = source,
                PathSyntax =
                from!.Operation?.Syntax,
                IsCopySource = true
            });
        }

        var others = call.Operands.Where(operand => operand != target).ToList();
        var isLazy = entry.Verb == Verb.Read && entry.Has(EntryFlags.Lazy);
        var happened = new FileEvent(isLazy ? Effect.Defer : mode.Effect, frame, call.Syntax)
        {
            Entry = entry,
            Path = path,
            PathSyntax = target.Operation?.Syntax,
            Source = source,
            Mode = mode.Mode,
            Operands = [.. others.Select(operand => operand.Value)],
            Content = others.Aggregate(default(EventSet), (sources, operand) => sources | operand.Value.Sources),
            IsZero = !entry.Has(EntryFlags.Held)
                && others.Find(operand => operand.Parameter?.Name is "contents" or "bytes") is { } content
                && IsNothing(content),
            IsStreaming = isLazy,
        };
        builder.Used |= happened.Content;
        if (happened.Writes || happened.Effect == Effect.Delete)
        {
            builder.ChangedPaths[target.Value] = path;
        }

        if (entry.Has(EntryFlags.Held))
        {
            var handle = builder.Open(happened, mode);
            handle.CarriesText = KnownTypes.IsTextWriter(derived is null ? call.ResultType : call.Member.ContainingType);
            if (derived is not null)
            {
                builder.Hold(derived, handle);
                Value[] holder = [builder.Unknown([derived])];
                builder.Record(new FileEvent(Effect.HandleStored, frame, call.Syntax) { Handle = handle, Path = path, Operands = holder });
            }

            return handle;
        }

        builder.Record(happened);
        return happened.Effect switch
        {
            Effect.Defer => new Sequence([happened], []) { CreatedAtEvent = builder.CreatedAtEvent },
            Effect.Exists => new ExistsResult(happened, isNegated: false) { CreatedAtEvent = builder.CreatedAtEvent },
            _ => null,
        };
    }
}
