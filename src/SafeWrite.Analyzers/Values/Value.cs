using System.Runtime.CompilerServices;

namespace SafeWrite.Analyzers.Values;

/// <summary>What is known about a path besides its identity.</summary>
[Flags]
internal enum PathTraits
{
    None = 0,

    /// <summary>A name that nothing had before: a GUID, a random name, a timestamp.</summary>
    Fresh = 1,

    /// <summary>In the system's temp directory.</summary>
    TempFolder = 2,

    /// <summary>Named like a temp file.</summary>
    TempName = 4,

    /// <summary>Declared by the user to hold nothing worth keeping.</summary>
    Scratch = 8,
    Device = 16,

    /// <summary>Fresh by chance rather than by the clock.</summary>
    Random = 32,

    /// <summary>Made by a function or type whose name says that it makes temp files.</summary>
    FreshByName = 64,

    /// <summary>A budget ran out before all of it was worked out, so it may have other traits too.</summary>
    CutShort = 128,

    /// <summary>Some part comes from whoever runs the program: an argument, a prompt or a dialog.</summary>
    Chosen = 256,

    AnyFresh = Fresh | FreshByName,
}

/// <summary>
/// A symbolic value. Two equal values are certain to be the same at run time; unequal ones may or may not be.
/// </summary>
internal abstract class Value
{
    /// <summary>The events that this value was computed from.</summary>
    public EventSet Sources { get; protected set; }

    public int Size { get; protected init; } = 1;

    /// <summary>The values that this one was made of.</summary>
    public virtual Value[] Inputs => [];

    /// <summary>It is, or can be, a sequence that reads a file when it is enumerated.</summary>
    public virtual bool MayReadLazily => false;

    protected static int SizeOf(Value[] parts)
    {
        var size = 1;
        foreach (var part in parts)
        {
            size += part.Size;
        }

        return size;
    }

    public static EventSet SourcesOf(Value[] parts)
    {
        var sources = default(EventSet);
        foreach (var part in parts)
        {
            sources |= part.Sources;
        }

        return sources;
    }

    public static int HashOf(int seed, Value[] parts)
    {
        foreach (var part in parts)
        {
            seed = unchecked((seed * 31) + part.GetHashCode());
        }

        return seed;
    }
}

internal sealed class Constant(object? content, SyntaxNode? syntax = null) : Value
{
    public static readonly Constant Null = new(null);
    public static readonly Constant Separator = new("/");

    public object? Content => content;

    public SyntaxNode? Syntax => syntax;

    /// <summary>The project's <c>const</c> that gave the text.</summary>
    public IFieldSymbol? Field { get; init; }

    /// <summary>
    /// The code may have given the variable another value by now. It names the same path, but decides no branch.
    /// </summary>
    public bool IsUnsure { get; private init; }

    public static bool IsNull(Value value) => value is Constant { Content: null };

    /// <summary>
    /// A value that is not a constant stays as it is. One that is not text has no use left, and so is unknown.
    /// </summary>
    public static Value Unsure(Value value) => value switch
    {
        Constant { Content: string or null } text =>
            new Constant(text.Content, text.Syntax) { Field = text.Field, IsUnsure = true },
        Constant => new Term("unsure", [value]),
        _ => value,
    };

    public override bool Equals(object? obj) => obj is Constant other && Equals(content, other.Content);

    public override int GetHashCode() => content?.GetHashCode() ?? 0;
}

/// <summary>Strings joined end to end.</summary>
internal sealed class Concatenation : Value
{
    private Concatenation(Value[] parts, SyntaxNode? syntax)
    {
        (Inputs, Syntax, Size, Sources) = (parts, syntax, SizeOf(parts), SourcesOf(parts));
    }

    public override Value[] Inputs { get; }

    public SyntaxNode? Syntax { get; }

    public static Value Of(Value[] parts, SyntaxNode? syntax = null) =>
        SizeOf(parts) > Limits.ValueSize ? new Opaque(parts) : new Concatenation(parts, syntax);

    public override bool Equals(object? obj) => obj is Concatenation other && Inputs.SequenceEqual(other.Inputs);

    public override int GetHashCode() => HashOf(1, Inputs);
}

internal enum DefinitionKind
{
    /// <summary>A helper or getter that gives the same answer each time, unless it makes up a fresh name.</summary>
    Computed,

    /// <summary>A helper or getter that counts, asks or searches, and so may never give the same answer twice.</summary>
    Varying,

