namespace SafeWrite.Analyzers.Catalog;

[Flags]
internal enum EntryFlags
{
    None = 0,

    /// <summary>The result keeps the file open until it is disposed.</summary>
    Held = 1,

    /// <summary>The result is a sequence that reads as it is enumerated.</summary>
    Lazy = 2,

    /// <summary>The call fills the file from a source that can fail midway.</summary>
    Download = 4,

    /// <summary>No code fix may touch the call.</summary>
    NoFix = 8,

    /// <summary>The call writes a few bytes, as code that patches a file does.</summary>
    Patch = 16,

    /// <summary>The move syncs its source and is atomic across volumes, or the write syncs its file.</summary>
    Durable = 32,

    /// <summary>The call packs the folder that is its first other operand.</summary>
    Archive = 64,

    /// <summary>The call has drawn all of its content before it touches the file.</summary>
    Buffered = 128,
}

/// <summary>Restricts an entry to calls where a parameter has, or does not have, a constant value.</summary>
internal sealed record Condition(string Parameter, string Value, bool Wanted);

/// <summary>Restricts an entry to the overloads that have, or do not have, a parameter.</summary>
internal sealed record OverloadFilter(string Parameter, bool Wanted)
{
    public bool Admits(ISymbol member) =>
        (member is IMethodSymbol method
            && method.Parameters.Any(parameter =>
                parameter.Name.Equals(Parameter, StringComparison.OrdinalIgnoreCase))) == Wanted;
}

/// <summary>One line of the catalog, for one member.</summary>
/// <param name="Type">Full name with dots and without type parameters.</param>
/// <param name="Member">A method or property, or <see cref="Constructor"/>.</param>
/// <param name="Verb">What the call does.</param>
/// <param name="Target">Parameter names to try in order, or <see cref="Receiver"/> or <see cref="Result"/>.</param>
/// <param name="Source">For a move or copy: where the content comes from.</param>
/// <param name="Flags">The line's options.</param>
/// <param name="Condition">When the entry applies; null for always.</param>
internal sealed record CatalogEntry(
    string Type,
    string Member,
    Verb Verb,
    string[] Target,
    string[] Source,
    EntryFlags Flags,
    Condition? Condition)
{
    public const string Constructor = "new";
    public const string Receiver = "this";
    public const string Result = "result";
    public const string AsyncSuffix = "Async";

    /// <summary>Null for all of them.</summary>
    public OverloadFilter? Overloads { get; init; }

    /// <summary>The one overload that it is about, as <see cref="SymbolNames.OfOverload"/> spells it. Null for any.</summary>
    public string? Overload { get; init; }

    /// <summary>Another project has worked it out from its own code, of which it tells only a part.</summary>
    public bool IsExported { get; init; }

    /// <summary>The paths that it spells out, rather than taking them from one operand.</summary>
    public IEnumerable<PathTemplate> Templates =>
        Target.Concat(Source).Where(PathTemplate.IsSpelledBy).Select(PathTemplate.Parse).OfType<PathTemplate>();

    public string TypeName => Type.Substring(Type.LastIndexOf('.') + 1);

    /// <summary>The identifier that a call spells out.</summary>
    public string SpelledName => Member == Constructor ? TypeName : Member;

    public bool IsOnFolder => Verb is Verb.DeleteFolder or Verb.MoveFolder or Verb.FillFolder;

    public bool IsOnPath => IsOnFolder || Verb
        is Verb.Read or Verb.Truncate or Verb.Overwrite or Verb.Append or Verb.Create or Verb.Open or Verb.Delete
        or Verb.Move or Verb.Copy or Verb.Replace or Verb.Exists or Verb.Stage or Verb.Safe;

    public bool IsOnHandle => Verb
        is Verb.Put or Verb.Take or Verb.Seek or Verb.SetLength or Verb.Sync or Verb.Close or Verb.Commit or Verb.Borrow;

    /// <summary>Whether the parameter, or <see cref="Receiver"/>, is its target or source.</summary>
    public bool Takes(string parameter) =>
        Target.Contains(parameter, StringComparer.OrdinalIgnoreCase)
        || Source.Contains(parameter, StringComparer.OrdinalIgnoreCase);

    public bool Admits(ISymbol member) =>
        Overloads?.Admits(member) != false && (Overload is null || Overload == SymbolNames.OfOverload(member));

    public bool Has(EntryFlags flag) => (Flags & flag) != 0;
}
