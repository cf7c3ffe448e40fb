using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Tests.Configuration;
using SafeWrite.Analyzers.Tests.Manual;

namespace SafeWrite.Analyzers.Tests;

/// <summary>What users of 0.1.0 have written down keeps its meaning. <c>SurfaceTests</c> holds the helper's signatures.</summary>
public class ReleasedTests
{
    [Theory]
    [InlineData("SafeWriteMode", "Strict")]
    [InlineData("SafeWriteTestProject", "true")]
    [InlineData("SafeWriteManagedOnly", "true")]
    public void An_option_reaches_the_compiler_and_is_read(string name, string value)
    {
        var props = File.ReadAllText(Path.Combine(Page.Docs, "../src/SafeWrite.Package/build/SafeWrite.Analyzers.props"));
        Assert.Contains($"<CompilerVisibleProperty Include=\"{name}\" />", props);
        Assert.Empty(Settings.Mistakes(Setup.Properties((name, value))));
        Assert.Single(Settings.Mistakes(Setup.Properties((name, "neither"))));
    }

    [Theory]
    [InlineData("A.B {0} c", "read truncate overwrite append create open delete replace exists stage safe")]
    [InlineData("A.B {0} c from d", "move copy")]
    [InlineData("A.B {0} c", "put take seek set-length sync close commit borrow program arguments launch exit-code")]
    [InlineData("A.B {0} result", "stream fetch pause fresh timestamp temp-folder scratch")]
    [InlineData("A.B read c {0}", "held lazy download no-fix patch durable")]
    [InlineData("A.B read c {0} d=true", "when unless")]
    [InlineData("A.B read c {0} d", "with without")]
    public void A_catalog_of_version_1_takes_each_keyword(string line, string keywords) => Assert.All(keywords.Split(' '), keyword =>
        Assert.Single(CatalogFile.Parse(SourceText.From("version 1\n" + line.Replace("{0}", keyword))).Entries));

    /// <summary>The fixes of 0.1.0 committed in a <c>finally</c>, behind a flag.</summary>
    [Fact]
    public async Task Code_that_its_fix_wrote_is_left_alone_and_runs()
    {
        var compilation = Snippet.Valid(Snippet.Compile(Snippet.InClass("""
            static void M(string path)
            {
                var text = File.ReadAllText(path);
                using var staged = SafeFile.Stage(path);
                var failed = false;
                try
                {
                    using var writer = new StreamWriter(staged.Path);
                    writer.Write(text.ToUpperInvariant());
                }
                catch
                {
                    failed = true;
                    throw;
                }
                finally
                {
                    if (!failed) staged.Commit();
                }
            }
            """)));
        Assert.Empty(await Snippet.Analyze(compilation));

        var path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, "ash");
            compilation.Run(path);
            Assert.Equal("ASH", File.ReadAllText(path));
        }
        finally
        {
            File.Delete(path);
        }
    }
}
