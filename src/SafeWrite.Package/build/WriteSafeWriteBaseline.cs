using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

/// <summary>Writes a baseline from the entries that the analyzer has put into the compiler's logs. MSBuild compiles this file.</summary>
public class WriteSafeWriteBaseline : Task
{
    private const string Header =
        "# Findings that SafeWrite does not report. 'dotnet build -t:SafeWriteBaseline' writes this file again.\nversion 1\n";

    /// <summary>One for each target framework.</summary>
    [Required]
    public string[] Logs { get; set; }

    [Required]
    public string Baseline { get; set; }

    public override bool Execute()
    {
        var missing = Logs.FirstOrDefault(log => !File.Exists(log));
        if (missing != null)
        {
            Log.LogError("The compiler wrote no log at '{0}', so the baseline is left as it is. Is ErrorLog set elsewhere?", missing);
            return false;
        }

        // Alike findings are numbered, so that only those which two frameworks share fall together.
        var entries = Logs.SelectMany(EntriesIn).Distinct().Select(entry => entry.Item1).OrderBy(line => line, StringComparer.Ordinal).ToList();
        if (entries.Count == 0 && !File.Exists(Baseline))
        {
            Log.LogMessage(MessageImportance.High, "{0}: no findings, so no baseline.", Path.GetDirectoryName(Baseline));
            return true;
        }

        Replace(Header + string.Concat(entries.Select(line => line + "\n")));
        Log.LogMessage(MessageImportance.High, "{0}: {1} {2}.", Baseline, entries.Count, entries.Count == 1 ? "finding" : "findings");
        return true;
    }

    private static IEnumerable<Tuple<string, string>> EntriesIn(string log)
    {
        return Regex.Matches(File.ReadAllText(log), @"""SafeWriteBaseline:([A-Za-z0-9+/=\\]+):([0-9]+)""").Cast<Match>()
            .Select(match => Tuple.Create(Decoded(match.Groups[1].Value), match.Groups[2].Value));
    }

    private static string Decoded(string base64)
    {
        return Encoding.UTF8.GetString(Convert.FromBase64String(Regex.Unescape(base64)));
    }

    private void Replace(string text)
    {
        var draft = Baseline + "." + Path.GetRandomFileName();
        File.WriteAllText(draft, text);
        if (File.Exists(Baseline))
        {
            File.Replace(draft, Baseline, null);
        }
        else
        {
            File.Move(draft, Baseline);
        }
    }
}
