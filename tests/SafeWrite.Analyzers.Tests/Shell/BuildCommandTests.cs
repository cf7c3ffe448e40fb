using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Tests.Configuration;

namespace SafeWrite.Analyzers.Tests.Shell;

public class BuildCommandTests
{
    [Theory]
    [InlineData("words.txt", 2, """<Exec Command="sort words.txt > words.txt" />""")]
    [InlineData("words.txt", 3, "<Exec WorkingDirectory=\"data\"\n Command='sort &lt; words.txt &gt; ./words.txt' />")]
    [InlineData("words.txt", 3, "<Exec Command=\"echo sorting\r\n sort words.txt %3E words.txt\" />")]
    [InlineData("$(Data)a b.json", 2, """<Exec Command="jq . &quot;$(Data)a b.json&quot; > &quot;$(Data)a b.json&quot;" />""")]
    [InlineData("%(List.FullPath)", 2, """<Exec Command="sort %(List.FullPath) | uniq > %(List.FullPath)" />""")]
    [InlineData("$(File.Trim())", 2, """<Exec Command="sort $(File.Trim()) > $(File.Trim())" />""")]
    [InlineData("a.txt", 2, """<Exec Command="bash -c &quot;sort a.txt > a.txt&quot;" />""")]
    [InlineData("data/a.txt", 2, @"<PreBuildEvent>type data\a.txt > data\a.txt</PreBuildEvent>")]
    [InlineData("a.txt", 3, "<PostBuildEvent>echo done\rsort a.txt > a.txt</PostBuildEvent>")]
    [InlineData("a.txt", 4, "<PostBuildEvent><![CDATA[\necho done\nfindstr /v debug a.txt > a.txt\n]]></PostBuildEvent>")]
    public async Task A_redirect_into_an_input_is_reported_at_its_line(string file, int line, string element)
    {
        var found = Assert.Single(await Analyze("App.csproj", element));

        Assert.Equal(("SFW014", line), (found.Id, found.Location.GetLineSpan().StartLinePosition.Line));
        Assert.StartsWith($"'{file}' is both", found.GetMessage(null));
    }

    [Theory]
    [InlineData("""<Exec Command="sort words.txt > sorted.txt" />""")]
    [InlineData("""<Exec Command="sort $(Input) > $(Output)" />""")]
    [InlineData("<Exec Command=\"sort a.txt\n echo done > a.txt\" />")]
    [InlineData("""<Exec Command="generate > a.txt ; sort a.txt" />""")]
    [InlineData("""<!-- <Exec Command="sort a.txt > a.txt" /> -->""")]
    [InlineData("""<Message Text="sort a.txt > a.txt" />""")]
    [InlineData("<PreBuildEvent>REM sort a.txt > a.txt</PreBuildEvent>")]
    [InlineData("<Exec />")]
    [InlineData("""<Exec Command="sort a.txt > a.txt" """)]
    [InlineData("""<Exec Command="sort &undefined; > a.txt" />""")]
    public async Task A_harmless_or_malformed_file_gets_nothing(string element) => Assert.Empty(await Analyze("App.csproj", element));

    [Theory]
    [InlineData("Directory.Build.targets", 1)]
    [InlineData("Sample.xml", 0)]
    public async Task Only_build_files_are_read(string name, int findings) =>
        Assert.Equal(findings, (await Analyze(name, """<Exec Command="sort a.txt > a.txt" />""")).Count());

    private static async Task<IEnumerable<Diagnostic>> Analyze(string name, string element)
    {
        var text = $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<Project xmlns=\"urn:msbuild\">\n{element}\n</Project>";
        return await Snippet.Analyze(Snippet.Compile(""), Setup.Files((name, SourceText.From(text))));
    }
}
