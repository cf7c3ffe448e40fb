using System.Collections.Concurrent;

namespace SafeWrite.Analyzers.Code;

/// <summary>
/// The calls that the filter lets through, body by body, each bound at most once. Without a filter, every call.
/// </summary>
internal sealed class CallSites(SourceCode code, NameFilter? filter)
{
    private static readonly FileUse Anything = new(FileAccessKinds.Any, Operands.All);

    private readonly ConcurrentDictionary<SyntaxTree, ILookup<SyntaxNode, WrittenCall>> calls = new();
    private readonly ConcurrentDictionary<WrittenCall, CallTargets> targets = new();

    /// <summary>False where no member of that name touches a file.</summary>
    public bool MayTouch(string name) => filter?.Knows(name) != false;

    public bool MayTouch(SyntaxTree file) => filter?.Suspects(file) != false;

    public bool MayTouch(SyntaxNode body) => MayHaveInView(body, FileAccessKinds.Any);

    public bool MayHaveInView(SyntaxNode body, FileAccessKinds kinds) =>
        filter is null ? code.Owns(body) : (filter.InView(body) & kinds) != 0;

    public bool MayName(SyntaxNode body, FileAccessKinds kinds) =>
        filter is null ? code.Owns(body) : (filter.Named(body) & kinds) != 0;

    public bool MayWrap(SyntaxNode body, FileAccessKinds kinds) =>
        filter is null ? code.Owns(body) : filter.ForCallers(body).Has(kinds);

    public bool MayGoToOwnType(WrittenCall call, FileAccessKinds kinds) =>
        filter is null || (filter.InOwnType(call) & kinds) != 0;

    public bool MayGoToAnyType(WrittenCall call, FileAccessKinds kinds) =>
        filter is null || (filter.InAnyType(call) & kinds) != 0;

    /// <summary>The most that the call can do to a file that is chosen where it stands.</summary>
    public FileUse AtMost(WrittenCall call) => filter?.UseOf(call) ?? Anything;

    /// <summary>The bodies in the file that have such a call.</summary>
    public IEnumerable<SyntaxNode> BodiesIn(SyntaxTree file) =>
        ByBody(file).Select(body => body.Key).OrderBy(body => body.SpanStart);

    /// <summary>Those of the body and of its local functions.</summary>
    public IEnumerable<WrittenCall> In(SyntaxNode body) => code.Owns(body) ? ByBody(body.SyntaxTree)[body] : [];

    public CallTargets TargetsOf(WrittenCall call, CancellationToken token) =>
        targets.TryGetValue(call, out var known)
            ? known
            : targets.GetOrAdd(call, CallTargets.Of(call, code, MayTouch, token));

    /// <summary>A top-level program and its local functions count as one type.</summary>
    public bool AreInOneType(SyntaxNode first, SyntaxNode second) =>
        Declarations.TypeAround(first) == Declarations.TypeAround(second)
        || (Declarations.TypeNameAround(first) == Declarations.TypeNameAround(second)
            && SymbolEqualityComparer.Default.Equals(code.TypeAround(first), code.TypeAround(second)));

    private ILookup<SyntaxNode, WrittenCall> ByBody(SyntaxTree file) => calls.GetOrAdd(file, _ =>
    {
        var names = TreeNames.Of(file);
        return names.Names.Where(MayTouch).SelectMany(names.Calls)
            .Where(call => !AtMost(call).IsEmpty || MayGoToAnyType(call, FileAccessKinds.Any))
            .SelectMany(call => call.Bodies, (call, body) => (call, body))
            .ToLookup(pair => pair.body, pair => pair.call);
    });
}
