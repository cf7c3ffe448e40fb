using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Behaviour;

/// <summary>
/// The allow-list of library code. A member counts as harmless only if the catalog or a line here says what it does;
/// every other one is <see cref="ActivityKind.Unknown"/>.
/// </summary>
internal static class LibraryBehaviour
{
    /// <summary>With the namespaces inside them. Their members compute, or move content through the streams that they are given.</summary>
    private static readonly string[] DataNamespaces =
    [
        "System.Buffers", "System.CodeDom", "System.Collections", "System.Formats", "System.Globalization", "System.IO.Compression",
        "System.IO.Hashing", "System.Linq", "System.Numerics", "System.Resources", "System.Runtime.CompilerServices",
        "System.Runtime.Serialization", "System.Security.Cryptography", "System.Text", "System.Xml", "Newtonsoft.Json",
    ];

    private static readonly string[] LoggingNamespaces = ["Microsoft.Extensions.Logging", "Serilog", "NLog", "log4net"];

    private static readonly HashSet<string> DataTypes =
    [
        .. Words("""
            Array ArraySegment BitConverter Buffer Convert DateOnly DateTime DateTimeOffset Enum FormattableString Guid Half HashCode
            IComparable IEquatable IFormattable Index Math MathF Memory MemoryExtensions Nullable Object OperatingSystem Range
            ReadOnlyMemory ReadOnlySpan Span StringComparer TimeOnly TimeSpan Tuple Type Uri ValueTuple ValueType Version
            IO.FileStreamOptions IO.Path Diagnostics.Stopwatch Drawing.Imaging.ImageFormat Net.WebUtility
            """).Select(name => "System." + name),
        .. Words("FileSystem FileSystemBase IDirectoryInfoFactory IFileInfoFactory IFileSystem IFileSystemEntity IPath")
            .Select(name => Abstractions.Prefix + name),
        "SafeWrite.SafeFileSystem",
        "SafeWrite.SafeWriteOptions",
    ];

    private static readonly HashSet<string> TransferTypes =
    [
        .. Words("""
            IDisposable IAsyncDisposable IO.RandomAccess Net.Http.HttpClient Net.Http.HttpContent Net.Http.HttpRequestMessage
            """).Select(name => "System." + name),
        "SafeWrite.StagedFile",
    ];

    /// <summary>What awaiting a task, or reading a token, takes. Nothing here starts work or waits for anything but that task.</summary>
    private static readonly HashSet<string> TaskPlumbing =
        Words("AsTask CompletedTask ConfigureAwait FromResult GetAwaiter GetResult None Result ThrowIfCancellationRequested Wait WithCancellation Yield");

    private static readonly HashSet<string> Waiting = Words("GetConsumingEnumerable ReadAllAsync WaitForNextTickAsync WaitOne WaitToReadAsync");

    private static readonly HashSet<string> PathProperties = Words(".ctor Directory DirectoryName Extension FullName Name Parent Root ToString");

    /// <summary>The members of a collection or a builder that leave it as it is.</summary>
    private static readonly HashSet<string> Queries = Words("""
        AsReadOnly BinarySearch Contains ContainsKey ContainsValue ConvertAll CopyTo Equals Exists Find FindAll FindIndex FindLast
        ForEach GetChunks GetEnumerator GetRange IndexOf LastIndexOf Peek ToArray ToString TrueForAll TryGetValue TryPeek
        """);

    private static readonly string[] ChangingVerbs = ["Add", "Append", "Clear", "Insert", "Remove", "Replace", "Set"];

    /// <returns>Null for plain computation.</returns>
    public static ActivityKind? Of(ISymbol member, ApiCatalog catalog, IOperation use)
    {
        // Exported lines tell what a member does to some files, and not that it does nothing else.
        var entries = catalog.EntriesFor(member).Where(entry => !entry.IsExported && Applies(entry, use)).ToList();
        return OfFiles(member) ?? entries.Select(entry => OfEntry(entry, use)).FirstOrDefault(kind => kind is not null)
            ?? (entries.Count > 0 || IsComputation(member) ? null : OfOthers(member));
    }

