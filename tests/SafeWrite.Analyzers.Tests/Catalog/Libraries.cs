using System.Collections.Immutable;
using System.Reflection;
using Microsoft.CodeAnalysis.CSharp;

namespace SafeWrite.Analyzers.Tests.Catalog;

/// <summary>Compiles snippets against the real packages that the built-in catalog describes.</summary>
internal static class Libraries
{
    private static readonly ImmutableArray<MetadataReference> References =
    [
        .. new[]
        {
            "CliWrap", "ClosedXML", "DocumentFormat.OpenXml", "DocumentFormat.OpenXml.Framework", "ICSharpCode.SharpZipLib", "K4os.Compression.LZ4", "K4os.Compression.LZ4.Streams",
            "Mono.Cecil", "SharpCompress", "SixLabors.ImageSharp", "System.Drawing.Common", "System.IO.Packaging", "TestableIO.System.IO.Abstractions.Wrappers",
            "Testably.Abstractions.FileSystem.Interface", "SafeWrite.Abstractions", "ZstdSharp",
        }.Select(name => MetadataReference.CreateFromFile(Path.Combine(AppContext.BaseDirectory, name + ".dll"))),
    ];

    private static readonly string[] AspNetCore =
    [
        "AspNetCore.Components.Web", "AspNetCore.Http.Abstractions", "AspNetCore.Http.Features", "Extensions.Configuration.Abstractions",
        "Extensions.Configuration.Ini", "Extensions.Configuration.Json", "Extensions.Configuration.Xml", "Extensions.Configuration.FileExtensions",
        "Extensions.FileProviders.Abstractions", "Extensions.Hosting.Abstractions",
    ];

    private static readonly Lazy<MetadataReference[]> Described =
        new(() => [.. DescribedPackages().Concat(AspNetCore.Select(name => Assembly.Load("Microsoft." + name).Location)).Select(path => MetadataReference.CreateFromFile(path))]);

    public static CSharpCompilation Compile(string source) => Snippet.Compile(source).AddReferences(References);

    /// <summary>With those that the tests cannot run as well.</summary>
    public static CSharpCompilation CompileWithAll(string source) => Compile(source).AddReferences(Described.Value);

    /// <summary>DescribedPackages.props lists each package's assemblies under its folder.</summary>
    private static IEnumerable<string> DescribedPackages()
    {
        var listed = typeof(Libraries).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().ToDictionary(one => one.Key, one => one.Value!);
        return
            from package in listed
            where package.Key.Contains('/')
            from assembly in package.Value.Split(',')
            select Path.Combine(listed["NuGetPackageRoot"], package.Key.ToLowerInvariant(), assembly + ".dll");
    }
}
