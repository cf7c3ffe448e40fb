namespace SafeWrite.Analyzers.Code;

/// <summary>
/// What each body may do to files. A body <i>names</i> a file where it gives a path to a catalogued call or to a wrapper.
/// A <i>wrapper</i> uses a file that its caller chooses, or hands one back open. A body has <i>in view</i> what it names,
/// and what the members of its own type that it calls have in view.
/// </summary>
internal sealed class FileUses(SourceCode code, CallSites sites)
{
    private readonly UseSummaries[] ways =
    [
        new(code, sites, FileAccessKinds.Writes),
        new(code, sites, FileAccessKinds.Reads | FileAccessKinds.Tests),
        new(code, sites, FileAccessKinds.Fetches),
        new(code, sites, FileAccessKinds.Launches),
    ];

    public bool Wraps(SyntaxNode body, FileAccessKinds kinds, CancellationToken token) =>
        sites.MayWrap(body, kinds) && Ways(kinds).Any(way => way.ForCallers(body, token).Has(kinds));

    public bool IsGivenPath(SyntaxNode body, CancellationToken token) =>
        Ways(FileAccessKinds.Files).Any(way => !way.ForCallers(body, token).Paths.IsEmpty);

    public bool Names(SyntaxNode body, FileAccessKinds kinds, CancellationToken token) =>
        sites.MayName(body, kinds) && Ways(kinds).Any(way => (way.Named(body, token) & kinds) != 0);

    public bool HasInView(SyntaxNode body, FileAccessKinds kinds, CancellationToken token) =>
        sites.MayHaveInView(body, kinds)
        && (Names(body, kinds, token) || Ways(kinds).Any(way => (way.InView(body, token) & kinds) != 0));

    /// <summary>Whether the call is one through which the body's callers get a say in a file.</summary>
    public bool HandsOn(SyntaxNode body, SyntaxNode call, CancellationToken token) =>
        Declarations.OuterOf(body) is not null || Array.Exists(ways, way => way.HandsOn(body, call, token));

    /// <summary>Whether a call in the lambda, or the method group, has a file in view.</summary>
    public bool Touches(SyntaxNode callback, CancellationToken token) => Declarations.Around(callback) is { } body
        && sites.MayTouch(body)
        && sites.In(body).Any(call => callback.Span.Contains(call.Syntax.Span) && Touches(call, token));

    /// <summary>Whether the body calls a member, of any type, that has a write in view.</summary>
    public bool CallsWriter(SyntaxNode body, CancellationToken token) =>
        sites.In(body).Any(call => GoesToWriter(call, token));

    /// <summary>Whether the two bodies come back to each other by recursion, on their way to a file.</summary>
    public bool AreInOneCycle(SyntaxNode first, SyntaxNode second, CancellationToken token) =>
        Array.Exists(ways, way => way.WrapInOneCycle(first, second, token))
        || (sites.AreInOneType(first, second) && Array.Exists(ways, way => way.HaveInViewInOneCycle(first, second, token)));

    /// <summary>
    /// Whether the body can add to a hazard. It must choose what is written or run, or else call code that writes a file
    /// of its own: in a loop, or beside another use of a file. Otherwise its callees have all that it has in view.
    /// </summary>
    public bool CanCauseHarm(SyntaxNode body, CancellationToken token)
    {
        if (Names(body, FileAccessKinds.Writes | FileAccessKinds.Launches, token))
        {
            return true;
        }

        if (sites.In(body)
            .Any(call => call.Count > 0 && MayAlter(call) && Declarations.IsRepeated(call.Syntax)
                && GoesToWriter(call, token)))
        {
            return true;
        }

        // Appending to a file of one's own, as a log does, can clash only with a file that is open.
        var writers = sites.In(body).Where(call => MayAlter(call) || sites.MayHaveInView(body, FileAccessKinds.Holds));
        var nearby = sites.In(body).Where(call => sites.MayGoToOwnType(call, FileAccessKinds.Files));
        if (!(sites.MayName(body, FileAccessKinds.Any) || nearby.Skip(1).Any())
            || !writers.Any(call => GoesToWriter(call, token)))
        {
            return false;
        }

        return Names(body, FileAccessKinds.Any, token) || nearby.Where(call => GoesToNamerInType(call, token)).Skip(1).Any();
    }

    private bool MayAlter(WrittenCall call) => sites.MayGoToAnyType(call, FileAccessKinds.Alters)
        || (sites.MayGoToAnyType(call, FileAccessKinds.Holds) && sites.MayGoToAnyType(call, FileAccessKinds.Appends));

    private IEnumerable<UseSummaries> Ways(FileAccessKinds kinds) =>
        ways.Where(way => (way.Way & ((kinds & FileAccessKinds.Holds) == 0 ? kinds : kinds | FileAccessKinds.Files)) != 0);

    private IEnumerable<SyntaxNode> CalleesInType(WrittenCall call, CancellationToken token) =>
        sites.MayGoToOwnType(call, FileAccessKinds.Files)
        ? sites.TargetsOf(call, token).Callees.Select(callee => callee.Body)
            .Where(callee => sites.AreInOneType(callee, call.Declaration))
        : [];

    private bool GoesToNamerInType(WrittenCall call, CancellationToken token) => CalleesInType(call, token)
        .Any(callee => Names(callee, FileAccessKinds.Files, token) || HasInView(callee, FileAccessKinds.Holds, token));

    private bool GoesToWriter(WrittenCall call, CancellationToken token) =>
        sites.MayGoToAnyType(call, FileAccessKinds.Writes)
        && sites.TargetsOf(call, token).Callees.Any(callee => HasInView(callee.Body, FileAccessKinds.Writes, token));

    private bool Touches(WrittenCall call, CancellationToken token) =>
        Ways(FileAccessKinds.Files).Any(way => !way.UseOf(call, token).IsEmpty)
        || CalleesInType(call, token).Any(callee => HasInView(callee, FileAccessKinds.Files, token));
}
