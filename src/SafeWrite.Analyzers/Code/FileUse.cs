using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Code;

/// <summary>The kinds of catalogued call that a body may come to.</summary>
[Flags]
internal enum FileAccessKinds
{
    None = 0,
    Reads = 1,
    Tests = 2,
    Appends = 4,

    /// <summary>Creates, overwrites, moves or deletes.</summary>
    Alters = 8,

    /// <summary>Keeps a file, or a source, open past the call.</summary>
    Holds = 16,

    /// <summary>Puts together the command of a child process.</summary>
    Launches = 32,

    /// <summary>Draws content from a source that can fail midway.</summary>
    Fetches = 64,

    Writes = Appends | Alters,
    Files = Reads | Tests | Writes,
    Any = Files | Holds | Launches | Fetches,
}

/// <summary>What a member does to a file that its caller chooses, or gets from it while it is open.</summary>
/// <param name="Kinds">None where the caller has no say in any file.</param>
/// <param name="Paths">The operands that can end up in a path or a command.</param>
internal readonly record struct FileUse(FileAccessKinds Kinds, Operands Paths)
{
    public bool IsEmpty => Kinds == FileAccessKinds.None;

    public static FileUse operator |(FileUse first, FileUse second) =>
        new(first.Kinds | second.Kinds, first.Paths | second.Paths);

    /// <param name="entry">A line of the catalog.</param>
    /// <param name="member">A method or property that the line is about, with an extension's receiver as its first
    /// parameter.</param>
    public static FileUse Of(CatalogEntry entry, ISymbol member)
    {
        var kinds = KindsOf(entry);
        if (!entry.IsOnPath)
        {
            // A command is put together in many steps, so any of a body's strings may end up in it.
            var isGiven = member is not IMethodSymbol method
                || method.Parameters.Any(parameter => entry.Takes(parameter.Name));
            return kinds != FileAccessKinds.Launches ? new(kinds, default) : isGiven ? new(kinds, Operands.All) : default;
        }

        if (entry.Templates.Any())
        {
            return new(kinds, OperandsIn(entry, member));
        }

        var paths = Operands.Union(
            from parameter in (member as IMethodSymbol)?.Parameters ?? Enumerable.Empty<IParameterSymbol>()
            where KnownTypes.IsPath(parameter.Type) && entry.Takes(parameter.Name)
            select Operands.Parameter(parameter.Ordinal));
        paths |= entry.Takes(CatalogEntry.Receiver) ? Operands.Receiver : default;

        // An overload without a path is the one for a stream.
        return paths.IsEmpty ? default : new(kinds, paths);
    }

    public static FileAccessKinds KindsOf(CatalogEntry entry)
    {
        var kinds = entry.Verb switch
        {
            Verb.Read => FileAccessKinds.Reads,
            Verb.Safe or Verb.Exists when entry.Has(EntryFlags.Held) => FileAccessKinds.Alters,
            Verb.Exists => FileAccessKinds.Tests,
            Verb.Append => FileAccessKinds.Appends,
            Verb.Open => FileAccessKinds.Reads | FileAccessKinds.Alters,
            Verb.Program or Verb.Arguments => FileAccessKinds.Launches,
            Verb.Stream or Verb.Fetch => FileAccessKinds.Fetches,
            Verb.SetLength => FileAccessKinds.Alters,
            Verb.Safe => FileAccessKinds.None,
            _ => entry.IsOnPath ? FileAccessKinds.Alters : FileAccessKinds.None,
        };
        var holds = entry.Verb == Verb.Stream
            || ((kinds & FileAccessKinds.Files) != 0 && entry.Has(EntryFlags.Held | EntryFlags.Lazy));
        return holds ? kinds | FileAccessKinds.Holds : kinds;
    }

    /// <summary>Where a line spells its path out, any operand that it mentions has a say in the file.</summary>
    private static Operands OperandsIn(CatalogEntry entry, ISymbol member)
    {
        var holes = entry.Templates.SelectMany(template => template.Holes).ToList();
        bool IsMentioned(string name) => entry.Takes(name) || holes.Contains(name, StringComparer.OrdinalIgnoreCase);
        var parameters = SymbolNames.ParametersOf(member).Where(parameter => IsMentioned(parameter.Name));
        return Operands.Union(parameters.Select(parameter => Operands.Parameter(parameter.Ordinal)))
            | (IsMentioned(CatalogEntry.Receiver) ? Operands.Receiver : default);
    }

    public bool Has(FileAccessKinds any) => (Kinds & any) != 0;

    /// <summary>A catalogued use as one call makes it.</summary>
    public FileUse At(WrittenCall call) =>
        Has(FileAccessKinds.Alters) && call.AsksOnlyToRead ? Without(FileAccessKinds.Alters) : this;

    /// <summary>The part of it that is of those kinds.</summary>
    public FileUse Only(FileAccessKinds kinds) => Has(kinds) ? Without(~(kinds | FileAccessKinds.Holds)) : default;

    public FileUse Without(FileAccessKinds kinds) => this with { Kinds = Kinds & ~kinds };
}
