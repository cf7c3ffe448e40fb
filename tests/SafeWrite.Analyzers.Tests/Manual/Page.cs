using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;

namespace SafeWrite.Analyzers.Tests.Manual;

/// <summary>A fenced block of a page.</summary>
/// <param name="Heading">The nearest heading of the second level above it.</param>
/// <param name="Language">What follows the opening fence.</param>
/// <param name="Text">The lines between the fences.</param>
internal sealed record Sample(string Heading, string Language, string Text)
{
    /// <summary>A C# sample is the members of a class.</summary>
    public CSharpCompilation Compile() => Snippet.Compile("using System.Diagnostics.CodeAnalysis;" + Snippet.InClass(Text));
}

/// <summary>A page under docs/.</summary>
internal sealed partial class Page(string relativePath)
{
    public const string FlaggedHeading = "Flagged";

    public static string Docs { get; } = FindDocs();

    public string FullPath { get; } = Path.Combine(Docs, relativePath);

    public string Text => File.ReadAllText(FullPath);

    public IEnumerable<string> Headings => Heading().Matches(Text).Select(match => match.Groups[1].Value);

    public IEnumerable<Sample> Samples => Fence().Matches(Text).Select(match =>
        new Sample(Heading().Matches(Text[..match.Index]).LastOrDefault()?.Groups[1].Value ?? "", match.Groups[1].Value, match.Groups[2].Value));

    public Sample[] Flagged => [.. Samples.Where(sample => sample.Heading == FlaggedHeading)];

    public Sample[] Repaired => [.. Samples.Where(sample => sample.Heading != FlaggedHeading)];

    public static Page Of(string id) => new($"rules/{id}.md");

    private static string FindDocs()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Analyzers.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests of the manual run only inside the checkout.");
        }

        return Path.Combine(folder.FullName, "docs");
    }

    [GeneratedRegex("^## (.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"^```(\w+)\n(.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();
}
