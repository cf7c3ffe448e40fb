using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Index;

namespace SafeWrite.Analyzers.Flow;

/// <summary>The second filter: it looks up by symbol the calls that the first marked by name, to see whether a graph is worth building.</summary>
internal sealed class CallSurvey(Project project)
{
    private static readonly Regex Redirect = new("(?<![-=/])>(?!=)|tee ");

    private readonly ConcurrentDictionary<Body, Site[]> sites = new();
    private readonly ConcurrentDictionary<(SyntaxNode, int), Contact> contacts = new();

    /// <summary>What a caller should expect of the body.</summary>
    public Contact ContactOf(SyntaxNode? declaration, CancellationToken token) => ContactOf(declaration, Limits.CallDepth, token);

    public bool CanHoldHazard(Body body, CancellationToken token)
    {
        var calls = Array.ConvertAll(SitesIn(body, token), site => (Site: site, Named: Chosen(site, Limits.CallDepth, token).Reach));
        var named = calls.Aggregate(Reach.None, (all, call) => all | call.Named);
        if ((named & Reach.Overwrites) != 0 || Array.Exists(calls, call => call.Site.IsEnough || call.Named.HasFlag(Reach.Patches | Reach.Holds)) || ((named & Reach.Launches) != 0 && Redirects(body)))
        {
            return true;
        }

        // Event handlers and other callbacks each have an order of their own.
        var byCallback = calls.ToLookup(call => call.Site.Syntax.Ancestors().LastOrDefault(outer => outer is AnonymousFunctionExpressionSyntax) ?? body.Declaration);
        return byCallback.Any(callback => HasClash(callback.Key == body.Declaration ? [.. callback] : [.. byCallback[body.Declaration].Take(Limits.Witnesses).Concat(callback).OrderBy(call => call.Site.Syntax.Span.End)], token));
    }

    /// <summary>A callee that picks its own file answers for it, unless a loop feeds it, or another call here can mean the same file.</summary>
    private bool HasClash((Site Site, Reach Named)[] calls, CancellationToken token)
    {
        var namesFile = Array.Exists(calls, call => (call.Named & Reach.Files) != 0);
        var (byName, near) = (Reach.None, Reach.None);
        foreach (var (site, reach) in calls)
        {
            var isFed = site.Arguments.Length > 0 && Declarations.IsRepeated(site.Syntax);
            var picked = site.Callee is not null && (isFed || namesFile || (site.IsNear && calls.Length > 1)) ? ContactOf(site.Callee, token) : Contact.None;
            var own = picked.IsConduit && reach != Reach.None ? Reach.None : picked.Reach;
            if ((isFed && (own & Reach.Overwrites) != 0) || Suspicion.Clash(byName, reach | own) || Suspicion.Clash(near, reach)
                || (site.IsNear && Suspicion.Clash(site.Arguments.Length > 0 ? near : near & Reach.Holds, own)))
            {
                return true;
            }

            (byName, near) = (byName | reach, site.IsNear || site.Callee is null || (own & Reach.Holds) != 0 || site.Syntax is ObjectCreationExpressionSyntax ? near | own : near);
        }

        return false;
    }

    /// <summary>Whether a constant in the body could be a shell's redirect, rather than an arrow, a comparison or markup.</summary>
    private static bool Redirects(Body body) => body.Operation.Descendants().Any(operation => operation.ConstantValue is { HasValue: true, Value: string text } && Redirect.IsMatch(text));

    /// <summary>A handle that a <c>using</c> takes charge of is closed before any caller goes on.</summary>
    private static bool IsDisposedOf(SyntaxNode call) =>
        call.FirstAncestorOrSelf<StatementSyntax>() is UsingStatementSyntax or LocalDeclarationStatementSyntax { UsingKeyword.RawKind: not 0 } or CommonForEachStatementSyntax;

    private Contact ContactOf(SyntaxNode? declaration, int depth, CancellationToken token)
    {
        if (depth < 0 || project.Reach.Of(declaration) == Reach.None)
        {
            return Contact.None;
        }

        return contacts.TryGetValue((declaration!, depth), out var known) ? known
            : contacts.GetOrAdd((declaration!, depth), project.BodyOf(declaration, token) is { } body ? Summarize(body, depth, token) : Contact.None);
    }

    private Contact Summarize(Body body, int depth, CancellationToken token)
    {
        var (all, named, byParameter, parameters) = (Reach.None, Reach.None, Reach.None, 0);
        var length = project.Reach.ContactOf(body.Declaration)!.Length;
        foreach (var site in SitesIn(body, token))
        {
            var (reach, origins) = Chosen(site, depth - 1, token);
            reach &= (reach & Reach.Holds) != 0 && IsDisposedOf(site.Syntax) && !body.IsIterator ? ~Reach.Holds : reach;
            (named, byParameter, parameters) = (named | reach, origins == 0 ? byParameter : byParameter | reach, parameters | origins);
            all |= site.IsNear ? reach | (ContactOf(site.Callee, depth - 1, token) is var near && near.IsConduit ? near.Reach & ~Reach.Holds : near.Reach) : reach;
        }

        return Contact.Of(body.Declaration, all, parameters, named != Reach.None, length, byParameter);
    }

