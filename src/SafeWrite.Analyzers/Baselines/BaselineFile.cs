using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Analyzers.Baselines;

/// <summary>The parsed lines of a baseline. docs/adopting.md defines the format.</summary>
internal sealed class BaselineFile
{
    public const string Name = "SafeWrite.baseline";

    private const string Version = "version 1";

    public BaselineFile(SourceText text)
    {
        var lines = text.Lines.Select(line => (Number: line.LineNumber, Text: BaselineEntry.Tidied(line.ToString())))
            .Where(line => line.Text.Length > 0 && line.Text[0] != '#').ToList();
        if (lines.Count > 0 && lines[0].Text != Version)
        {
            Errors.Add((lines[0].Number, $"the file must start with '{Version}', the only one that this release reads; it hides nothing"));
            return;
        }

        foreach (var (number, entry) in lines.Skip(1))
        {
            if (entry.IndexOf(BaselineEntry.Undecoded) >= 0)
            {
                Errors.Add((number, "it has bytes that are not text in UTF-8; save the file as UTF-8"));
            }
            else if (BaselineEntry.IsWellFormed(entry))
            {
                Counts[entry] = (Counts.TryGetValue(entry, out var before) ? before : 0) + 1;
            }
            else
            {
                Errors.Add((number, "an entry has the form 'rule | file | member | code'"));
            }
        }
    }

    /// <summary>How many findings each entry hides.</summary>
    public Dictionary<string, int> Counts { get; } = [];

    public List<(int Line, string Cause)> Errors { get; } = [];
}
