using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Tests.Configuration;
using SafeWrite.Analyzers.Tests.Manual;

namespace SafeWrite.Analyzers.Tests;

/// <summary>
/// What users of 0.1.0 have written down keeps its meaning. <c>SurfaceTests</c> holds the helper's signatures,
/// and <c>ReleasedFixesTests</c> the code that its fixes wrote.
/// </summary>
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
}
