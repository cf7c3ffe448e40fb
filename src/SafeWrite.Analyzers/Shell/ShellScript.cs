using System.Text;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Shell;

internal enum Dialect
{
    Posix,
    Cmd,
    PowerShell,
}

/// <summary>
/// Reads just enough of a shell command to pair each pipeline's redirects with its inputs. One pass, no recursion.
/// </summary>
internal sealed class ShellScript
{
    /// <summary>Their arguments are text, or files on another machine.</summary>
    private static readonly HashSet<string> NotReading = new(
        ["echo", "printf", "ls", "dir", "find", "touch", "basename", "dirname", "realpath", "stat", "which", "where",
            "rm", "mkdir", "date", "Write-Output", "Write-Host",
         "Get-ChildItem", "ssh", "docker", "podman", "kubectl", "adb", "curl", "wget", "git", "sponge", "tee", "test", "["],
        StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> PatternFirst =
        new(["grep", "egrep", "rg", "sed", "awk", "jq", "yq", "findstr"], StringComparer.OrdinalIgnoreCase);
    private static readonly HashSet<string> Prefixes = ["sudo", "env", "time", "nice", "exec", "then", "do", "else", "!"];
    private static readonly HashSet<string> Sinks = new(["nul", "$null", "con", "-", ""], StringComparer.OrdinalIgnoreCase);

    private readonly string text;
    private readonly Dialect dialect;
    private readonly Stack<(HashSet<string> Inputs, List<string> Outputs, HashSet<string> Group)> enclosing = new();
    private readonly List<string> words = [];
    private HashSet<string> inputs;
    private HashSet<string> group;
    private List<string> outputs = [];
    private string? found;
    private int at;

    private ShellScript(string text, Dialect dialect)
    {
        (this.text, this.dialect) = (text, dialect);
        (inputs, group) = (NewSet(), NewSet());
    }

    /// <returns>The first file that a pipeline both reads and redirects into; null if there is none.</returns>
    public static string? FileRedirectedIntoItself(string text, Dialect dialect) =>
        text.Length > Limits.ShellLength ? null : new ShellScript(text, dialect).Scan();

    public static string ProgramName(string path)
    {
        var name = path.Substring(path.LastIndexOfAny(['/', '\\']) + 1);
        return name.EndsWith(".exe", StringComparison.OrdinalIgnoreCase) ? name.Substring(0, name.Length - 4) : name;
    }

    private static string Normalize(string word) =>
        PathResolver.NormalizeText(word) is var path && path.StartsWith("./", StringComparison.Ordinal)
            ? path.Substring(2)
            : path;

    private HashSet<string> NewSet() =>
        new(dialect == Dialect.Posix ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);

    private char Peek(int ahead = 0) => at + ahead < text.Length ? text[at + ahead] : '\0';

    private string? Scan()
    {
        while (at < text.Length && found is null)
        {
            var c = text[at];
            if (c == '<' && Peek(1) == '<')
            {
                // What follows a here-document is data.
                break;
            }

            if (c == '#' && dialect != Dialect.Cmd)
            {
                at = text.IndexOf('\n', at) is >= 0 and var end ? end : text.Length;
            }
            else if (c is '>' or '<' || (Peek(1) == '>' && (char.IsDigit(c) || c is '&' or '*')))
            {
                Redirect();
            }
            else if (!Operator(c))
            {
                words.Add(Word());
            }
        }

        EndPipeline();
        return found;
    }

    private bool Operator(char c)
    {
        var isBrace = dialect != Dialect.Cmd && words.Count == 0
            && (Peek(1) == '\0' || char.IsWhiteSpace(Peek(1)) || Peek(1) is '>' or '|');
        if (c == '|' && Peek(1) != '|')
        {
            EndCommand();
            at += Peek(1) == '&' ? 1 : 0;
        }
        else if (c is '|' or '&' or '\n' || (c == ';' && dialect != Dialect.Cmd))
        {
            EndPipeline();
            at += Peek(1) == c ? 1 : 0;
        }
        else if ((c == '(' || (c == '{' && isBrace)) && enclosing.Count < Limits.ShellNesting)
        {
            EndCommand();
            enclosing.Push((inputs, outputs, group));
            (inputs, outputs, group) = (NewSet(), [], NewSet());
        }
        else if ((c == ')' || (c == '}' && isBrace)) && enclosing.Count > 0)
        {
            // A redirect after the group takes effect before anything in it runs.
            EndPipeline();
            var read = group;
            (inputs, outputs, group) = enclosing.Pop();
            inputs.UnionWith(read);
        }
        else if (!char.IsWhiteSpace(c) && c is not ('(' or ')'))
        {
            return false;
        }

        at++;
        return true;
    }

    private void Redirect()
    {
        at += text[at] is '>' or '<' ? 0 : 1;
        var isInput = text[at++] == '<';
        at += !isInput && Peek() is '>' or '|' ? 1 : 0;
        var isDescriptor = Peek() == '&';
        at += isDescriptor ? 1 : 0;
        while (Peek() is ' ' or '\t')
        {
            at++;
        }

        var file = Normalize(Word());
        if (!isDescriptor && !Sinks.Contains(file) && !file.StartsWith("/dev/", StringComparison.Ordinal))
        {
            (isInput ? (ICollection<string>)inputs : outputs).Add(file);
        }
    }

    private string Word()
    {
        var (word, quote) = (new StringBuilder(), '\0');
        var escape = dialect switch { Dialect.Posix => '\\', Dialect.Cmd => '^', _ => '`' };
        for (; at < text.Length; at++)
        {
            var c = text[at];
            if (quote != '\0' && c == quote)
            {
                quote = '\0';
            }
            else if (quote != '\'' && c == escape && at + 1 < text.Length)
            {
                word.Append(text[++at]);
            }
            else if (quote != '\'' && dialect != Dialect.Cmd && ((c == '$' && Peek(1) == '(') || c == '`'))
            {
                // A substitution has run by the time that the redirect is opened, and its text is not its value.
                word.Append('$').Append(SkipSubstitution());
            }
            else if (quote == '\0' && (c == '"' || (c == '\'' && dialect != Dialect.Cmd)))
            {
                quote = c;
            }
            else if (quote == '\0'
                && (char.IsWhiteSpace(c) || c is '|' or '&' or '<' or '>' or '(' or ')'
                    || (c == ';' && dialect != Dialect.Cmd)))
            {
                break;
            }
            else
            {
                word.Append(c);
            }
        }

        return word.ToString();
    }

    /// <returns>Where it started, which makes the word unlike any other.</returns>
    private int SkipSubstitution()
    {
        var (start, depth, isBackquoted) = (at, 0, text[at] == '`');
        while (++at < text.Length
            && (isBackquoted ? text[at] != '`' : (depth += text[at] == '(' ? 1 : text[at] == ')' ? -1 : 0) > 0))
        {
        }

        return start;
    }

    private void EndCommand()
    {
        var command = words.SkipWhile(word => Prefixes.Contains(word) || word.Contains("=")).ToList();
        words.Clear();
        if (command.Count == 0)
        {
            return;
        }

        var program = ProgramName(command[0]);
        var operands = command.Skip(1)
            .Where(word => !word.StartsWith("-", StringComparison.Ordinal)
                && !(dialect == Dialect.Cmd && word.StartsWith("/", StringComparison.Ordinal))).Select(Normalize);
        if (program == "tee" && !command.Contains("-a"))
        {
            outputs.AddRange(operands.Where(file => !file.StartsWith("/dev/", StringComparison.Ordinal)));
        }
        else if (!NotReading.Contains(program))
        {
            var hasPattern = PatternFirst.Contains(program)
                && !command.Exists(word => word.StartsWith("/c:", StringComparison.OrdinalIgnoreCase)
                    || word.StartsWith("--regexp=", StringComparison.Ordinal));
            inputs.UnionWith(operands.Skip(hasPattern ? 1 : 0));
        }
    }

    private void EndPipeline()
    {
        EndCommand();
        found ??= outputs.Find(inputs.Contains);
        group.UnionWith(inputs);
        (inputs, outputs) = (NewSet(), []);
    }
}
