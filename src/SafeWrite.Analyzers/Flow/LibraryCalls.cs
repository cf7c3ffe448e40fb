using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>
/// A call whose body the pass does not walk: it does what the catalog says, or else what its signature suggests.
/// </summary>
internal sealed class LibraryCalls(FlowBuilder builder)
{
    private readonly PathEffects paths = new(builder);

    public HandleEffects Handles { get; } = new(builder);

    public SequenceEffects Sequences { get; } = new(builder);

    public CommandEffects Commands { get; } = new(builder);

    public SerializerEffects Serializers { get; } = new(builder);

    /// <summary>The last resort for a function that cannot be looked into.</summary>
    public static PathTraits TraitsOfName(string name) =>
        MemberNames.MakesTempPath(name) ? PathTraits.FreshByName : PathTraits.None;

    /// <summary>The same for one that did not resolve, and so has no symbol to ask later.</summary>
    public static PathTraits TraitsOfUnresolved(string name) =>
        TraitsOfName(name) | (UserInput.IsChooser(name) ? PathTraits.Chosen : PathTraits.None);

    /// <param name="call">The call.</param>
    /// <param name="frame">Where it stands.</param>
    /// <param name="start">The number of the first event of its callbacks.</param>
    /// <param name="returned">What a callback returned, for a call that hands that on.</param>
    /// <param name="define">For the project's own method: works out its result.</param>
    public Value Invoke(Call call, Frame frame, int start, Value? returned, Func<Definition?>? define)
    {
        if (KnownTypes.IsTask(call.Member.ContainingType)
            && (returned ?? call.Receiver ?? (call.Member.Name == "FromResult" ? call.Values[0] : null)) is { } awaited)
        {
            return awaited;
        }

        if (call.Member.Name is "GetEnumerator" or "GetAsyncEnumerator"
            && Sequences.Enumerate(call.Receiver, frame, call.Syntax) is { } enumerator)
        {
            return enumerator;
        }

        Serializers.Apply(call, frame);
        var entries = Applicable(call);
        var isDeferred = !call.IsCreation
            && KnownTypes.IsDeferredSequence(KnownTypes.Awaited(((IMethodSymbol)call.Member).OriginalDefinition.ReturnType));
        if (isDeferred && entries.Count == 0
            && Sequences.Postpone(start, call, frame, keepsOperands: true) is Sequence sequence)
        {
            return sequence;
        }

        return Apply(call, entries, frame, start) ?? Result(call, frame, builder.Since(start), define);
    }

    /// <returns>Null where reading the property has no meaning beyond its name.</returns>
    public Value? ReadProperty(Call read, Frame frame)
    {
        if (read.Receiver is not null && KnownTypes.IsTask(read.Member.ContainingType) && read.Member.Name == "Result")
        {
            return read.Receiver;
        }

        var entries = Applicable(read).FindAll(entry => !entry.IsOnHandle && !entry.Target.Contains("value"));
        if (entries.Count > 0)
        {
            return Apply(read, entries, frame, builder.Events.Count);
        }

        return read.Receiver switch
        {
            Command when read.ResultType is { IsReferenceType: true, SpecialType: SpecialType.None } => read.Receiver,
            Handle or StreamWrapper when KnownTypes.IsChannel(read.ResultType)
                || read.ResultType?.Name == "SafeFileHandle" => read.Receiver,
            _ => null,
        };
    }

    public void SetProperty(Call call, Frame frame)
    {
        var entries = Applicable(call);
        Commands.Apply(call, entries, frame);
        Handles.Set(call, entries, frame);
    }

    /// <summary>
    /// Notes that an object now holds what was computed from the events; across a loop's passes, if it is older than
    /// the loop.
    /// </summary>
    public void Absorb(Value? holder, EventSet sources)
    {
        if (holder is Instance made && !sources.IsEmpty && !builder.IsValueOnly)
        {
            made.Absorb(builder.Loop is { } loop && !loop.Made(made) ? sources | EventSet.Of(loop.Start.Number) : sources);
        }
    }

