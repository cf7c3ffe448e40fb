using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Generator;

/// <summary>Adds the helper, as internal source, to each compilation that names it.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class HelperGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // Only a boolean and the header reach the output step, so an edit that changes neither reuses its output.
        var needed = context.CompilationProvider.Select(NeedsHelper);
        var header = context.AnalyzerConfigOptionsProvider.Select(static (options, _) => HelperHeader.For(options.GlobalOptions));

        context.RegisterSourceOutput(needed.Combine(header), static (output, request) =>
            Add(output, request.Left ? HelperSources.Read(header: request.Right) : []));

        var defines = context.CompilationProvider.Combine(needed)
            .Select(static (request, cancellation) => request.Right ? AbstractionsPart.HeaderFor(request.Left, cancellation) : null);
        context.RegisterSourceOutput(defines.Combine(header), static (output, request) =>
            Add(output, request.Left is null ? [] : HelperSources.ReadAbstractionsPart(header: request.Right + request.Left)));
    }

    internal static bool NeedsHelper(Compilation compilation, CancellationToken cancellation) =>
        compilation.SyntaxTrees.Any(tree => HelperMentions.AnyIn(tree, cancellation)) && !NameIsTaken(compilation);

    private static void Add(SourceProductionContext output, IEnumerable<(string Name, SourceText Text)> files)
    {
        foreach (var (name, text) in files)
        {
            output.AddSource(name, text);
        }
    }

    /// <summary>Whether the name already means something that a generated copy would collide with or hide.</summary>
    private static bool NameIsTaken(Compilation compilation)
    {
        var members = compilation.GlobalNamespace.GetMembers(HelperNames.Namespace).ToList();
        if (members.OfType<INamedTypeSymbol>().Any(type => type.Arity == 0 && compilation.IsSymbolAccessibleWithin(type, compilation.Assembly)))
        {
            return true;
        }

        var existing = members.OfType<INamespaceSymbol>().SelectMany(space => space.GetTypeMembers(HelperNames.SafeFile, arity: 0)).ToList();

        // A friend's internal copy does not count: it may be built for an older framework, and lack members.
        // Two public copies are ambiguous, which a copy of the compilation's own settles.
        return existing.Any(type => SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, compilation.Assembly))
            || existing.Count(type => type.DeclaredAccessibility == Accessibility.Public) == 1;
    }
}
