using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Code;

/// <summary>A body of the project that a call can run.</summary>
/// <param name="Body">Its declaration.</param>
/// <param name="Member">What the call names, which for an extension has other operands than the body declares.</param>
internal sealed record Callee(SyntaxNode Body, ISymbol Member)
{
    public FileUse AsCalled(FileUse use) => Member switch
    {
        IMethodSymbol { ReducedFrom: not null } => use with { Paths = use.Paths.AsExtensionCall },
        _ when Declarations.IsStaticFormOfExtension(Member, Body) => use with { Paths = use.Paths.AsStaticCall },
        _ => use,
    };
}

/// <summary>What a written call runs, by its symbol.</summary>
/// <param name="Catalogued">What the catalog says of it.</param>
/// <param name="Callees">Where the catalog says nothing: the member's body, or those of its implementations.</param>
/// <param name="Parameters">The member's; unset where the call did not bind to one.</param>
internal sealed record CallTargets(FileUse Catalogued, Callee[] Callees, ImmutableArray<IParameterSymbol> Parameters)
{
    /// <param name="call">The call.</param>
    /// <param name="code">The compilation that has it.</param>
    /// <param name="isWanted">Says which bodies are of interest, which spares looking at other implementations.</param>
    /// <param name="token">Cancels the binding.</param>
    public static CallTargets Of(WrittenCall call, SourceCode code, Func<SyntaxNode, bool> isWanted, CancellationToken token)
    {
        var members = MembersOf(call, code, token);
        var (catalogued, callees) = (default(FileUse), new List<Callee>());
        foreach (var member in members)
        {
            var declared = (member as IMethodSymbol)?.ReducedFrom ?? member;
            var entries = code.Catalog.EntriesFor(declared);
            var use = entries.Aggregate(default(FileUse), (all, entry) => all | FileUse.Of(entry, declared));
            catalogued |= ReferenceEquals(declared, member) ? use : use with { Paths = use.Paths.AsExtensionCall };
            if (entries.Length == 0 && code.MayHaveCodeFor(member))
            {
                var bodies = call.Receiver is BaseExpressionSyntax
                    ? Declarations.AllOf(member)
                    : code.Implementations.BodiesOf(member, isWanted);
                callees.AddRange(bodies.Where(isWanted).Select(body => new Callee(body, member)));
            }
        }

        return new(catalogued, [.. callees], members is { Length: 1 } && members[0] is IMethodSymbol only
            ? only.Parameters
            : default);
    }

    /// <summary>The member that the call names; in code that does not compile, each that it could mean.</summary>
    public static ISymbol[] MembersOf(WrittenCall call, SourceCode code, CancellationToken token)
    {
        var found = code.ModelOf(call.Syntax.SyntaxTree).GetSymbolInfo(call.Syntax, token);
        IEnumerable<ISymbol> members = found.Symbol is { } member ? ImmutableArray.Create(member) : found.CandidateSymbols;
        if (!members.Any() && call is { Receiver: not null, Arguments: not null })
        {
            // The compiler offers no candidates on a receiver without a type.
            members = code.MembersOfUntyped(call.Name);
        }

        return [.. members.Where(one => one is IMethodSymbol or IPropertySymbol)];
    }
}
