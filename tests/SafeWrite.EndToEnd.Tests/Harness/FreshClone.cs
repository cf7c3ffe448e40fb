using System.Text.RegularExpressions;

namespace SafeWrite.EndToEnd.Tests;

/// <summary>A clone of the checkout, which has its last commit and not its working tree.</summary>
internal sealed class FreshClone
{
    public FreshClone(UserFolder parent)
    {
        var git = InstalledTool.OrSkip("git");
        Skip.IfNot(Path.Exists(Path.Combine(Checkout.Root, ".git")), "The sources are not a git checkout.");
        parent.Tool(git, "clone", "--quiet", new Uri(Checkout.Root).AbsoluteUri, "SafeWrite").Run();
        Root = parent.PathOf("SafeWrite");
    }

    public string Root { get; }

    public string Readme => File.ReadAllText(Path.Combine(Root, "README.md"));

    public Command ReadmeCommand(string start)
    {
        var line = Readme.Split('\n').Single(line => line.StartsWith(start, StringComparison.Ordinal));
        Assert.True(Regex.IsMatch(line, @"^[\w ./-]+$"), $"Shells differ on: {line}");
        return new Command(Root, Command.Dotnet, line.Split(' ')[1..]);
    }
}
