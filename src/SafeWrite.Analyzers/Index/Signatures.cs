using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Index;

/// <summary>What the spelling of a declaration's types suggests.</summary>
internal static class Signatures
{
    private static readonly string[] HandleEndings = ["Stream", "Reader", "Writer", "Handle", "Archive"];

    public static bool IsPathLike(TypeSyntax? type) => type switch
    {
        NullableTypeSyntax nullable => IsPathLike(nullable.ElementType),
        QualifiedNameSyntax qualified => IsPathLike(qualified.Right),
        PredefinedTypeSyntax predefined => predefined.Keyword.IsKind(SyntaxKind.StringKeyword),
        IdentifierNameSyntax { Identifier.ValueText: var name } =>
            name is "String" or "FileInfo" or "IFileInfo" or "DirectoryInfo" or "FileSystemInfo" || name.EndsWith("Path", StringComparison.Ordinal),
        _ => false,
    };

    /// <summary>A stream, reader or writer; or a sequence that can be reading as it is enumerated.</summary>
    public static bool ReturnsHandle(SyntaxNode declaration, bool canRead) => IsHandleLike(ResultOf(declaration), canRead);

    /// <summary>A helper, a getter, or the initializer of a field or property.</summary>
    public static bool GivesPath(SyntaxNode declaration) => IsPathLike(ResultOf(declaration) ?? (declaration.Parent?.Parent as VariableDeclarationSyntax)?.Type);

    public static bool IsPredicate(SyntaxNode declaration) => ResultOf(declaration) is PredefinedTypeSyntax { Keyword.ValueText: "bool" };

    private static bool IsHandleLike(TypeSyntax? type, bool canRead) => type switch
    {
        NullableTypeSyntax nullable => IsHandleLike(nullable.ElementType, canRead),
        QualifiedNameSyntax qualified => IsHandleLike(qualified.Right, canRead),
        GenericNameSyntax { Identifier.ValueText: "IEnumerable" or "IAsyncEnumerable" } => canRead,
        GenericNameSyntax { Identifier.ValueText: "Task" or "ValueTask" } task => IsHandleLike(task.TypeArgumentList.Arguments.FirstOrDefault(), canRead),
        IdentifierNameSyntax { Identifier.ValueText: var name } => Array.Exists(HandleEndings, ending => name.EndsWith(ending, StringComparison.Ordinal)),
        _ => false,
    };

    private static TypeSyntax? ResultOf(SyntaxNode declaration) =>
        (declaration as MethodDeclarationSyntax)?.ReturnType ?? (declaration as LocalFunctionStatementSyntax)?.ReturnType
        ?? declaration.FirstAncestorOrSelf<BasePropertyDeclarationSyntax>()?.Type;
}
