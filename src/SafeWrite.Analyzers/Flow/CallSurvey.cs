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
        var (named, count, picking) = (Reach.None, 0, new List<Site>());
        foreach (var site in SitesIn(body, token))
        {
            var reach = Chosen(site, Limits.CallDepth, token).Reach;
            named |= reach;
            count += (reach & Reach.Files) == 0 ? 0 : site.IsEnough ? 2 : 1;
            if (reach == Reach.None)
            {
                picking.Add(site);
            }
        }

        if ((named & Reach.Overwrites) != 0 || ((named & Reach.Writes) != 0 && count > 1) || ((named & Reach.Launches) != 0 && Redirects(body)))
        {
            return true;
        }

        // A callee that picks its own file answers for it, unless a loop feeds it, or something else here can mean the same file.
        var matters = (named & Reach.Holds) != 0 ? Reach.Files : Reach.Files & ~Reach.Appends;
        var hasCompany = count + picking.Count(site => site.IsNear) > 1;
        foreach (var site in picking)
        {
            var isFed = site.Arguments.Length > 0 && Declarations.IsRepeated(site.Syntax);
            if (isFed || count > 0 || (hasCompany && site.IsNear))
            {
                var reach = ContactOf(site.Callee, token).Reach & matters;
                (named, count) = (named | reach, count + (reach == Reach.None ? 0 : 1));
                if ((isFed && (reach & Reach.Overwrites) != 0) || ((named & Reach.Writes) != 0 && count > 1))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Whether a constant in the body could be a shell's redirect, rather than an arrow, a comparison or markup.</summary>
    private static bool Redirects(Body body) => body.Operation.Descendants().Any(operation => operation.ConstantValue is { HasValue: true, Value: string text } && Redirect.IsMatch(text));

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
            (named, byParameter, parameters) = (named | reach, origins == 0 ? byParameter : byParameter | reach, parameters | origins);
            all |= site.IsNear ? ContactOf(site.Callee, depth - 1, token).Reach : reach;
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

        var (found, origins, pending) = (new List<Site>(), new PathOrigins(body.Declaration), new Stack<IOperation>([body.Operation]));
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

        return sites.GetOrAdd(body, [.. found]);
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
            site.IsEnough |= entry.Effect is Effect.Move or Effect.Replace || (entry.Effect is Effect.Append or Effect.Create && entry.Has(EntryFlags.Held));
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
