using Microsoft.CodeAnalysis;

namespace SafeWrite.Generator.Tests;

public class MentionTests
{
    [Theory]
    [InlineData("using SafeWrite;")]
    [InlineData("global using SafeWrite;")]
    [InlineData("global using global::SafeWrite;")]
    [InlineData("using @SafeWrite;")]
    [InlineData("namespace App { using SafeWrite; }")]
    [InlineData("using Safe = SafeWrite;")]
    [InlineData("using Safe = SafeWrite.SafeFile;")]
    [InlineData("using static SafeWrite.SafeFile;")]
    [InlineData("global using static global::SafeWrite.SafeFile;")]
    [InlineData(Consumer.CallsHelper)]
    [InlineData("""class C { void M() => global::SafeWrite /* why */ . SafeFile.WriteAllText("a", "b"); }""")]
    [InlineData("class C { void M(SafeWrite.StagedFile staged) { } }")]
    [InlineData("class C { object M() => typeof(SafeWrite.SafeWriteOptions); }")]
    [InlineData("""class C { string M() => $"{nameof(SafeWrite.SafeFile)}"; }""")]
    [InlineData("""/// <see cref="SafeWrite"/>""" + "\nclass C { }")]
    [InlineData("""/// <see cref="SafeWrite.SafeFile"/>""" + "\nclass C { }")]
    [InlineData("""/// <see cref="global::SafeWrite.StagedFile.Commit"/>""" + "\nclass C { }")]
    [InlineData("namespace SafeWrite { class C { void M(StagedFile staged) { } } }")]
    [InlineData("namespace SafeWrite.Tools.Cli; class C { object M() => typeof(SafeFile); }")]
    [InlineData("namespace SafeWrite;\n" + """/// <see cref="SafeFile"/>""" + "\nclass C { }")]
    public void Code_that_names_the_helper_gets_it(string source)
    {
        var consumer = new Consumer("class Other { }", source);
        var compilation = consumer.Compile();

        Assert.NotNull(compilation.GetTypeByMetadataName("SafeWrite.SafeFile"));
        Assert.DoesNotContain(
            compilation.GetSemanticModel(compilation.SyntaxTrees.ElementAt(1)).GetDiagnostics(),
            diagnostic => diagnostic.DefaultSeverity >= DiagnosticSeverity.Warning);
    }

    [Theory]
    [InlineData("")]
    [InlineData("""class C { void M() => System.IO.File.WriteAllText("a", "b"); }""")]
    [InlineData("// SafeWrite.SafeFile\nclass C { }")]
    [InlineData("/// <summary>SafeWrite.SafeFile</summary>\nclass C { }")]
    [InlineData("// SafeWrite\nSafeWrite();")]
    [InlineData("""class C { string s = "SafeWrite.SafeFile"; }""")]
    [InlineData("#if NEVER\nusing SafeWrite;\n#endif")]
    [InlineData("#if SafeWrite\n#endif")]
    [InlineData("using SafeWriter;")]
    [InlineData("using Vendor.SafeWrite;")]
    [InlineData("using static SafeWrite;")]
    [InlineData("using SafeWrite = System.IO.File;")]
    [InlineData("class C { void SafeWrite() => SafeWrite(); }")]
    [InlineData("class C { bool SafeWrite; string M() => SafeWrite.ToString(); }")]
    [InlineData("class C { object M() => Vendor.SafeWrite.SafeFile.Default; }")]
    [InlineData("static class SafeFile { static void Save() => SafeFile.Save(); }")]
    [InlineData("namespace SafeWrite.Tools { class C { } }")]
    [InlineData("namespace Vendor.SafeWrite { class SafeFile { } }")]
    public void Other_code_gets_nothing(string source) => Assert.False(new Consumer(source).GetsHelper());

    [Fact]
    public void A_half_typed_name_gets_the_helper_so_that_completion_lists_it() =>
        Assert.True(new Consumer("class C { void M() { SafeWrite. } }").GetsHelper());

    [Fact]
    public void Code_cut_off_anywhere_does_not_crash_the_generator()
    {
        const string Source = """
            /// <see cref="SafeWrite.Other{T}.M(int)"/>
            namespace SafeWrite.Tools { using static global::SafeWrite.Other; class C { string s = $"{SafeWrite.Other}"; } }
            """;

        for (var length = 0; length <= Source.Length; length++)
        {
            var consumer = new Consumer(Source[..length]);
            Assert.Null(consumer.Driver().RunGenerators(consumer.BeforeGeneration()).GetRunResult().Results.Single().Exception);
        }
    }

    [Theory]
    [InlineData(2048)]
    [InlineData(4088)]
    public void The_name_is_found_across_the_edge_of_a_search_window(int edge)
    {
        for (var position = edge - 10; position <= edge + 1; position++)
        {
            Assert.True(new Consumer("using ".PadLeft(position) + "SafeWrite;").GetsHelper(), $"missed at {position}");
        }
    }

    [Fact]
    public void Every_type_in_the_namespace_is_reached_by_its_full_name()
    {
        var types = new Consumer("using SafeWrite;").Compile().GetTypeByMetadataName("SafeWrite.SafeFile")!.ContainingNamespace.GetTypeMembers();

        Assert.All(types, type => Assert.True(new Consumer($"using Alias = SafeWrite.{type.Name};").GetsHelper(), type.Name));
    }
}