    /// <summary>Notes that unseen code gets a path that this method has changed.</summary>
    public void Pass(Value value, Frame frame, SyntaxNode syntax, int depth = 0)
    {
        if (builder.ChangedPaths.TryGetValue(value, out var path))
        {
            builder.Record(new FileEvent(Effect.PathEscapes, frame, syntax) { Path = path });
        }
        else if (builder.ChangedPaths.Count > 0 && depth < 3 && value is Concatenation or Elements or Instance)
        {
            foreach (var part in value.Inputs)
            {
                Pass(part, frame, syntax, depth + 1);
            }
        }
    }

    private static bool Holds(Condition condition, Call call)
    {
        if (call.Named(condition.Parameter) is not { } argument)
        {
            return !condition.Wanted;
        }

        if (argument.Value is not Constant { Content: var content })
        {
            return false;
        }

        var named = argument.Parameter?.Type is { TypeKind: TypeKind.Enum } type
            ? type.GetMembers().OfType<IFieldSymbol>().FirstOrDefault(field => Equals(field.ConstantValue, content))?.Name
            : content?.ToString() ?? "null";
        return condition.Value.Equals(named, StringComparison.OrdinalIgnoreCase) == condition.Wanted;
    }

    private static bool IsPure(ITypeSymbol type) =>
        type.SpecialType is >= SpecialType.System_Enum and <= SpecialType.System_String or SpecialType.System_DateTime
        || (type.Name is "Path" or "Environment" or "AppContext" or "Assembly" or "Type" or "Uri" or "Convert" or "Guid"
            or "Regex" && KnownTypes.IsInFramework(type));

    /// <summary>
    /// The entries whose condition holds. One on a path whose condition cannot be decided becomes an open of unknown
    /// kind.
    /// </summary>
    private List<CatalogEntry> Applicable(Call call)
    {
        var applicable = new List<CatalogEntry>();
        foreach (var entry in builder.Project.Catalog.EntriesFor(call.Member))
        {
            if (entry.Condition is not { } condition || Holds(condition, call))
            {
                applicable.Add(entry);
            }
            else if (entry.IsOnPath && call.Named(condition.Parameter) is { Value: not Constant }
                && !applicable.Exists(other => other.IsOnPath))
            {
                applicable.Add(entry with { Verb = Verb.Open });
            }
        }

        return applicable;
    }

    private Value? Apply(Call call, List<CatalogEntry> entries, Frame frame, int start)
    {
        // A call that truncates its path does so before it enumerates its content.
        var truncatesFirst = entries.Exists(entry => entry.IsOnPath && entry.Verb is not (Verb.Replace or Verb.Safe))
            && !entries.Exists(entry => entry.Has(EntryFlags.Buffered));
        if (!truncatesFirst)
        {
            Sequences.Drain(call, frame);
        }

        var result = paths.Apply(call, entries, frame, Sequences);
        if (truncatesFirst)
        {
            Sequences.Drain(call, frame);
        }

        if (!entries.Exists(entry => entry.IsOnPath) && call.Member is IMethodSymbol && !IsPure(call.Member.ContainingType))
        {
            foreach (var argument in call.Arguments)
            {
                Pass(argument.Value, frame, call.Syntax);
            }

            // Such code can know the path without being given it.
            var isUnseen = call.Member is IMethodSymbol { MethodKind: MethodKind.DelegateInvoke }
                || (builder.Project.Declares(call.Member) ? call.Member.IsAbstract : !KnownTypes.IsInFramework(call.Member.ContainingType));
            if (isUnseen && builder.ChangedPaths.Count > 0)
            {
                builder.Record(new FileEvent(Effect.PathEscapes, frame, call.Syntax));
            }
        }

        result ??= Commands.Apply(call, entries, frame);
        FileEvent? producer = null;
        var traits = PathTraits.None;
        foreach (var entry in entries)
        {
            switch (entry.Verb)
            {
                case Verb.Stream or Verb.Fetch or Verb.Pause:
                    var happened = builder.Record(
                        new FileEvent(Effects.Of(entry.Verb), frame, call.Syntax) { Entry = entry, Operands = call.Values });
                    producer = entry.Verb == Verb.Stream ? happened : producer;
                    break;
                default:
                    traits |= entry.Verb switch
                    {
                        Verb.Fresh => PathTraits.Fresh | PathTraits.Random,
                        Verb.Timestamp => PathTraits.Fresh,
                        Verb.TempFolder => PathTraits.TempFolder,
                        Verb.Scratch => PathTraits.Scratch,
                        _ => PathTraits.None,
                    };
                    break;
            }
        }

        if (entries.Count == 0 && LibraryVerbs.IsRemote(call.Member.Name)
            && !KnownTypes.IsInFramework(call.Member.ContainingType) && !Solution.Has(call.Member))
        {
            var happened = builder.Record(
                new FileEvent(KnownTypes.IsChannel(call.ResultType) ? Effect.Stream : Effect.Fetch, frame, call.Syntax));
            producer = happened.Effect == Effect.Stream ? happened : null;
        }

        if (traits != PathTraits.None)
        {
            // The temp folder is the same at each call, and a fresh name is not.
            var named = builder.Unknown(call.Values, traits: traits);
            return (traits & PathTraits.Fresh) != 0 && call.Receiver is not Handle ? named
                : Term.Of(call.Member, call.Values, () => new Definition(named, DefinitionKind.Possible));
        }

        var channel = Handles.Apply(call, entries, producer, frame, start);
        return result ?? channel ?? paths.StoodFor(call, entries);
    }

