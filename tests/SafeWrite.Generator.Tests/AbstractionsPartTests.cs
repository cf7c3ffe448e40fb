using System.IO.Abstractions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace SafeWrite.Generator.Tests;

public class AbstractionsPartTests
{
    private const string CallsIt = """
        class Store { void Save(System.IO.Abstractions.IFile file) => SafeWrite.SafeFileSystem.On(file).Move("a", "b", overwrite: true); }
        """;

    /// <summary>The library as it is built for .NET Framework: no async calls, and no move that overwrites.</summary>
    private const string OlderLibrary = """
        using System.Collections.Generic;
        using System.Text;

        namespace System.IO.Abstractions
        {
            public interface IFileSystem { IFile File { get; } IPath Path { get; } }

            public interface IPath { string GetFullPath(string path); string GetDirectoryName(string path); string Combine(string a, string b); }

            public interface IFile
            {
                IFileSystem FileSystem { get; }
                bool Exists(string path);
                void Delete(string path);
                void Copy(string from, string to);
                void Copy(string from, string to, bool overwrite);
                void Move(string from, string to);
                byte[] ReadAllBytes(string path);
                void WriteAllBytes(string path, byte[] bytes);
                void WriteAllText(string path, string text);
                void WriteAllText(string path, string text, Encoding encoding);
                void WriteAllLines(string path, IEnumerable<string> lines);
                void WriteAllLines(string path, IEnumerable<string> lines, Encoding encoding);
            }
        }
        """;

    private static readonly MetadataReference Library = MetadataReference.CreateFromFile(typeof(IFile).Assembly.Location);

    [Fact]
    public async Task It_compiles_against_the_library() =>
        Assert.Empty(await new Consumer(CallsIt) { References = [Library], Language = LanguageVersion.CSharp7_3 }.ErrorsAsync());

    [Fact]
    public async Task It_compiles_against_a_build_with_fewer_members() =>
        Assert.Empty(await new Consumer(CallsIt) { References = [new Consumer(OlderLibrary) { Name = "Library" }.ToReference()] }.ErrorsAsync());

    [Theory]
    [InlineData(CallsIt, true, true)]
    [InlineData(CallsIt, false, false)]
    [InlineData(Consumer.CallsHelper, true, false)]
    [InlineData(Consumer.CallsHelper + "class SafeFileSystem { SafeFileSystem other; }", true, false)]
    public void It_is_added_only_where_it_is_called_and_the_library_is_there(string source, bool hasLibrary, bool isAdded) =>
        Assert.Equal(isAdded, HasIt(new Consumer(source) { References = hasLibrary ? [Library] : [] }));

    [Fact]
    public void A_library_behind_an_alias_does_not_count() =>
        Assert.False(HasIt(new Consumer(CallsIt) { References = [Library.WithAliases(["Other"])] }));

    private static bool HasIt(Consumer project) => project.Compile().GetTypeByMetadataName("SafeWrite.SafeFileSystem") is not null;
}
