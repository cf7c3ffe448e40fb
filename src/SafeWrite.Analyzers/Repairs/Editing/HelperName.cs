using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Editing;

/// <summary>How code at one place must spell the helper's types, and whether the file needs a using for that.</summary>
internal sealed class HelperName
{
    public const string Namespace = "SafeWrite";

    private static readonly string[] TypeNames = ["SafeFile", "SafeFileSystem", "StagedFile", "StagedDirectory", "SafeWriteOptions"];

    private static readonly ConditionalWeakTable<SemanticModel, ConcurrentDictionary<(SyntaxNode Member, string Name), ImmutableArray<ISymbol>>>
        KnownMeanings = new();

    private readonly string qualifier;
    private readonly bool hasOwnSafeFileSystem;

    public HelperName(SemanticModel model, SyntaxNode at)
    {
        hasOwnSafeFileSystem = !Meanings("SafeFileSystem").All(IsHelperType);
        var visible = Meanings("SafeFile");
        if (visible.Length > 0 && visible.All(IsHelperType))
        {
            qualifier = "";
        }
        else if (Meanings(Namespace).Any(symbol => symbol is not INamespaceSymbol { ContainingNamespace.IsGlobalNamespace: true }))
        {
            qualifier = $"global::{Namespace}.";
        }
        else if (visible.Length > 0 || Directives.IsConditional(at) || UsesHelperNamesForOtherThings(model))
        {
            // Under #if the using would outlive the call in other configurations, where nothing needs the helper.
            qualifier = Namespace + ".";
        }
        else
        {
            qualifier = "";
            NeedsUsing = true;
        }

        ImmutableArray<ISymbol> Meanings(string name) => MeaningsOf(name, model, at);
    }

    public bool NeedsUsing { get; }

    public bool HasNamedSafeFile { get; private set; }

    public string SafeFile
    {
        get
        {
            HasNamedSafeFile = true;
            return qualifier + "SafeFile";
        }
    }

    public string SafeFileSystem => (qualifier.Length == 0 && hasOwnSafeFileSystem ? Namespace + "." : qualifier) + "SafeFileSystem";

    public string StagedFile => qualifier + "StagedFile";

    public string StagedDirectory => qualifier + "StagedDirectory";

    public string Options => qualifier + "SafeWriteOptions";

    /// <summary>A name means the same all through a member, unless a local or a parameter there has it.</summary>
    private static ImmutableArray<ISymbol> MeaningsOf(string name, SemanticModel model, SyntaxNode at)
    {
        var member = Statements.MemberOf(at);
        var isDeclaredThere = TreeNames.Find(member, name).Any(token => token.Parent is not SimpleNameSyntax);
        return isDeclaredThere
            ? Bind(name, model, at.SpanStart)
            : KnownMeanings.GetOrCreateValue(model).GetOrAdd((member, name), _ => Bind(name, model, at.SpanStart));
    }

    /// <summary><c>LookupSymbols</c> would load every type of every imported namespace, even when it is given a name.</summary>
    private static ImmutableArray<ISymbol> Bind(string name, SemanticModel model, int position)
    {
        var identifier = SyntaxFactory.IdentifierName(name);
        if (model.GetSpeculativeAliasInfo(position, identifier, SpeculativeBindingOption.BindAsExpression) is { } alias)
        {
            return ImmutableArray.Create<ISymbol>(alias);
        }

        return model.GetSpeculativeSymbolInfo(position, identifier, SpeculativeBindingOption.BindAsExpression) switch
        {
            { Symbol: { } symbol } => ImmutableArray.Create(symbol),
            { CandidateReason: CandidateReason.Inaccessible } => ImmutableArray<ISymbol>.Empty,
            var unclear => unclear.CandidateSymbols,
        };
    }

    private static bool IsHelperType(ISymbol? symbol) =>
        symbol is INamedTypeSymbol { ContainingType: null, ContainingNamespace: { Name: Namespace, ContainingNamespace.IsGlobalNamespace: true } };

    private static bool UsesHelperNamesForOtherThings(SemanticModel model) =>
        TypeNames.SelectMany(name => TreeNames.Find(model.SyntaxTree.GetRoot(), name)).Select(token => token.Parent).OfType<IdentifierNameSyntax>()
            .Any(name => model.GetSymbolInfo(name).Symbol is ITypeSymbol type && !IsHelperType(type));
}
