using System.Collections.Concurrent;

namespace SafeWrite.Analyzers.Code;

/// <summary>
/// What each body does to files in one way, such as writing, by the symbols of its calls. The ways are kept apart so that
/// asking who writes does not bind all the code that reads.
/// </summary>
internal sealed class UseSummaries
{
    private readonly SourceCode code;
    private readonly CallSites sites;
    private readonly Summaries<FileUse> forCallers;
    private readonly Summaries<FileAccessKinds> inView;
    private readonly ConcurrentDictionary<SyntaxNode, FileAccessKinds> named = new();
    private readonly ConcurrentDictionary<SyntaxNode, HashSet<SyntaxNode>> handedOn = new();

    public UseSummaries(SourceCode code, CallSites sites, FileAccessKinds way)
    {
        (this.code, this.sites, Way) = (code, sites, way);
        forCallers = new(
            (body, token) => MayHandOn(body).SelectMany(call => Wrappers(call, token)).Select(callee => callee.Body),
            (body, ofCallee, token) =>
                MayHandOn(body).Aggregate(default(FileUse), (use, call) => use | HandedOn(body, call, ofCallee, token)));
        inView = new(
            CalleesInType,
            (body, ofCallee, token) =>
                CalleesInType(body, token).Aggregate(Named(body, token), (kinds, callee) => kinds | ofCallee(callee)));
    }

    public FileAccessKinds Way { get; }

    /// <summary>What the body does to files that its callers choose, or get from it.</summary>
    public FileUse ForCallers(SyntaxNode body, CancellationToken token) =>
        sites.MayWrap(body, Way) ? forCallers.Of(body, token) : default;

    /// <summary>
    /// What the body does to files whose path it gives itself, to a catalogued call or to a wrapper of one.
    /// </summary>
    public FileAccessKinds Named(SyntaxNode body, CancellationToken token) => !sites.MayName(body, Way)
        ? default
        : named.GetOrAdd(body, _ =>
            sites.In(body).Aggregate(FileAccessKinds.None, (kinds, call) => kinds | UseOf(call, token).Kinds));

    /// <summary>The same, with what the other members of its type do when it calls them.</summary>
    public FileAccessKinds InView(SyntaxNode body, CancellationToken token) =>
        sites.MayHaveInView(body, Way) ? inView.Of(body, token) : default;

    /// <summary>What the call does to a file that is chosen where it stands.</summary>
    public FileUse UseOf(WrittenCall call, CancellationToken token) =>
        UseOf(call, callee => forCallers.Of(callee, token), token);

    /// <summary>Whether the call is one through which the body's callers get a say in a file.</summary>
    public bool HandsOn(SyntaxNode body, SyntaxNode call, CancellationToken token) =>
        sites.MayWrap(body, Way) && handedOn.GetOrAdd(body, _ =>
    [
        .. from written in MayHandOn(body)
           where !HandedOn(body, written, callee => forCallers.Of(callee, token), token).IsEmpty
           select written.Count == WrittenCall.Assigned ? written.Syntax.Parent! : written.Syntax,
    ]).Contains(call);

    public bool WrapInOneCycle(SyntaxNode first, SyntaxNode second, CancellationToken token) =>
        !ForCallers(first, token).IsEmpty && !ForCallers(second, token).IsEmpty
        && forCallers.AreInOneCycle(first, second, token);

    public bool HaveInViewInOneCycle(SyntaxNode first, SyntaxNode second, CancellationToken token) =>
        InView(first, token) != 0 && InView(second, token) != 0 && inView.AreInOneCycle(first, second, token);

    private FileUse UseOf(WrittenCall call, Func<SyntaxNode, FileUse> ofCallee, CancellationToken token)
    {
        var catalogued = sites.AtMost(call).Has(Way) ? sites.TargetsOf(call, token).Catalogued.At(call) : default;
        return Wrappers(call, token)
            .Aggregate(catalogued.Only(Way), (all, callee) => all | callee.AsCalled(ofCallee(callee.Body)));
    }

    private IEnumerable<Callee> Wrappers(WrittenCall call, CancellationToken token) =>
        sites.AtMost(call).Has(Way)
            ? sites.TargetsOf(call, token).Callees.Where(callee => sites.MayWrap(callee.Body, Way))
            : [];

    private IEnumerable<SyntaxNode> CalleesInType(SyntaxNode body, CancellationToken token) =>
        from call in sites.In(body)
        where sites.MayGoToOwnType(call, Way)
        from callee in sites.TargetsOf(call, token).Callees
        where sites.MayHaveInView(callee.Body, Way) && sites.AreInOneType(callee.Body, body)
        select callee.Body;

    private IEnumerable<WrittenCall> MayHandOn(SyntaxNode body) =>
        sites.In(body).Where(call =>
            sites.AtMost(call) is var use && use.Has(Way) && code.SignatureOf(body).HandedOn(call, use).Has(Way));

    private FileUse HandedOn(
        SyntaxNode body, WrittenCall call, Func<SyntaxNode, FileUse> ofCallee, CancellationToken token) =>
        code.SignatureOf(body).HandedOn(call, UseOf(call, ofCallee, token), sites.TargetsOf(call, token).Parameters)
            .Only(Way);
}
