using System.Globalization;
using System.Text;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Shell;

/// <summary>A child process's command as text, with one private-use character for each value that is not known.</summary>
internal sealed class CommandText
{
    private const char FirstPlaceholder = '\uE000';

    private readonly List<Value> unknowns = [];

    private CommandText()
    {
    }

    public static bool HasRedirect(Value value) =>
        new CommandText().Render(value) is var text && (text.Contains(">") || text.Contains("tee "));

    /// <summary>Whether the path is one of the command's arguments, or the end of one such as <c>--in=path</c>.</summary>
    public static bool Mentions(Command command, PathKey path)
    {
        var text = new CommandText();
        var (line, wanted) =
            (PathResolver.NormalizeText(string.Join(" ", command.Words.Select(text.Render))), text.Render(path.AsValue()));
        for (var at = line.IndexOf(wanted, StringComparison.Ordinal); at >= 0
            && wanted.Length > 0; at = line.IndexOf(wanted, at + 1, StringComparison.Ordinal))
        {
            var end = at + wanted.Length;
            if ((at == 0 || line[at - 1] is ' ' or '"' or '\'' or '=' or '>' or '<')
                && (end == line.Length || line[end] is ' ' or '"' or '\''))
            {
                return true;
            }
        }

        return false;
    }

    /// <returns>The file, as a message should name it; null if the command is no shell's, or harmless.</returns>
    public static string? FileRedirectedIntoItself(Command command)
    {
        if (command.Program is null || !command.Words.Any(HasRedirect))
        {
            return null;
        }

        var text = new CommandText();
        var line = command.CommandLine is null ? "" : text.Render(command.CommandLine);
        List<string> words = [text.Render(command.Program), .. Split(line), .. command.Arguments.Select(text.Render)];
        var shell = words.FindIndex(word => ShellScript.ProgramName(word) is not ("env" or "sudo" or "wsl"));
        if (shell < 0 || DialectOf(words[shell]) is not { } dialect
            || Script(words.Skip(shell + 1).ToList(), line, dialect) is not { } script)
        {
            return null;
        }

        return ShellScript.FileRedirectedIntoItself(script, dialect) is { } file ? text.Describe(file) : null;
    }

    /// <summary>The same for one line of a script, which may start another shell.</summary>
    public static string? FileRedirectedIntoItself(string line) => line.Trim().Split([' '], 2) is { Length: 2 } words
        ? FileRedirectedIntoItself(new Command([]) { Program = new Constant(words[0]), CommandLine = new Constant(words[1]) })
        : null;

    private static Dialect? DialectOf(string program) => ShellScript.ProgramName(program).ToUpperInvariant() switch
    {
        "SH" or "BASH" or "ZSH" or "DASH" or "KSH" or "ASH" => Dialect.Posix,
        "CMD" => Dialect.Cmd,
        "PWSH" or "POWERSHELL" => Dialect.PowerShell,
        _ => null,
    };

    private static string? Script(List<string> arguments, string line, Dialect dialect)
    {
        var flag = arguments.FindIndex(word => dialect switch
        {
            Dialect.Posix => word.Length is > 1 and < 6 && word[0] == '-' && word[1] != '-' && word.Contains("c"),
            Dialect.Cmd => word.ToUpperInvariant() is "/C" or "/K",
            _ => word.ToUpperInvariant() is "-C" or "-COMMAND" or "/C",
        });
        if (flag < 0 || dialect == Dialect.Posix)
        {
            return flag < 0 ? null : arguments.ElementAtOrDefault(flag + 1);
        }

        // cmd reads the rest of its line as it stands, less one pair of quotes around it.
        if (dialect == Dialect.Cmd && line.IndexOf(arguments[flag], StringComparison.Ordinal) is >= 0 and var at)
        {
            var rest = line.Substring(at + arguments[flag].Length).Trim();
            return rest.Length > 1 && rest[0] == '"' && rest[^1] == '"' ? rest.Substring(1, rest.Length - 2) : rest;
        }

        return string.Join(" ", arguments.Skip(flag + 1));
    }

    /// <summary>As the runtime splits <c>ProcessStartInfo.Arguments</c>: at spaces outside double quotes.</summary>
    private static IEnumerable<string> Split(string line)
    {
        var (word, isQuoted) = (new StringBuilder(), false);
        for (var at = 0; at <= line.Length; at++)
        {
            if (at == line.Length || (!isQuoted && line[at] is ' ' or '\t'))
            {
                if (word.Length > 0)
                {
                    yield return word.ToString();
                }

                word.Clear();
            }
            else if (line[at] == '"')
            {
                isQuoted = !isQuoted;
            }
            else
            {
                word.Append(line[at] == '\\' && at + 1 < line.Length && line[at + 1] == '"' ? line[++at] : line[at]);
            }
        }
    }

    private string Render(Value value) => RenderAt(value, 0);

    private string RenderAt(Value value, int depth)
    {
        var text = new StringBuilder();
        foreach (var piece in PathResolver.Pieces(value))
        {
            text.Append(piece switch
            {
                Constant constant => Convert.ToString(constant.Content, CultureInfo.InvariantCulture),

                // The choice between two shells, and the escaping of quotes for one.
                Choice when piece.Inputs.All(one => one is Constant) && PathKey.TextOf(piece.Inputs[0]) is { } first
                    && (first is "-c" or "/c" or "/C" || DialectOf(first) is not null) => first,
                Term { Head: IMethodSymbol { Name: "Replace" }, Inputs: { Length: 3 } operands } when PathKey.TextOf(
                    operands[1]) == "\"" && depth < Limits.ShellNesting =>
                    RenderAt(operands[0], depth + 1).Replace("\"", "\\\""),
                _ => Placeholder(piece).ToString(),
            });
        }

        return text.Length > Limits.ShellLength ? "" : text.ToString();
    }

    private char Placeholder(Value value)
    {
        if (!unknowns.Contains(value))
        {
            unknowns.Add(value);
        }

        return (char)(FirstPlaceholder + unknowns.IndexOf(value));
    }

    private string Describe(string file) =>
        new PathKey([.. file.Select(c => unknowns.ElementAtOrDefault(c - FirstPlaceholder)
            ?? new Constant(c.ToString()))], PathTraits.None, []).ToString();
}
