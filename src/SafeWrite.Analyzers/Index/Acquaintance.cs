using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Index;

/// <summary>
/// The files that can get hold of an object of one of the project's types: those that spell the type, a type related to it,
/// or a member with either in its signature. One <c>Add</c> that writes a file then casts no suspicion on every list.
/// </summary>
internal sealed class Acquaintance(NameIndex names)
{
    private readonly Dictionary<string, HashSet<SyntaxTree>?> filesByType = [];

    /// <summary>Says which files can call one of the declarations. It accepts all unless the name is a common one.</summary>
    public Func<SyntaxTree, bool> CallersOf(string name, IEnumerable<SyntaxNode> declarations)
    {
        var owners = names.Count(name) <= Limits.CommonName ? null : declarations.Select(OwnerOf).Distinct().Take(Limits.Witnesses + 1).ToList();
        if (owners is null || owners.Count > Limits.Witnesses || owners.Contains(null))
        {
            return static _ => true;
        }

        var files = owners.ConvertAll(owner => filesByType.TryGetValue(owner!, out var known) ? known : filesByType[owner!] = FilesThatKnow(owner!));
        return file => files.Exists(some => some?.Contains(file) != false);
    }

    /// <returns>Null for an extension, whose callers need not know its class.</returns>
    private static string? OwnerOf(SyntaxNode declaration) =>
        Declarations.ParametersOf(declaration)?.Parameters.FirstOrDefault()?.Modifiers.Any(SyntaxKind.ThisKeyword) == true
            || Declarations.TypeAround(declaration)?.Identifier.ValueText is not { Length: > 0 } owner ? null : owner;

    private static string? NameOf(TypeSyntax type) => (type as SimpleNameSyntax ?? (type as QualifiedNameSyntax)?.Right)?.Identifier.ValueText;

    /// <summary>The declaration in whose signature or header the name stands.</summary>
    private static SyntaxNode? SignatureAround(SyntaxNode? name)
    {
        var node = name;
        while (node is TypeSyntax or TypeArgumentListSyntax or TupleElementSyntax or ParameterSyntax or BaseParameterListSyntax or VariableDeclarationSyntax
            or BaseTypeSyntax or BaseListSyntax or TypeParameterConstraintSyntax or TypeParameterConstraintClauseSyntax)
        {
            node = node.Parent;
        }

        return node is MemberDeclarationSyntax or UsingDirectiveSyntax ? node : null;
    }

    private static bool IsForOwnFile(MemberDeclarationSyntax member) =>
        member.Modifiers.Any(SyntaxKind.PrivateKeyword) && !member.Modifiers.Any(SyntaxKind.ProtectedKeyword)
        && member.Parent is TypeDeclarationSyntax { Parent: not TypeDeclarationSyntax } type && !type.Modifiers.Any(SyntaxKind.PartialKeyword);

    /// <returns>Null where the type is known too widely to tell.</returns>
    private HashSet<SyntaxTree>? FilesThatKnow(string owner)
    {
        var (types, members, files) = (new List<string>(), new HashSet<string>(), new HashSet<SyntaxTree>());
        void AddType(string? name)
        {
            if (name is not null && !types.Contains(name))
            {
                types.Add(name);
            }
        }

        // A call to a base's member can end up in the type, if the base is the project's own.
        AddType(owner);
        for (var index = 0; index < types.Count && types.Count <= Limits.Witnesses; index++)
        {
            foreach (var name in names.Types(types[index]).SelectMany(type => type.BaseList?.Types ?? default).Select(listed => NameOf(listed.Type)))
            {
                AddType(name is not null && names.Types(name).Any() ? name : null);
            }
        }

        for (var (index, uses) = (0, 0); index < types.Count; index++)
        {
            if ((uses += names.Count(types[index])) > Limits.CommonType)
            {
                return null;
            }

            foreach (var token in names.Find(types[index]))
            {
                files.Add(token.SyntaxTree!);
                switch (token.Parent is SimpleNameSyntax ? SignatureAround(token.Parent) : null)
                {
                    case UsingDirectiveSyntax { Alias: null } import when import.GlobalKeyword.RawKind != 0:
                        return null;
                    case UsingDirectiveSyntax import:
                        AddType(import.Alias?.Name.Identifier.ValueText);
                        break;
                    case TypeDeclarationSyntax type when token.Parent!.FirstAncestorOrSelf<ParameterSyntax>() is { } parameter:
                        members.UnionWith([type.Identifier.ValueText, parameter.Identifier.ValueText]);
                        break;
                    case BaseTypeDeclarationSyntax type:
                        AddType(type.Identifier.ValueText);
                        break;
                    case DelegateDeclarationSyntax callback:
                        AddType(callback.Identifier.ValueText);
                        break;
                    case MemberDeclarationSyntax member when IsForOwnFile(member):
                        break;
                    case BaseFieldDeclarationSyntax field:
                        members.UnionWith(field.Declaration.Variables.Select(variable => variable.Identifier.ValueText));
                        break;
                    case PropertyDeclarationSyntax property:
                        members.Add(property.Identifier.ValueText);
                        break;
                    case EventDeclarationSyntax raised:
                        members.Add(raised.Identifier.ValueText);
                        break;
                    case MemberDeclarationSyntax member when Declarations.NameOf(member) is { } name and not ("GetEnumerator" or "Deconstruct"):
                        members.Add(name);
                        break;
                    case MemberDeclarationSyntax member:
                        // An indexer, an operator or an enumerator is used without its name.
                        AddType(Declarations.TypeAround(member)?.Identifier.ValueText);
                        break;
                }
            }
        }

        files.UnionWith(members.SelectMany(names.TreesWith));
        return files;
    }
}