    /// <summary>Evaluated once, and kept.</summary>
    Stored,

    /// <summary>One of the values that a variable can be given. Only its traits carry over.</summary>
    Possible,
}

/// <summary>What a member or helper stands for, worked out only if a path needs it.</summary>
internal sealed record Definition(Value Value, DefinitionKind Kind);

/// <summary>A parameter, <c>this</c>, a member of a value, or a function without side effects applied to values.</summary>
internal sealed class Term : Value
{
    private readonly int hash;
    private readonly Func<Definition?>? define;
    private StrongBox<Definition?>? definition;
    private Opaque? occasion;

    public Term(object head, Value[] arguments, Func<Definition?>? define = null)
    {
        (Head, Inputs, Size, Sources) = (head, arguments, SizeOf(arguments), SourcesOf(arguments));
        hash = HashOf(head.GetHashCode(), arguments);
        this.define = define;
    }

    /// <summary>A term that stems from other events than its arguments do.</summary>
    public Term(object head, Value[] arguments, EventSet sources)
        : this(head, arguments) => Sources = sources;

    /// <summary>A symbol (for <c>this</c>, its type), or the name of a built-in function.</summary>
    public object Head { get; }

    public override Value[] Inputs { get; }

    public bool IsThis => Head is ITypeSymbol;

    /// <summary>Chosen anew by each caller. A constructor's parameter is not: it belongs to its object.</summary>
    public bool IsParameter => Head is IParameterSymbol && Inputs.Length == 0;

    public Definition? Definition
    {
        get
        {
            if (definition is null && define is not null)
            {
                Interlocked.CompareExchange(ref definition, new StrongBox<Definition?>(define()), null);
            }

            return definition?.Value;
        }
    }

    /// <summary>Stands for this one use. Equal terms share a definition, but not a name that it makes up.</summary>
    public Opaque Occasion => LazyInitializer.EnsureInitialized(ref occasion, static () => new Opaque([]))!;

    public static Value Of(object head, Value[] arguments, Func<Definition?>? define = null) =>
        SizeOf(arguments) > Limits.ValueSize ? new Opaque(arguments) : new Term(head, arguments, define);

    public override bool Equals(object? obj) =>
        ReferenceEquals(this, obj)
        || (obj is Term other && hash == other.hash && Head.Equals(other.Head) && Inputs.SequenceEqual(other.Inputs));

    public override int GetHashCode() => hash;
}

/// <summary>A value that equals only itself.</summary>
internal class Opaque : Value
{
    public Opaque(Value[] inputs, EventSet sources = default)
    {
        Inputs = inputs;
        Sources = sources | SourcesOf(inputs);
    }

    public override Value[] Inputs { get; }

    public PathTraits Traits { get; set; }

    /// <summary>The method that returned it, where the pass did not walk that.</summary>
    public ISymbol? Maker { get; init; }

    /// <summary>Notes that the object, or the buffer, now holds something computed from these events.</summary>
    public void Absorb(EventSet events) => Sources |= events;

    /// <summary>
    /// How many events had been recorded when the value was made; it tells whether a loop made it. The maximum if a
    /// definition did.
    /// </summary>
    public int CreatedAtEvent { get; init; } = int.MaxValue;
}

/// <summary>One of several values, depending on the way that control came.</summary>
internal sealed class Choice(Value[] alternatives) : Opaque(alternatives)
{
    // Choices nest as deep as a method is long, so what lies inside is noted here instead of searched for.
    public override bool MayReadLazily { get; } = alternatives.Any(one => one.MayReadLazily);

    /// <summary>The values that it can be, through choices within choices. Null where they are too many to tell.</summary>
    public static List<Value>? Within(Value value)
    {
        var (found, seen, pending) = (new List<Value>(), new HashSet<Value>(), new Stack<Value>([value]));
        while (pending.Count > 0 && found.Count <= Limits.Alternatives)
        {
            var next = pending.Pop();
            if (!seen.Add(next))
            {
                continue;
            }

            found.AddRange(next is Choice ? [] : [next]);
            foreach (var inner in next is Choice ? Enumerable.Reverse(next.Inputs) : [])
            {
                pending.Push(inner);
            }
        }

        return found.Count <= Limits.Alternatives ? found : null;
    }
}

/// <summary>An array or collection whose elements are spelled out.</summary>
internal sealed class Elements(Value[] elements) : Opaque(elements);
