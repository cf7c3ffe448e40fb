using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Tests.Manual;

namespace SafeWrite.Analyzers.Tests;

/// <summary>
/// Each folder of the analyzer uses only those before it, in the order of the table in docs/architecture.md.
/// </summary>
public partial class FolderOrderTests
{
    private static readonly string Source = Path.Combine(Page.Docs, "..", "src", "SafeWrite.Analyzers");

    private static readonly List<string> Order =
        [.. FolderRow().Matches(new Page("architecture.md").Text).Select(row => row.Groups[1].Value)];

    /// <summary>
    /// Of the types beside the folders, these use none of them. The others are the entry points, which come last.
    /// </summary>
    private static readonly string[] Foundations = [nameof(Budget), nameof(Limits), nameof(Excerpt), nameof(Descriptors)];

    private static readonly ILookup<string, string> TypesByFolder = typeof(Limits).Assembly.GetTypes()
        .Where(type => !type.IsNested && type.Namespace?.StartsWith("SafeWrite.Analyzers", StringComparison.Ordinal) == true)
        .ToLookup(type => type.Namespace!.Split('.').ElementAtOrDefault(2) ?? "", type => type.Name);

    public static TheoryData<string> Folders => [.. Order];

    [Fact]
    public void The_table_has_every_folder() =>
        Assert.Equal(TypesByFolder.Select(folder => folder.Key).Where(name => name.Length > 0).Order(), Order.Order());

    [Theory]
    [MemberData(nameof(Folders))]
    public void A_folder_uses_only_those_before_it(string folder)
    {
        var later = Order.Skip(Order.IndexOf(folder) + 1).ToList();
        var entryPoints = TypesByFolder[""].Except(Foundations).ToList();
        var files = Directory.GetFiles(Path.Combine(Source, folder), "*.cs", SearchOption.AllDirectories);
        var uses =
            from file in files
            from node in CSharpSyntaxTree.ParseText(File.ReadAllText(file)).GetRoot().DescendantNodes()
            where node switch
            {
                UsingDirectiveSyntax import => later.Any(import.ToString().TrimEnd(';').Split('.').Skip(2).Take(1).Contains)
                    && import.ToString().Contains("SafeWrite.Analyzers."),
                QualifiedNameSyntax or MemberAccessExpressionSyntax => later.Any(other => Names(node, other)),
                IdentifierNameSyntax name =>
                    entryPoints.Contains(name.Identifier.Text) && name.GetFirstToken().GetPreviousToken().Text != ".",
                _ => false,
            }
            select $"{Path.GetFileName(file)}: {node}";

        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Contains($"namespace SafeWrite.Analyzers.{folder}", File.ReadAllText(file)));
        Assert.Empty(uses);
    }

    /// <summary>As <c>Flow.Call</c> does, without a using directive.</summary>
    private static bool Names(SyntaxNode qualified, string folder) =>
        qualified.ChildNodes().First().GetLastToken().Text == folder
        && TypesByFolder[folder].Contains(qualified.GetLastToken().Text);

    [GeneratedRegex(@"^\| `(\w+)/` \|", RegexOptions.Multiline)]
    private static partial Regex FolderRow();
}
