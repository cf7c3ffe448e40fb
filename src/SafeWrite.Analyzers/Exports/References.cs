using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Exports;

/// <summary>Collects what a project's references export, whether they come as assemblies or as source.</summary>
internal static class References
{
    /// <summary>The key of the <c>AssemblyMetadata</c> attribute that holds the lines.</summary>
    public const string AttributeKey = "SafeWrite.Catalog";

    /// <summary>The names of the assemblies that are built from projects, as the package's targets list them.</summary>
    public const string ProjectsOption = "build_property._SafeWriteProjectReferences";

    private static readonly ConditionalWeakTable<object, ExportedLines> Known = new();

    /// <returns>Null in a host without MSBuild.</returns>
    public static string[]? ProjectsIn(AnalyzerConfigOptionsProvider options) =>
        options.GlobalOptions.TryGetValue(ProjectsOption, out var names) ? [.. names.Split(',').Select(name => name.Trim())] : null;

    public static ReferencedCatalog Of(Compilation compilation, string[]? projects, CancellationToken token)
    {
        var (exports, projectNames) = (new List<ExportedLines>(), new HashSet<string>(projects ?? [], StringComparer.OrdinalIgnoreCase));
        foreach (var reference in compilation.References)
        {
            if (compilation.GetAssemblyOrModuleSymbol(reference) is not IAssemblySymbol assembly)
            {
                continue;
            }

            var lines = reference is CompilationReference { Compilation: var project }
                ? Known.GetValue(project, _ => OfSource(project, hasBuild: projects is not null, token))
                : Known.GetValue(reference, _ => OfAssembly(assembly));
            if (lines != ExportedLines.None)
            {
                exports.Add(lines);
            }

            if (lines != ExportedLines.None || projectNames.Contains(assembly.Name))
            {
                Solution.Add(assembly);
            }
        }

        return new ReferencedCatalog(compilation.Assembly, [.. exports.Distinct()]);
    }

    /// <summary>
    /// It goes through the same text as in a build, so that an editor knows no more and no less. Where there is no build to
    /// agree with, nothing can turn the export on, and so it is on.
    /// </summary>
    private static ExportedLines OfSource(Compilation project, bool hasBuild, CancellationToken token) =>
        !hasBuild || ExportSwitch.IsOn(project)
            ? ExportedLines.Parse(ProjectExport.TextOf(project, hasBuild ? [] : null, token))
            : ExportedLines.None;

    private static ExportedLines OfAssembly(IAssemblySymbol assembly)
    {
        var texts =
            from attribute in assembly.GetAttributes()
            where attribute.AttributeClass?.Name == nameof(System.Reflection.AssemblyMetadataAttribute)
            let arguments = attribute.ConstructorArguments
            where arguments.Length == 2 && arguments.All(argument => argument.Kind == TypedConstantKind.Primitive)
            where Equals(arguments[0].Value, AttributeKey)
            select arguments[1].Value as string;
        return texts.FirstOrDefault() is { } text ? ExportedLines.Parse(text) : ExportedLines.None;
    }
}