    /// <summary>Whether a method of a known type changes the object that it is called on.</summary>
    public static bool ChangesReceiver(IMethodSymbol method)
    {
        var type = method.ContainingType;
        if (method.IsStatic || type.IsValueType || type.SpecialType == SpecialType.System_String || KnownTypes.IsChannel(type))
        {
            return false;
        }

        var isCollection = IsIn(type, "System.Collections") && !IsIn(type, "System.Collections.Immutable");
        return isCollection || type.Name == "StringBuilder" ? !Queries.Contains(method.Name) : ChangingVerbs.Any(verb => Starts(method, verb));
    }

    public static bool IsSerializer(ISymbol member) => Starts(member, "Serialize") || member.Name == "WriteObject";

    private static HashSet<string> Words(string text) => [.. text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)];

    private static bool Starts(ISymbol member, string prefix) => member.Name.StartsWith(prefix, StringComparison.Ordinal);

    private static bool IsIn(ITypeSymbol type, string space) => type.FullName().StartsWith(space + ".", StringComparison.Ordinal);

    /// <summary>A line about a path says nothing of the overload that takes a stream.</summary>
    private static bool Applies(CatalogEntry entry, IOperation use) =>
        !entry.IsOnFolder
        && (!entry.IsOnPath
            || use is IMethodReferenceOperation
            || use.Operands().Any(operand => KnownTypes.IsPath(operand.Type) && IsTaken(entry, operand)));

    private static bool IsTaken(CatalogEntry entry, IOperation operand) =>
        entry.Takes((operand.Parent as IArgumentOperation)?.Parameter?.Name ?? CatalogEntry.Receiver);

    private static ActivityKind? OfEntry(CatalogEntry entry, IOperation use) => entry.Verb switch
    {
        Verb.Read => ActivityKind.ReadsFile,
        Verb.Open when OpensForReading(use) => ActivityKind.ReadsFile,
        Verb.Exists => ActivityKind.LooksAtFile,
        Verb.Delete => ActivityKind.DeletesFile,
        Verb.Stage => ActivityKind.OpensOutput,
        Verb.Truncate when entry.Has(EntryFlags.Held) && !HasArgument(use, "append", true) => ActivityKind.OpensOutput,
        Verb.Open when HasArgument(use, "mode", (int)FileMode.Create) => ActivityKind.OpensOutput,
        _ when entry.IsOnPath => ActivityKind.ChangesFile,
        Verb.Sync => ActivityKind.Flushes,
        Verb.Program or Verb.Arguments or Verb.Launch or Verb.ExitCode => ActivityKind.UsesProcess,
        Verb.Pause => ActivityKind.Waits,
        Verb.Fresh or Verb.Timestamp => ActivityKind.MakesUpValue,
        Verb.TempFolder or Verb.Scratch => null,
        _ => ActivityKind.Transfers,
    };

    private static bool OpensForReading(IOperation use) => HasArgument(use, "access", (int)FileAccess.Read);

    private static bool HasArgument(IOperation use, string parameter, object value) =>
        use.Arguments().Any(argument => argument.Parameter?.Name == parameter && value.Equals(argument.Value.ConstantValue.Value));

    /// <summary>What the file system's classes do beyond reading and writing content, which the catalog does not cover.</summary>
    private static ActivityKind? OfFiles(ISymbol member) => (Abstractions.ModelOf(member.ContainingType), member.Name) switch
    {
        ("System.IO.FileStream", "Name" or "SafeFileHandle" or "Handle" or "Lock") => ActivityKind.UncoversStream,
        ("System.IO.Directory" or "System.IO.DirectoryInfo", var name) when ListsFolder(name) => ActivityKind.ListsFolder,
        ("System.IO.Compression.ZipFile" or "System.Formats.Tar.TarFile", "ExtractToDirectory") => ActivityKind.ListsFolder,
        ("System.IO.Compression.ZipFile" or "System.Formats.Tar.TarFile", "CreateFromDirectory") => ActivityKind.ListsFolder,
        ("System.IO.Directory" or "System.IO.DirectoryInfo", "CreateDirectory" or "Create" or "CreateSubdirectory") => ActivityKind.PreparesFile,
        ("System.IO.File", "SetAttributes" or "SetUnixFileMode" or "SetAccessControl") => ActivityKind.PreparesFile,
        ("System.IO.File", _) when Starts(member, "Get") => ActivityKind.LooksAtFile,
        ("System.IO.File", _) when Starts(member, "Set") => ActivityKind.ChangesFile,
        ("System.Diagnostics.Process", _) => ActivityKind.UsesProcess,
        _ when KnownTypes.IsFileSystemInfo(member.ContainingType) && member is IPropertySymbol && !PathProperties.Contains(member.Name) =>
            ActivityKind.LooksAtFile,
        _ => null,
    };

    /// <summary>Moving or deleting a folder takes a staged file along, as listing it shows one.</summary>
    public static bool ListsFolder(string name) =>
        name is "Move" or "MoveTo" or "Delete" || name.StartsWith("Enumerate", StringComparison.Ordinal)
        || name is "GetFiles" or "GetDirectories" or "GetFileSystemEntries" or "GetFileSystemInfos";

    private static bool IsComputation(ISymbol member)
    {
        var type = member.ContainingType;
        return type switch
        {
            _ when KnownTypes.IsChannel(type) || Waiting.Contains(member.Name) => false,
            { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_UIntPtr } or { IsAnonymousType: true } => true,
            _ when KnownTypes.IsFileSystemInfo(type) => PathProperties.Contains(member.Name),
            _ when type.Inherits("System.Exception") => KnownTypes.IsInFramework(type),
            _ when type.FullName() == "System.Environment" => member is IPropertySymbol || Starts(member, "Get"),
            _ when type.FullName() == "System.AppContext" => member is IPropertySymbol,
            _ when IsIn(type, "System.Threading") => TaskPlumbing.Contains(member.Name) && !type.IsDisposableLock(),
            _ => DataTypes.Contains(type.FullName()) || DataNamespaces.Any(space => IsIn(type, space)),
        };
    }

    /// <summary>A semaphore's or an event's <c>Wait</c> is not a task's.</summary>
    private static bool IsDisposableLock(this ITypeSymbol type) => KnownTypes.IsDisposable(type) && !KnownTypes.IsTask(type);

    private static ActivityKind OfOthers(ISymbol member)
    {
        var type = member.ContainingType;
        return (type.FullName(), member.Name) switch
        {
            ("System.Net.Http.HttpResponseMessage", "IsSuccessStatusCode" or "StatusCode" or "EnsureSuccessStatusCode") => ActivityKind.TestsStatus,
            ("System.Threading.CancellationToken", "IsCancellationRequested") => ActivityKind.TestsStatus,
            ("System.Environment", "Exit" or "FailFast") => ActivityKind.EndsProcess,
            ("System.Console", "Write" or "WriteLine" or "Out" or "Error") => ActivityKind.Logs,
            ("System.Console", "Read" or "ReadLine" or "ReadKey" or "In" or "SetOut" or "SetError") => ActivityKind.Waits,
            ("System.Diagnostics.Debug" or "System.Diagnostics.Trace", _) when member is IMethodSymbol => ActivityKind.Logs,
            (_, var name) when Waiting.Contains(name) && KnownTypes.IsInFramework(type) => ActivityKind.Waits,
            _ when LoggingNamespaces.Any(space => IsIn(type, space)) => ActivityKind.Logs,
            (_, "Flush" or "FlushAsync" or "AutoFlush") when KnownTypes.IsChannel(type) => ActivityKind.Flushes,
            (var name, _) when TransferTypes.Contains(name) => ActivityKind.Transfers,
            _ when KnownTypes.IsChannel(type) && (KnownTypes.IsInFramework(type) || DataNamespaces.Any(space => IsIn(type, space))) =>
                ActivityKind.Transfers,
            _ => ActivityKind.Unknown,
        };
    }
}
