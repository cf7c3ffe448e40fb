using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Index;

namespace SafeWrite.Analyzers.Flow;

/// <summary>The second filter: it weighs the calls that are left once their symbols are known, to see whether operations and a graph are worth building.</summary>
internal sealed class CallSurvey(Project project)
{
    private static readonly Regex Redirect = new("(?<![-=/])>(?!=)|tee ");

    private readonly SurveySites sites = new(project);
    private readonly ConcurrentDictionary<(SyntaxNode, int), Contact> contacts = new();

    /// <summary>What a caller should expect of the body.</summary>
    public Contact ContactOf(SyntaxNode? declaration, CancellationToken token) => ContactOf(declaration, Limits.CallDepth, token);

    public bool CanHoldHazard(SyntaxNode declaration, CancellationToken token)
    {
        var calls = Array.ConvertAll(sites.In(declaration, token), site => (Site: site, Named: Chosen(site, Limits.CallDepth, token).Reach));
        var named = calls.Aggregate(Reach.None, (all, call) => all | call.Named);
        if ((named & Reach.Overwrites) != 0 || Array.Exists(calls, call => call.Site.IsEnough || call.Named.HasFlag(Reach.Patches | Reach.Holds)) || ((named & Reach.Launches) != 0 && Redirects(project.BodyOf(declaration, token))))
        {
            return true;
        }

        // Event handlers and other callbacks each have an order of their own.
        var byCallback = calls.ToLookup(call => call.Site.Syntax.Ancestors().LastOrDefault(outer => outer is AnonymousFunctionExpressionSyntax) ?? declaration);
        return byCallback.Any(callback => HasClash(callback.Key == declaration ? [.. callback] : [.. byCallback[declaration].Take(Limits.Witnesses).Concat(callback).OrderBy(call => call.Site.Syntax.Span.End)], token));
    }

    /// <summary>A callee that picks its own file answers for it, unless a loop feeds it, or another call here can mean the same file.</summary>
    private bool HasClash((SurveySite Site, Reach Named)[] calls, CancellationToken token)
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
    private static bool Redirects(Body? body) => body?.Operation.Descendants().Any(operation => operation.ConstantValue is { HasValue: true, Value: string text } && Redirect.IsMatch(text)) == true;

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
            : contacts.GetOrAdd((declaration!, depth), Summarize(declaration!, depth, token));
    }

    private Contact Summarize(SyntaxNode declaration, int depth, CancellationToken token)
    {
        var (all, named, byParameter, parameters) = (Reach.None, Reach.None, Reach.None, 0);
        var length = project.Reach.ContactOf(declaration)!.Length;
        foreach (var site in sites.In(declaration, token))
        {
            var (reach, origins) = Chosen(site, depth - 1, token);
            reach &= (reach & Reach.Holds) != 0 && IsDisposedOf(site.Syntax) && !Declarations.IsIterator(declaration) ? ~Reach.Holds : reach;
            (named, byParameter, parameters) = (named | reach, origins == 0 ? byParameter : byParameter | reach, parameters | origins);
            all |= site.IsNear ? reach | (ContactOf(site.Callee, depth - 1, token) is var near && near.IsConduit ? near.Reach & ~Reach.Holds : near.Reach) : reach;
        }

        return Contact.Of(declaration, all, parameters, named != Reach.None, length, byParameter);
    }

    /// <summary>What the call does to a file that is named where it stands, and the parameters that this path may be built from.</summary>
    private (Reach Reach, int Origins) Chosen(SurveySite site, int depth, CancellationToken token)
    {
        if (site.Callee is null || project.Reach.ContactOf(site.Callee)?.IsConduit != true)
        {
            return (site.Reach, site.PathParameters);
        }

        var callee = ContactOf(site.Callee, depth, token);
        var paths = Array.FindAll(site.Arguments, argument => (callee.PathParameters >> argument.Ordinal & 1) != 0);
        return paths.Length == 0 && callee.PathParameters != 0 ? default : (callee.ForCaller, paths.Aggregate(0, (found, path) => found | path.Origins));
    }
}
