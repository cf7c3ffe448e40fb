using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Code;

/// <summary>One compilation's code, bound body by body as the analysis asks for it.</summary>
internal class SourceCode
{
    private readonly ConcurrentDictionary<SyntaxTree, SemanticModel> models = new();
    private readonly ConcurrentDictionary<SyntaxNode, Body?> bodies = new();
    private readonly ConcurrentDictionary<string, IMethodSymbol[]> extensions = new();
    private readonly ConcurrentDictionary<SyntaxNode, Signature> signatures = new();

    /// <param name="compilation">The code.</param>
    /// <param name="catalog">What each library call does.</param>
    /// <param name="isFiltered">False binds every call, to prove that the filter by name decides nothing.</param>
    /// <param name="token">Cancels the reading of names.</param>
    public SourceCode(Compilation compilation, ApiCatalog catalog, bool isFiltered, CancellationToken token)
    {
        (Compilation, Catalog, Names) = (compilation, catalog, new NameTable(compilation, token));
        (Implementations, Callers, Assignments) = (new Implementations(this), new Callers(this), new Assignments(this));
        Sites = new CallSites(this, isFiltered ? new NameFilter(this, token) : null);
        FileUses = new FileUses(this, Sites);
    }

    public Compilation Compilation { get; }

    public ApiCatalog Catalog { get; }

    public NameTable Names { get; }

    public CallSites Sites { get; }

    public FileUses FileUses { get; }

    public Implementations Implementations { get; }

    public Callers Callers { get; }

    public Assignments Assignments { get; }

    /// <summary>Whether it shows its internal members to another assembly.</summary>
    public bool HasFriends =>
        Compilation.Assembly.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "InternalsVisibleToAttribute");

    /// <summary>The files in which the analysis has had to bind something.</summary>
    public IEnumerable<SyntaxTree> BoundFiles => models.Keys;

    /// <summary>
    /// False for another project's code, which an IDE hands over as source, and this compilation cannot bind.
    /// </summary>
    public bool Owns(SyntaxNode node) => Compilation.ContainsSyntaxTree(node.SyntaxTree);

    /// <summary>The same for a symbol.</summary>
    public bool Declares(ISymbol symbol) =>
        KnownTypes.IsInSource(symbol) && SymbolEqualityComparer.Default.Equals(symbol.ContainingAssembly, Compilation.Assembly);

    /// <summary>Whether a use of the member can run this project's code: its own, or what implements another project's.</summary>
    public bool MayHaveCodeFor(ISymbol member) =>
        Declares(member) || (Implementations.IsDispatched(member) && Names.Declared(member.Name).Any());

    public SemanticModel ModelOf(SyntaxTree tree) => models.GetOrAdd(tree, key => Compilation.GetSemanticModel(key));

    /// <summary>Keeps the compiler's own model of a file, so that what it has bound is not bound again.</summary>
    public void Share(SemanticModel model) => models.TryAdd(model.SyntaxTree, model);

    public Signature SignatureOf(SyntaxNode body) =>
        signatures.TryGetValue(body, out var known) ? known : signatures.GetOrAdd(body, new Signature(body, this));

    /// <returns>Null in a top-level program.</returns>
    public ISymbol? TypeAround(SyntaxNode node) =>
        Declarations.TypeAround(node) is { } type && Owns(node) ? ModelOf(node.SyntaxTree).GetDeclaredSymbol(type) : null;

    /// <param name="declaration">As <see cref="Declarations"/> gives it.</param>
    /// <param name="token">Cancels the binding.</param>
    public Body? BodyOf(SyntaxNode? declaration, CancellationToken token)
    {
        if (declaration is null || !Owns(declaration))
        {
            return null;
        }

        if (bodies.TryGetValue(declaration, out var known))
        {
            return known;
        }

        var outer = BodyOf(Declarations.OuterOf(declaration), token);
        var operation = (outer?.Model ?? ModelOf(declaration.SyntaxTree)).GetOperation(declaration, token);
        var symbol = operation is null ? null : Body.SymbolOf(declaration, operation, token);
        return bodies.GetOrAdd(declaration, symbol is null ? null : new Body(declaration, operation!, symbol, outer));
    }

    /// <summary>What a call of that name can mean on a receiver whose type did not resolve. Only a stream has a length to set.</summary>
    public IEnumerable<IMethodSymbol> MembersOfUntyped(string name) => name == nameof(Stream.SetLength)
        ? Compilation.GetTypeByMetadataName(typeof(Stream).FullName)?.GetMembers(name).OfType<IMethodSymbol>() ?? []
        : ExtensionsNamed(name);

    /// <summary>The project's extension methods of that name, in their reduced form.</summary>
    private IMethodSymbol[] ExtensionsNamed(string name) => extensions.GetOrAdd(name, _ =>
    [
        .. from declaration in Names.Declared(name).OfType<MethodDeclarationSyntax>().Where(Declarations.IsExtension)
           let method = ModelOf(declaration.SyntaxTree).GetDeclaredSymbol(declaration) as IMethodSymbol
           let reduced = method is { IsExtensionMethod: true }
               ? method.ReduceExtensionMethod(method.Parameters[0].Type)
               : null
           where reduced is not null
           select reduced,
    ]);
}
