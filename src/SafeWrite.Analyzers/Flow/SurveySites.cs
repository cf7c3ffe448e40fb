using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Index;

namespace SafeWrite.Analyzers.Flow;

/// <summary>A catalogued call, or one to a body of the project that may come to one.</summary>
internal sealed record SurveySite(SyntaxNode Syntax)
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

/// <summary>Looks up by symbol the calls that the index marked by name. Most turn out to be namesakes, so it builds no operations for code that compiles.</summary>
internal sealed class SurveySites(Project project)
{
    private readonly ConcurrentDictionary<SyntaxNode, SurveySite[]> sites = new();

    /// <summary>In the order that they are evaluated in.</summary>
    public SurveySite[] In(SyntaxNode declaration, CancellationToken token)
    {
        if (sites.TryGetValue(declaration, out var known))
        {
            return known;
        }

        var found = new List<SurveySite>();
        foreach (var mention in project.Reach.CallsIn(declaration))
        {
            if (WrittenCall.At(mention, project, token) is { } call && (Catalogued(call, declaration) ?? ToCallee(call, declaration)) is { } site)
            {
                found.Add(site);
            }
        }

        return sites.GetOrAdd(declaration, [.. found]);
    }

    private static bool IsDeclaredIn(INamedTypeSymbol type, SyntaxNode declaration)
    {
        var owner = Declarations.TypeOrFileAround(declaration);
        return type.DeclaringSyntaxReferences.Any(part => part.GetSyntax() == owner);
    }

    private SurveySite? Catalogued(WrittenCall call, SyntaxNode declaration)
    {
        var site = new SurveySite(call.Syntax);
        foreach (var entry in project.Catalog.EntriesFor(call.Member))
        {
            var paths = Array.FindAll(call.Arguments, argument => KnownTypes.IsPath(argument.Parameter.Type) && entry.Takes(argument.Parameter.Name));
            var takesReceiver = entry.Takes(CatalogEntry.Receiver);
            if (entry.IsOnPath && paths.Length == 0 && call.Arguments.Length > 0 && !takesReceiver)
            {
                // The overload for a stream.
                continue;
            }

            var origins = project.Reach.OriginsIn(declaration);
            site.Reach |= Contact.ReachOf(entry, call.Syntax);
            site.PathParameters |= entry.IsOnPath ? paths.Aggregate(takesReceiver ? origins.Of(call.Receiver) : 0, (found, path) => found | origins.Of(path.Value)) : origins.All;
            site.IsEnough |= entry.Effect is Effect.Move || (entry.Effect is Effect.Replace && Declarations.IsRepeated(call.Syntax)) || (entry.Effect is Effect.Append or Effect.Create && entry.Has(EntryFlags.Held));
        }

        return site.Reach == Reach.None ? null : site;
    }

    private SurveySite? ToCallee(WrittenCall call, SyntaxNode declaration)
    {
        var member = project.Reach.HasName(call.Member.Name) ? project.Implementations.Of(call.Member) : null;
        var callee = Declarations.Of(member);
        if (project.Reach.ContactOf(callee) is not { Reach: not Reach.None, IsShort: true } contact)
        {
            return null;
        }

        var origins = contact.IsConduit ? project.Reach.OriginsIn(declaration) : PathOrigins.None;
        return new SurveySite(call.Syntax)
        {
            Callee = callee,
            IsNear = callee is LocalFunctionStatementSyntax || IsDeclaredIn(member!.ContainingType, declaration),
            Arguments = call.Syntax.Parent is ArgumentSyntax && call.Arguments.Length == 0 && member is IMethodSymbol { Parameters.IsEmpty: false } ? [(0, 0)]
                : [.. call.Arguments.Where(argument => !argument.IsBlank).Select(argument => (argument.Parameter.Ordinal, origins.Of(argument.Value)))],
        };
    }
}