    /// <summary>What the call does to a file that is named where it stands, and the parameters that this path may be built from.</summary>
    private (Reach Reach, int Origins) Chosen(Site site, int depth, CancellationToken token)
    {
        if (site.Callee is null || project.Reach.ContactOf(site.Callee)?.IsConduit != true)
        {
            return (site.Reach, site.PathParameters);
        }

        var callee = ContactOf(site.Callee, depth, token);
        var paths = Array.FindAll(site.Arguments, argument => (callee.PathParameters >> argument.Ordinal & 1) != 0);
        return paths.Length == 0 && callee.PathParameters != 0 ? default : (callee.ForCaller, paths.Aggregate(0, (found, path) => found | path.Origins));
    }

    private Site[] SitesIn(Body body, CancellationToken token)
    {
        if (sites.TryGetValue(body, out var known))
        {
            return known;
        }

        // Where a path comes from matters only in a body that callers see through.
        var origins = project.Reach.ContactOf(body.Declaration) is { IsShort: true } ? new PathOrigins(body.Declaration) : PathOrigins.None;
        var (found, pending) = (new List<Site>(), new Stack<IOperation>([body.Operation]));
        while (pending.Count > 0)
        {
            var operation = pending.Pop();
            if (project.Reach.IsCall(operation.Syntax) && BoundCall.Of(operation, body.Model, project, token) is { } call && SiteOf(call, operation.Syntax, body, origins) is { } site)
            {
                found.Add(site);
            }

            foreach (var child in operation.Children)
            {
                if (child.IsImplicit || project.Reach.HasCallIn(child.Syntax))
                {
                    pending.Push(child);
                }
            }
        }

        return sites.GetOrAdd(body, [.. found.OrderBy(site => site.Syntax.Span.End)]);
    }

    private Site? SiteOf(BoundCall call, SyntaxNode syntax, Body body, PathOrigins origins)
    {
        var site = new Site(syntax);
        foreach (var entry in project.Catalog.EntriesFor(call.Member))
        {
            var paths = call.Arguments.Where(argument => KnownTypes.IsPath(argument.Parameter.Type) && entry.Takes(argument.Parameter.Name)).Select(argument => argument.Value).ToList();
            if (entry.IsOnPath && paths.Count == 0 && call.Arguments.Length > 0 && !entry.Takes(CatalogEntry.Receiver))
            {
                // The overload for a stream.
                continue;
            }

            site.Reach |= Contact.ReachOf(entry, syntax);
            site.PathParameters |= entry.IsOnPath ? paths.Append(entry.Takes(CatalogEntry.Receiver) ? call.Instance : null).Aggregate(0, (found, path) => found | origins.Of(path?.Syntax)) : origins.All;
            site.IsEnough |= entry.Effect is Effect.Move || (entry.Effect is Effect.Replace && Declarations.IsRepeated(syntax)) || (entry.Effect is Effect.Append or Effect.Create && entry.Has(EntryFlags.Held));
        }

        if (site.Reach != Reach.None)
        {
            return site;
        }

        var member = project.Reach.HasName(call.Member.Name) ? project.Dispatch(call.Member) : null;
        var callee = Declarations.Of(member as IMethodSymbol ?? (member as IPropertySymbol)?.GetMethod);
        return project.Reach.ContactOf(callee) is not { Reach: not Reach.None, IsShort: true } ? null : site with
        {
            Callee = callee,
            IsNear = callee is LocalFunctionStatementSyntax || SymbolEqualityComparer.Default.Equals(member!.ContainingType.OriginalDefinition, body.Symbol.ContainingType),
            Arguments = syntax.Parent is ArgumentSyntax && call.Arguments.Length == 0 && member is IMethodSymbol { Parameters.IsEmpty: false } ? [(0, 0)]
                : [.. call.Arguments.Where(argument => argument.Value.ConstantValue is not { HasValue: true, Value: null or "" }).Select(argument => (argument.Parameter.Ordinal, project.Reach.ContactOf(callee)!.IsConduit ? origins.Of(argument.Value.Syntax) : 0))],
        };
    }

    /// <summary>A catalogued call, or one to a body of the project that may come to one.</summary>
    private sealed record Site(SyntaxNode Syntax)
    {
        public Reach Reach { get; set; }

        public int PathParameters { get; set; }

        /// <summary>A rule can object to it without any other call.</summary>
        public bool IsEnough { get; set; }

        public SyntaxNode? Callee { get; init; }

        public bool IsNear { get; init; }

        /// <summary>For each of the callee's parameters, the caller's that it may be built from.</summary>
        public (int Ordinal, int Origins)[] Arguments { get; init; } = [];
    }
}
