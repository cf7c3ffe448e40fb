using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Index;

namespace SafeWrite.Analyzers.Flow;

/// <summary>Finds the code behind an abstract or virtual member. It asks for the symbols only of the namesakes whose syntax fits.</summary>
internal sealed class Implementations(Project project)
{
    private readonly ConcurrentDictionary<ISymbol, ISymbol?> known = new(SymbolEqualityComparer.Default);

    /// <summary>Whether a call to the member can end up in the method.</summary>
    public static bool CanReach(ISymbol member, ISymbol method) =>
        SymbolEqualityComparer.Default.Equals(member.OriginalDefinition, method) || Overrides(method, member.OriginalDefinition) || Implements(method, member.OriginalDefinition);

    /// <summary>The member that a call ends up in: itself, or the only implementation of an abstract one. Null where there are several.</summary>
    public ISymbol? Of(ISymbol member) =>
        !(member.IsAbstract || member.IsVirtual || (member.IsOverride && !member.IsSealed)) || !Declarations.IsInSource(member) ? member
        : known.TryGetValue(member.OriginalDefinition, out var found) ? found : known.GetOrAdd(member.OriginalDefinition, Find(member.OriginalDefinition));

    /// <summary>The members of this project, with a body, that a call to an abstract or virtual one can end up in.</summary>
    public IEnumerable<ISymbol> AllOf(ISymbol member) =>
        project.Names.Find(member.Name, (file, position) => CanDeclare(file.GetText(), position, member)).Select(token => token.Parent!).Where(node => Fits(node, member))
            .Select(node => node is ParameterSyntax
                ? (project.ModelOf(node.SyntaxTree).GetDeclaredSymbol(node.Parent!.Parent!) as ITypeSymbol)?.GetMembers(member.Name).FirstOrDefault()
                : project.ModelOf(node.SyntaxTree).GetDeclaredSymbol(node))
            .OfType<ISymbol>().Where(candidate => candidate is { IsAbstract: false, ContainingType: not null } && CanReach(member, candidate));

    /// <summary>A declared name follows a type, with at most an interface's name and a dot in between. Only what cannot end a type rules it out.</summary>
    private static bool CanDeclare(SourceText text, int position, ISymbol member)
    {
        if (position > 1 && text[position - 1] == '.' && text[position - 2] is not ('>' or ' ') && text[position - 2] != member.ContainingType.Name.LastOrDefault())
        {
            return false;
        }

        while (position > 0 && (text[position - 1] == '.' || WordIndex.IsWordCharacter(text[position - 1])))
        {
            position--;
        }

        while (position > 0 && text[position - 1] is ' ' or '\t')
        {
            position--;
        }

        return position > 0 && text[position - 1] is not ('(' or ',' or '=' or '{' or ';' or '!' or '+' or '&' or '|' or '[' or '"');
    }

    private static bool Fits(SyntaxNode node, ISymbol member)
    {
        var isSameShape = member is IMethodSymbol method
            ? (node as MethodDeclarationSyntax)?.ParameterList.Parameters.Count == method.Parameters.Length
            : node is PropertyDeclarationSyntax or ParameterSyntax { Parent.Parent: RecordDeclarationSyntax };
        if (!isSameShape || Declarations.TypeAround(node) is not { } type)
        {
            return false;
        }

        return type.Identifier.ValueText == member.ContainingType.Name
            || (member.ContainingType.TypeKind == TypeKind.Interface || node is ParameterSyntax
                ? type.BaseList is not null || type.Modifiers.Any(SyntaxKind.PartialKeyword)
                : ((MemberDeclarationSyntax)node).Modifiers.Any(SyntaxKind.OverrideKeyword));
    }

    private static bool Overrides(ISymbol? candidate, ISymbol member)
    {
        while ((candidate = (ISymbol?)(candidate as IMethodSymbol)?.OverriddenMethod ?? (candidate as IPropertySymbol)?.OverriddenProperty) is not null)
        {
            if (SymbolEqualityComparer.Default.Equals(candidate.OriginalDefinition, member))
            {
                return true;
            }
        }

        return false;
    }

    private static bool Implements(ISymbol candidate, ISymbol member) =>
        member.ContainingType.TypeKind == TypeKind.Interface && candidate.ContainingType.AllInterfaces
            .Where(type => SymbolEqualityComparer.Default.Equals(type.OriginalDefinition, member.ContainingType))
            .SelectMany(type => type.GetMembers(member.Name))
            .Where(declared => SymbolEqualityComparer.Default.Equals(declared.OriginalDefinition, member))
            .Any(declared => SymbolEqualityComparer.Default.Equals(candidate.ContainingType.FindImplementationForInterfaceMember(declared), candidate));

    private ISymbol? Find(ISymbol member)
    {
        var found = AllOf(member).Take(2).ToList();
        return found.Count != 1 ? null : SymbolEqualityComparer.Default.Equals(found[0], member) ? member : Of(found[0]);
    }
}
