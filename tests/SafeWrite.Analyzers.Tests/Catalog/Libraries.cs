using System.Collections.Immutable;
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
            "Testably.Abstractions.FileSystem.Interface", "ZstdSharp",
        }.Select(name => MetadataReference.CreateFromFile(Path.Combine(AppContext.BaseDirectory, name + ".dll"))),
    ];

    public static CSharpCompilation Compile(string source) => Snippet.Compile(source).AddReferences(References);
}
