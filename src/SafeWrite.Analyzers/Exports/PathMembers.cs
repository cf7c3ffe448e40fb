using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Exports;

/// <summary>
/// Says what the members that give a path stand for. Most strings are no paths, so it binds only those that the project
/// uses as one or builds with the path classes, and those that are made of these.
/// </summary>
internal sealed class PathMembers(CompilationContext project, Surface surface, CancellationToken token)
{
    private static readonly string[] PathMakers = [nameof(FileInfo), nameof(DirectoryInfo), nameof(Environment.GetFolderPath)];

    /// <param name="used">The members that the project's own paths are made of.</param>
    public IEnumerable<MemberLines> Describe(IEnumerable<ISymbol> used)
    {
        var makers = project.Names.Find(nameof(Path)).Where(IsBeforeDot).Concat(PathMakers.SelectMany(project.Names.Find));
        var seeds = used.Select(member => member.OriginalDefinition).Where(project.Declares).Concat(MembersAround(makers));
        var (pending, seen, names) = (new Queue<ISymbol>(seeds), new HashSet<ISymbol>(SymbolEqualityComparer.Default), new HashSet<string>());
        while (pending.Count > 0)
        {
            var member = pending.Dequeue();
            if (!seen.Add(member) || !KnownTypes.CarriesPath(TypeOf(member)))
            {
                continue;
            }

            foreach (var user in MembersAround(names.Add(member.Name) ? project.Names.Find(member.Name) : []))
            {
                pending.Enqueue(user);
            }

            foreach (var name in surface.CalledAs(member).Where(name => surface.IsAlwaysRunBy(member, name)))
            {
                yield return new MemberLines(member, name, UsesOf(member));
            }
        }
    }

    private static bool IsBeforeDot(SyntaxToken name) => name.GetNextToken().ValueText == ".";

    private static ITypeSymbol? TypeOf(ISymbol member) => member switch
    {
        IMethodSymbol { MethodKind: MethodKind.Ordinary, Name: not nameof(ToString) } method => method.ReturnType,
        IPropertySymbol { IsIndexer: false } property => property.Type,
        IFieldSymbol field => field.Type,
        _ => null,
    };

    private IEnumerable<Use> UsesOf(ISymbol member)
    {
        if (member is IFieldSymbol { IsConst: true } || PlaceOf(member) is not { } place
            || PathResolver.Resolve(Evaluator.ResultOf(project, member, place), []) is not { } path)
        {
            yield break;
        }

        if (path.Has(PathTraits.Fresh))
        {
            yield return new Use(path.Has(PathTraits.Random) ? Verb.Fresh : Verb.Timestamp, null);
        }

        if (path.Has(PathTraits.TempFolder))
        {
            yield return new Use(Verb.TempFolder, null);
        }

        var standsForItself = path.Parts[0] is Term { Head: ISymbol head } && SymbolEqualityComparer.Default.Equals(head, member);
        if (WrapperEffects.IsLasting(path) && !standsForItself)
        {
            yield return new Use(Verb.StandsFor, path);
        }
    }

    /// <summary>The code that gives the member its value. Null where it has none.</summary>
    private Body? PlaceOf(ISymbol member)
    {
        var declaration = member.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(token);
        var initializer = (declaration as VariableDeclaratorSyntax)?.Initializer ?? (declaration as PropertyDeclarationSyntax)?.Initializer;
        var code = Declarations.Of(member) ?? initializer ?? Declarations.Around(project.Assignments.To(member).FirstOrDefault());
        return code is null || Surface.IsGenerated(code.SyntaxTree) ? null : project.BodyOf(code, token);
    }

    private IEnumerable<ISymbol> MembersAround(IEnumerable<SyntaxToken> tokens) =>
        tokens.Where(name => name.Parent is SimpleNameSyntax && !Surface.IsGenerated(name.SyntaxTree!))
            .Select(name => MemberGiven(name.Parent!)).OfType<ISymbol>();

    /// <summary>The member whose value the expression is part of: by its body or initializer, or in a constructor.</summary>
    private ISymbol? MemberGiven(SyntaxNode expression)
    {
        var body = Declarations.Around(expression);
        if (body is ConstructorDeclarationSyntax)
        {
            var assigned = Declarations.NameOfType(expression.FirstAncestorOrSelf<AssignmentExpressionSyntax>()?.Left);
            return assigned is null ? null : (project.TypeAround(body) as ITypeSymbol)?.GetMembers(assigned).FirstOrDefault();
        }

        if (body is null || !Signature.MayCarryPath(Declarations.ResultOf(body), project.Names))
        {
            return null;
        }

        return body is EqualsValueClauseSyntax
            ? project.ModelOf(body.SyntaxTree).GetDeclaredSymbol(body.Parent!, token)
            : surface.MemberWith(body, token);
    }
}
