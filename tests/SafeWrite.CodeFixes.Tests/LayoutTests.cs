using System.Text;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>What the diff looks like.</summary>
public class LayoutTests
{
    private const string Before = """"
        // Café ☕
        using System.IO;

        class Store
        {
            void Save(string path)
            {
                // Why it is saved.
                using (StreamWriter writer = new StreamWriter(path)) // in place
                {
                    writer.Write(@"one
                        two");

                    writer.Write("é");
                }
            }
        }

        """";

    private const string After = """"
        // Café ☕
        using System.IO;
        using SafeWrite;

        class Store
        {
            void Save(string path)
            {
                // Why it is saved.
                using StagedFile staged = SafeFile.Stage(path);
                using (StreamWriter writer = new StreamWriter(staged.Path)) // in place
                {
                    writer.Write(@"one
                        two");

                    writer.Write("é");
                }

                staged.Commit();
            }
        }

        """";

    [Fact]
    public async Task Comment_that_outlives_its_statement_is_set_off_from_the_code_above()
    {
        var project = Projects.Of("""
            class Claims
            {
                bool Take(string path)
                {
                    if (File.Exists(path)) return false;
                    File.WriteAllText(path, "mine"); // first come, first served
                    return true;
                }
            }
            """.ReplaceLineEndings("\n"));

        var repaired = await (await project.FixedAsync()).SourceAsync();

        Assert.Contains("return false;\n\n        // first come, first served\n        return true;", repaired, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("utf-8", false, "\n", "    ", true)]
    [InlineData("utf-8", true, "\r\n", "\t", true)]
    [InlineData("utf-8", false, "\r\n", "  ", false)]
    [InlineData("utf-16", true, "\r\n", "    ", false)]
    [InlineData("utf-16BE", true, "\n", "\t", true)]
    public async Task File_changes_only_at_the_fix(string encodingName, bool hasMark, string newLine, string indent, bool endsWithNewLine)
    {
        var encoding = hasMark ? Encoding.GetEncoding(encodingName) : new UTF8Encoding(false);
        using var saved = new MemoryStream(Saved(Before));
        var repaired = await Promise.CuredAsync("SFW005", Projects.Bare(Projects.Empty).WithHelper().With("Store.cs", SourceText.From(saved)));
        var text = await repaired.Documents.Single().GetTextAsync();
        Assert.Equal(Saved(After), text.Encoding!.GetPreamble().Concat(text.Encoding.GetBytes(text.ToString())));

        byte[] Saved(string source) =>
            [.. encoding.GetPreamble(), .. encoding.GetBytes((endsWithNewLine ? source : source.TrimEnd()).ReplaceLineEndings(newLine).Replace("    ", indent, StringComparison.Ordinal))];
    }

    [Theory]
    [InlineData("using System.IO;\nusing Zebra;\n", "using System.IO;\nusing SafeWrite;\nusing Zebra;\n")]
    [InlineData("using Zebra;\nusing System.IO;\n", "using SafeWrite;\nusing Zebra;\nusing System.IO;\n")]
    [InlineData("// Licence.\n\n", "// Licence.\n\nusing SafeWrite;\n\n")]
    [InlineData("namespace Shop;\n\nusing System.IO;\n", "namespace Shop;\n\nusing System.IO;\nusing SafeWrite;\n")]
    [InlineData("using System.IO;\n#if !OLD\nusing System.Text;\n#endif\n", "using System.IO;\nusing SafeWrite;\n#if !OLD\nusing System.Text;\n#endif\n")]
    [InlineData(
        "using System.IO;\n#pragma warning disable CS8019\nusing System.Text;\n#pragma warning restore CS8019\n",
        "using System.IO;\nusing SafeWrite;\n#pragma warning disable CS8019\nusing System.Text;\n#pragma warning restore CS8019\n")]
    public async Task Using_goes_where_the_file_keeps_them(string before, string after)
    {
        const string Code = "class Store { void Save(string path) => File.WriteAllText(path, Path.GetFileName(path)); }\n";
        var repaired = await Promise.CuredAsync("SFW005", Projects.Of(before + Code, "namespace Zebra { class Stripe { } }"));
        Assert.Equal(after + Code.Replace("File.Write", "SafeFile.Write", StringComparison.Ordinal), await repaired.SourceAsync());
    }

    [Fact]
    public async Task Using_that_only_the_replaced_call_needed_goes()
    {
        var project = Projects.Bare(Projects.Empty).WithHelper().With("Store.cs", "using System.IO;\n\nclass Store { void Save(string path) => File.WriteAllText(path, \"x\"); }\n");
        Assert.Equal("using SafeWrite;\n\nclass Store { void Save(string path) => SafeFile.WriteAllText(path, \"x\"); }\n", await (await project.FixedAsync()).SourceAsync());
    }

    [Fact]
    public async Task Braces_and_var_follow_the_file()
    {
        var repaired = await Promise.CuredAsync("SFW005", Projects.Of("""
            class Store {
              void Save(string path, bool wanted) {
                var list = new XElement("list");
                if (wanted)
                  list.Save(path);
              }
            }
            """));
        Assert.Equal("""
            using SafeWrite;

            class Store {
              void Save(string path, bool wanted) {
                var list = new XElement("list");
                if (wanted) {
                  using var staged = SafeFile.Stage(path);
                  list.Save(staged.Path);
                  staged.Commit();
                }
              }
            }
            """, await repaired.SourceAsync());
    }
}
