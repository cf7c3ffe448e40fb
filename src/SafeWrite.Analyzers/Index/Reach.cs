using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Index;

/// <summary>The kinds of catalogued call that a body may come to.</summary>
[Flags]
internal enum Reach
{
    None = 0,
    Reads = 1,
    Tests = 2,
    Deletes = 4,

    /// <summary>Puts a whole file in place: moves, replaces or creates it anew.</summary>
    Places = 8,
    Appends = 16,
    Overwrites = 32,

    /// <summary>Keeps a file open past the call.</summary>
    Holds = 64,

    /// <summary>Opens a file that exists with the right to write, which most such code never uses.</summary>
    Patches = 128,
    Launches = 256,
    Writes = Deletes | Places | Appends | Overwrites | Patches,
    Files = Reads | Tests | Writes,
}

/// <summary>What a body may do to files, as far as a look at its calls can tell.</summary>
/// <param name="Reach">The kinds of call.</param>
/// <param name="PathParameters">A bit for each parameter that can end up in a path.</param>
/// <param name="NamesFile">It has a say in which file, rather than only calling code that does.</param>
/// <param name="IsConduit">Its callers choose the file, or get it open.</param>
internal sealed record Contact(Reach Reach, int PathParameters, bool NamesFile, bool IsConduit)
{
    public static readonly Contact None = new(Reach.None, 0, false, false);

    /// <summary>The part of <see cref="Reach"/> that is done to a file which the caller chooses or gets.</summary>
    public Reach ForCaller { get; init; }

    /// <summary>The names in the body, and in the callees on its shortest way to a catalogued call.</summary>
    public int Length { get; init; }

    /// <summary>Short enough to be a wrapper, rather than a program that happens to use a file.</summary>
    public bool IsShort => Length <= Limits.WrapperLength;

    public static Contact Of(SyntaxNode declaration, Reach reach, int pathParameters, bool namesFile, int length, Reach byParameter = Reach.None)
    {
        // An existence test matters to a caller only as the answer of a predicate.
        reach &= Signatures.IsPredicate(declaration) ? reach : ~Reach.Tests;
        var returnsHandle = namesFile && (reach & Reach.Files) != 0 && Signatures.ReturnsHandle(declaration, canRead: (reach & Reach.Reads) != 0);
        var isConduit = reach != Reach.None && (pathParameters != 0 || returnsHandle) && length <= Limits.WrapperLength;
        return new(reach, pathParameters, namesFile, isConduit) { Length = length, ForCaller = !isConduit ? Reach.None : returnsHandle ? reach : reach & byParameter };
    }

    /// <param name="entry">What is called.</param>
    /// <param name="call">The call, whose arguments can say how it opens the file.</param>
    public static Reach ReachOf(CatalogEntry entry, SyntaxNode? call) => entry.Effect switch
    {
        Effect.Read => Reach.Reads,
        Effect.Exists => Reach.Tests,
        Effect.Open => Reach.Reads | (Passes(call, "FileAccess", "Read") ? Reach.None : Passes(call, "FileMode", "Open") ? Reach.Patches : Reach.Overwrites),
        Effect.Truncate or Effect.Overwrite or Effect.Copy or Effect.Stage => Reach.Overwrites,
        Effect.Append => Reach.Appends,
        Effect.Delete => Reach.Deletes,
        Effect.Move => Reach.Deletes | Reach.Places,
        Effect.Create or Effect.Replace => Reach.Places,
        Effect.Program or Effect.Launch => Reach.Launches,
        _ => Reach.None,
    } | (entry is { IsOnPath: true, Effect: not Effect.Safe } && entry.Has(EntryFlags.Held | EntryFlags.Lazy) ? Reach.Holds : Reach.None);

    private static bool Passes(SyntaxNode? call, string type, string member) =>
        ((call as InvocationExpressionSyntax)?.ArgumentList ?? (call as BaseObjectCreationExpressionSyntax)?.ArgumentList)?.Arguments.Any(argument =>
            argument.Expression is MemberAccessExpressionSyntax { Expression: IdentifierNameSyntax qualifier } access
            && access.Name.Identifier.ValueText == member && qualifier.Identifier.ValueText == type) == true;
}