    private Value Result(Call call, Frame frame, EventSet sources, Func<Definition?>? define)
    {
        var values = call.Values;
        builder.Varies |= (define is null && call.NameStartsWith(LibraryVerbs.Varying))
            || call.Member is IMethodSymbol { MethodKind: MethodKind.DelegateInvoke }
            || (builder.Loop is not null && call.Member.Name == "Exists");
        if (call.IsCreation)
        {
            return new Instance(call, sources) { CreatedAtEvent = builder.CreatedAtEvent };
        }

        if (builder.Loop is not null
            && (call.NameStartsWith(LibraryVerbs.ItemSources)
                || (call.NameStartsWith("Get") && KnownTypes.IsDataRecord(call.Member.ContainingType))))
        {
            return builder.ResultOf(
                call, [], sources | EventSet.Of(builder.Record(new FileEvent(Effect.LoopItem, frame, call.Syntax)).Number));
        }

        if (call.Receiver is Instance)
        {
            Absorb(call.Receiver, Value.SourcesOf(values));
            if (call.Member.ContainingType.Name == "StringBuilder"
                && SymbolEqualityComparer.Default.Equals(call.ResultType, call.Member.ContainingType))
            {
                return call.Receiver;
            }
        }

        var isPath = KnownTypes.CarriesPath(call.ResultType);
        var isFunction = sources.IsEmpty && DependsOnlyOnOperands(call, isPath, hasDefinition: define is not null);
        var traits = isPath ? TraitsOfName(call.Member.Name) : PathTraits.None;
        if (!isFunction || (traits != PathTraits.None && define is null))
        {
            return builder.ResultOf(call, values, sources, traits);
        }

        // Without a body to read, only the name can say that a helper gives the same answer twice.
        return Term.Of(call.Member, values, define is null ? null
            : () => define() ?? (call.NameStartsWith(LibraryVerbs.Varying) || traits != PathTraits.None
                ? new Definition(new Opaque(values) { Traits = traits }, DefinitionKind.Varying)
                : null));
    }

    private bool DependsOnlyOnOperands(Call call, bool givesPath, bool hasDefinition)
    {
        if (call.ResultType?.SpecialType == SpecialType.System_Void) return false;
        if (call.Member is IMethodSymbol { MethodKind: MethodKind.DelegateInvoke }) return false;
        if (IsPure(call.Member.ContainingType)) return true;
        if (givesPath && (hasDefinition || call.NameStartsWith(LibraryVerbs.Stable))) return true;
        return builder.IsValueOnly && !call.NameStartsWith(LibraryVerbs.Varying);
    }
}
