using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Editing;

/// <summary>Names and types for new code, as the code around <paramref name="at"/> would write them.</summary>
internal sealed class Spelling(SemanticModel model, SyntaxNode at)
{
    private static readonly ConditionalWeakTable<SyntaxNode, StrongBox<int>> LeadsOfVar = new();

    private readonly HashSet<string> given = [];
    private readonly Lazy<bool> prefersVar = new(() => PrefersVar(at));

    /// <summary>The names that <see cref="NewLocal"/> has handed out.</summary>
    public IReadOnlyCollection<string> NewLocals => given;

    /// <summary>Whether <see cref="IO"/> has given a type that can touch a file.</summary>
    public bool HasNamedDiskType { get; private set; }

    public string NewLine => $"{Type(model.Compilation.GetTypeByMetadataName("System.Environment")!)}.NewLine";

    /// <summary>A name that neither hides nor collides with another, in inactive <c>#if</c> branches too.</summary>
    /// <param name="wanted">The name to use if it is free.</param>
    /// <param name="retired">A local that the fix removes, whose name is therefore free.</param>
    public string NewLocal(string wanted, ISymbol? retired = null) =>
        Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? wanted : wanted + n)
            .First(name => (name == retired?.Name || IsFree(name)) && given.Add(name));

    public bool IsFree(string name)
    {
        var member = Statements.MemberOf(at);
        return !TreeNames.Find(member, name).Any() && !Directives.InactiveTokens(member, member.FullSpan).Any(token => token.ValueText == name);
    }

    public string? Mode(FileMode? mode) => mode is null ? null : $"{IO(nameof(FileMode))}.{mode}";

    /// <summary>The type of a local whose initializer has exactly that type.</summary>
    public string LocalType(string type) => prefersVar.Value ? "var" : type;

    public string LocalType(ITypeSymbol type) => type.IsAnonymousType ? "var" : LocalType(Type(type));

    public string Type(ITypeSymbol type) => type.ToMinimalDisplayString(model, at.SpanStart, SymbolDisplayFormat.MinimallyQualifiedFormat);

    /// <summary>A type of System.IO, with its namespace where that is not imported or the name means something else.</summary>
    public string IO(string name)
    {
        var type = model.Compilation.GetTypeByMetadataName("System.IO." + name);
        HasNamedDiskType |= type?.TypeKind != TypeKind.Enum;
        return type is null ? "System.IO." + name : Type(type);
    }

    private static bool PrefersVar(SyntaxNode at)
    {
        SyntaxNode[] scopes = [Statements.MemberOf(at), at.SyntaxTree.GetRoot()];
        return scopes.Select(scope => LeadsOfVar.GetValue(scope, key => new(Lead(key))).Value).FirstOrDefault(lead => lead != 0) >= 0;

        // Built-in types and declarations that could not use var say nothing about the style.
        static int Lead(SyntaxNode scope) => scope.DescendantNodes().OfType<VariableDeclarationSyntax>()
            .Where(declaration => declaration.Parent is not BaseFieldDeclarationSyntax && declaration.Type is not PredefinedTypeSyntax
                && declaration.Variables is [{ Initializer.Value: not (LiteralExpressionSyntax or InitializerExpressionSyntax) }])
            .Sum(declaration => declaration.Type.IsVar ? 1 : -1);
    }
}
