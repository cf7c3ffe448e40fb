namespace SafeWrite.Analyzers.Catalog;

/// <summary>The families of types that values are sorted into.</summary>
internal static class KnownTypes
{
    public static bool IsIn(ITypeSymbol? type, params string[] names)
    {
        var space = type?.ContainingNamespace;
        for (var index = names.Length - 1; index >= 0; index--, space = space.ContainingNamespace)
        {
            if (space?.Name != names[index])
            {
                return false;
            }
        }

        return space?.IsGlobalNamespace == true;
    }

    /// <summary>Whether this project declares it, or another that an IDE hands over as source. A build does not: see <see cref="Solution"/>.</summary>
    public static bool IsInSource(ISymbol symbol) => symbol.Locations is { IsEmpty: false } places && places[0].IsInSource;

    public static bool IsInSystemIO(ITypeSymbol type) => type.ContainingNamespace?.Name switch
    {
        "IO" => IsIn(type, "System", "IO"),
        "Abstractions" => IsIn(type, "System", "IO", "Abstractions"),
        _ => false,
    };

    public static bool IsInFramework(ITypeSymbol? type)
    {
        var space = type?.ContainingNamespace;
        while (space?.ContainingNamespace is { IsGlobalNamespace: false } outer)
        {
            space = outer;
        }

        return space?.Name == "System";
    }

    public static bool IsFileSystemInfo(ITypeSymbol? type) =>
        type is not null && NamesFileSystemInfo(type.Name) && IsInSystemIO(type);

    /// <summary>Whether a type of that name can carry a path, where its declaration is not at hand.</summary>
    public static bool MayNamePathType(string name) =>
        name == nameof(String) || NamesFileSystemInfo(name) || name.EndsWith("Path", StringComparison.Ordinal);

    public static bool IsPath(ITypeSymbol? type) => type?.SpecialType == SpecialType.System_String || IsFileSystemInfo(type);

    /// <summary>A type such as <c>AbsolutePath</c>, which stands for the string that it converts to.</summary>
    public static bool IsPathWrapper(ITypeSymbol? type) =>
        type is { SpecialType: SpecialType.None, TypeKind: TypeKind.Class or TypeKind.Struct }
        && type.GetMembers(WellKnownMemberNames.ImplicitConversionName)
            .Any(conversion => IsPath((conversion as IMethodSymbol)?.ReturnType));

    /// <summary>An object of it is about one file, so that its methods need not be given a path.</summary>
    public static bool StandsForFile(ITypeSymbol? type) => IsPathWrapper(type)
        || (type is not null && Solution.Has(type) && type.GetMembers().Any(IsFileInfoProperty));

    public static bool IsFileInfoProperty(ISymbol member) =>
        member is IPropertySymbol { IsStatic: false, Type.Name: "FileInfo" or "IFileInfo" };

    /// <summary>What a program can keep a path in. A catalogued call takes only what <see cref="IsPath"/> accepts.</summary>
    public static bool CarriesPath(ITypeSymbol? type) => IsPath(type) || IsPathWrapper(type);

    public static bool IsTask(ITypeSymbol? type) => type is not null && NamesTask(type.Name) && IsInFramework(type);

    public static bool NamesTask(string name) => name
        is "Task" or "ValueTask" or "ConfiguredTaskAwaitable" or "ConfiguredValueTaskAwaitable"
        or "TaskAwaiter" or "ValueTaskAwaiter" or "ConfiguredTaskAwaiter";

    /// <summary>What awaiting the type gives; the type itself if it is no task with a result.</summary>
    public static ITypeSymbol? Awaited(ITypeSymbol? type) =>
        type is INamedTypeSymbol { TypeArguments.Length: 1 } task && IsTask(task) ? task.TypeArguments[0] : type;

    public static bool IsStream(ITypeSymbol? type) => Inherits(type, static name => name == "Stream");

    public static bool IsTextWriter(ITypeSymbol? type) => Inherits(type, static name => name == "TextWriter");

    public static bool IsWriter(ITypeSymbol? type) =>
        Inherits(type, static name => name is "TextWriter" or "BinaryWriter" or "XmlWriter" or "Utf8JsonWriter");

    public static bool IsReader(ITypeSymbol? type) =>
        Inherits(type, static name => name is "TextReader" or "BinaryReader" or "XmlReader");

    /// <summary>Content can come out of it bit by bit.</summary>
    public static bool IsChannel(ITypeSymbol? type) => Inherits(
        type,
        static name => name is "Stream" or "TextReader" or "BinaryReader" or "XmlReader" or "TextWriter" or "BinaryWriter"
            or "XmlWriter" or "HttpContent" or "HttpResponseMessage");

    /// <summary>The current row of a query's result.</summary>
    public static bool IsDataRecord(ITypeSymbol? type) =>
        Inherits(type, static name => name is "IDataRecord" or "DbDataReader");

    /// <summary>Whoever made it, reading it draws on a socket, a pipe or a decompressor.</summary>
    public static bool CanFailMidway(ITypeSymbol? type) =>
        Inherits(type, static name =>
            name is "NetworkStream" or "SslStream" or "PipeStream" or "GZipStream" or "DeflateStream" or "BrotliStream"
            or "ZLibStream");

    /// <summary>Whether the type declares or inherits the member.</summary>
    public static bool CanHave(ITypeSymbol? type, ISymbol member)
    {
        while (type is not null
            && !SymbolEqualityComparer.Default.Equals(type.OriginalDefinition, member.ContainingType.OriginalDefinition))
        {
            type = type.BaseType;
        }

        return type is not null;
    }

    public static bool IsProcess(ITypeSymbol? type) =>
        type?.Name is "Process" or "ProcessStartInfo" && IsIn(type, "System", "Diagnostics");

    public static bool IsDisposal(string? method) => method is "Dispose" or "DisposeAsync" or "Close";

    public static bool IsDisposable(ITypeSymbol? type) =>
        type is not null && (type.TypeKind == TypeKind.Error || type.Name is "IDisposable" or "ConfiguredAsyncDisposable"
            || type.AllInterfaces.Any(implemented => implemented.Name is "IDisposable" or "IAsyncDisposable"));

    /// <summary>A library that returns one of these has, by convention, not enumerated its source yet.</summary>
    public static bool IsDeferredSequence(ITypeSymbol? type) =>
        type?.Name is "IEnumerable" or "IOrderedEnumerable" or "IAsyncEnumerable" or "IOrderedAsyncEnumerable"
        or "ParallelQuery" or "OrderedParallelQuery" or "IQueryable" or "IOrderedQueryable"
        or "ConfiguredCancelableAsyncEnumerable";

    private static bool NamesFileSystemInfo(string name) =>
        name is "FileInfo" or "DirectoryInfo" or "FileSystemInfo" or "IFileInfo" or "IDirectoryInfo" or "IFileSystemInfo";

    private static bool Inherits(ITypeSymbol? type, Func<string, bool> isNamed)
    {
        for (; type is { SpecialType: SpecialType.None }; type = type.BaseType)
        {
            if (isNamed(type.Name) && IsInFramework(type))
            {
                return true;
            }
        }

        return false;
    }
}
