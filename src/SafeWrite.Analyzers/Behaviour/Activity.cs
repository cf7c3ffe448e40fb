using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Behaviour;

/// <summary>What an operation does, as far as a repair must know. Plain computation has no kind, and is not recorded.</summary>
internal enum ActivityKind
{
    ReadsVariable,

    /// <summary>Changes a local or parameter that is declared outside the code, or an object that only it refers to.</summary>
    ChangesLocal,

    /// <summary>Changes a field, a property or an object that other code can reach.</summary>
    ChangesState,

    /// <summary>Draws a random name, or reads the clock.</summary>
    MakesUpValue,
    Logs,

    /// <summary>Moves content through a stream, a reader, a writer or a request.</summary>
    Transfers,
    Flushes,
    ReadsFile,

    /// <summary>Asks for a file's existence, length, times or attributes.</summary>
    LooksAtFile,

    /// <summary>Opens a file to give it whole new content.</summary>
    OpensOutput,

    /// <summary>Writes, appends to, copies or moves a file in one call.</summary>
    ChangesFile,
    DeletesFile,

    /// <summary>Creates a folder or sets permissions, which may be what makes a file writable.</summary>
    PreparesFile,
    ListsFolder,

    /// <summary>Gets at the name or the system handle behind a stream.</summary>
    UncoversStream,

    /// <summary>Waits for time to pass, for a person or for another thread.</summary>
    Waits,
    UsesProcess,
    EndsProcess,

    /// <summary>Asks whether a request has succeeded, or the work is cancelled.</summary>
    TestsStatus,
    Catches,

    /// <summary>Invokes a delegate or an event whose code is not known.</summary>
    CallsBack,

    /// <summary>Anything that is not known to be of another kind.</summary>
    Unknown,

    /// <summary>The search ran out of budget here.</summary>
    GaveUp,
}

/// <summary>One thing that a piece of code does, itself or through what it calls.</summary>
/// <param name="Kind">What it does.</param>
/// <param name="Operation">Where.</param>
internal sealed record Activity(ActivityKind Kind, IOperation Operation)
{
    /// <summary>The variable that is read or changed, where there is one.</summary>
    public ISymbol? Variable { get; init; }

    public SyntaxNode Syntax => Operation.Syntax;

    /// <summary>Whether it stands for code that may do anything.</summary>
    public bool IsUnseen => Kind is ActivityKind.CallsBack or ActivityKind.Unknown or ActivityKind.GaveUp;

    public bool IsOnFile => Kind is >= ActivityKind.ReadsFile and <= ActivityKind.PreparesFile;

    public bool IsOnFolder => Operation.Member()?.ContainingType.FullName() is "System.IO.Directory" or "System.IO.DirectoryInfo";

    /// <summary>The operands that can name a file or a folder.</summary>
    public IEnumerable<IOperation> Paths => Operation.Operands().Where(operand => KnownTypes.IsPath(operand.Type) && !IsContent(operand));

    private static bool IsContent(IOperation operand) => operand.Parent is IArgumentOperation { Parameter.Name: "contents" };
}

/// <summary>Everything that a piece of code can do.</summary>
/// <param name="All">In the order that they were met.</param>
/// <param name="Callees">The bodies of the project's methods, and of lambdas from elsewhere, that the code runs.</param>
internal sealed record Activities(IReadOnlyList<Activity> All, IReadOnlyList<IOperation> Callees)
{
    /// <summary>Whether the code only reads variables and computes.</summary>
    public bool ArePure => All.All(activity => activity.Kind == ActivityKind.ReadsVariable);

    public IEnumerable<Activity> Of(params ActivityKind[] kinds) => All.Where(activity => kinds.Contains(activity.Kind));

    public bool Include(params ActivityKind[] kinds) => Of(kinds).Any();
}
