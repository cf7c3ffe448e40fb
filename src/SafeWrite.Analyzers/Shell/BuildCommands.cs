using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Analyzers.Shell;

/// <summary>Reads the shell commands of an MSBuild file: its <c>Exec</c> tasks and build events.</summary>
internal sealed class BuildCommands
{
    private const char FirstPlaceholder = '\uE000';

    private static readonly string[] Extensions = [".csproj", ".props", ".targets"];

    /// <summary>A property, an item list or its metadata, with any brackets inside. Equal ones have one value.</summary>
    private static readonly Regex Expansion = new(@"[$@%]\((?>[^()]+|(?<open>\()|(?<-open>\)))*\)");
    private static readonly Regex Escape = new("%[0-9A-Fa-f]{2}");
    private static readonly Regex BatchComment = new(@"^[ \t@]*(rem\b|::).*", RegexOptions.IgnoreCase | RegexOptions.Multiline);

    private readonly List<string> expansions = [];

    private BuildCommands()
    {
    }

    public static bool IsBuildFile(string path) =>
        Array.Exists(Extensions, extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    /// <summary>Each file that a command both reads and redirects into, with the zero-based line that does so.</summary>
    public static IEnumerable<(string File, int Line)> RedirectsIntoInputs(SourceText text) =>
        from command in CommandsIn(text)
        where command.Text.Length <= Limits.ShellLength
        let reader = new BuildCommands()
        let script = reader.AsScript(command.Text)
        let file = Redirected(script)
        where file is not null
        select (reader.AsWritten(file), Math.Min(command.Line + LinesBefore(script), text.Lines.Count - 1));

    private static IEnumerable<(string Text, int Line)> CommandsIn(SourceText text)
    {
        foreach (var element in Parse(text)?.Descendants() ?? [])
        {
            if (Is(element.Name, "Exec") && element.Attributes().FirstOrDefault(one => Is(one.Name, "Command")) is { } command)
            {
                yield return (command.Value, LineOf(command));
            }
            else if (Is(element.Name, "PreBuildEvent") || Is(element.Name, "PostBuildEvent"))
            {
                yield return (element.Value, LineOf(element));
            }
        }
    }

    /// <returns>Null where it is not well formed, which MSBuild reports.</returns>
    private static XDocument? Parse(SourceText text)
    {
        try
        {
            // As MSBuild does, this keeps the line ends in an attribute, which separate its commands.
            using var reader = new XmlTextReader(new StringReader(text.ToString())) { DtdProcessing = DtdProcessing.Ignore };
            return XDocument.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (Exception error) when (error is XmlException or InvalidOperationException)
        {
            return null;
        }
    }

    private static bool Is(XName name, string wanted) => name.LocalName.Equals(wanted, StringComparison.OrdinalIgnoreCase);

    private static int LineOf(IXmlLineInfo node) => node.LineNumber - 1;

    private static string? Redirected(string script) =>
        ShellScript.FileRedirectedIntoItself(script, Dialect.Posix)
        ?? script.Split('\n').Select(CommandText.FileRedirectedIntoItself).FirstOrDefault(file => file is not null);

    private static int LinesBefore(string script) => Math.Max(0, Array.FindIndex(script.Split('\n'), line => Redirected(line) is not null));

    /// <summary>The machine chooses the shell, so what only <c>cmd</c> has is brought into a form that both share.</summary>
    private string AsScript(string command)
    {
        var expanded = Expansion.Replace(command, expansion => Placeholder(expansion.Value));
        var unescaped = Escape.Replace(expanded, escape => Uri.UnescapeDataString(escape.Value));
        return BatchComment.Replace(unescaped.Replace("\r\n", "\n").Replace('\r', '\n'), "").Replace("\\\n", " ").Replace('\\', '/');
    }

    private string Placeholder(string expansion)
    {
        if (!expansions.Contains(expansion))
        {
            expansions.Add(expansion);
        }

        return ((char)(FirstPlaceholder + expansions.IndexOf(expansion))).ToString();
    }

    private string AsWritten(string file) =>
        string.Concat(file.Select(c => expansions.ElementAtOrDefault(c - FirstPlaceholder) ?? c.ToString()));
}
