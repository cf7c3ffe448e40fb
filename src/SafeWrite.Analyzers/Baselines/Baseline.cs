using System.Text;
using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Baselines;

/// <summary>Keeps the findings that a project has accepted from being reported, or records them all as accepted.</summary>
internal sealed class Baseline
{
    private const string RecordingOption = "build_property._SafeWriteRecording";

    private readonly string[] folder;
    private readonly Dictionary<string, int> accepted;
    private readonly bool isRecording;

    public Baseline(AnalyzerOptions options, CancellationToken token)
    {
        var file = options.AdditionalFiles.FirstOrDefault(IsBaseline);

        // Until there is a baseline, the project file stands in the place where it will be.
        var anchor = file ?? options.AdditionalFiles.FirstOrDefault(other => other.Path.EndsWith(".csproj", StringComparison.OrdinalIgnoreCase));
        var segments = SegmentsOf(anchor?.Path ?? "");
        folder = [.. segments.Take(segments.Length - 1)];
        accepted = file?.GetText(token) is { } text ? new BaselineFile(text).Counts : [];
        isRecording = IsRecording(options);
    }

    public static bool IsBaseline(AdditionalText file) => UserCatalog.NameOf(file).Equals(BaselineFile.Name, StringComparison.OrdinalIgnoreCase);

    public static bool IsRecording(AnalyzerOptions options) =>
        options.AnalyzerConfigOptionsProvider.GlobalOptions.TryGetValue(RecordingOption, out var value) && value == "true";

    /// <summary>For the findings of one file, in their order. Of several that are alike, the later ones are the new ones.</summary>
    public Sieve For(string path) => new(this, RelativePathOf(path));

    private static string[] SegmentsOf(string path) => path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>From the baseline's folder, with forward slashes, so that every machine spells it alike.</summary>
    private string RelativePathOf(string path)
    {
        var segments = SegmentsOf(path);
        var common = folder.Zip(segments, (one, other) => one.Equals(other, StringComparison.OrdinalIgnoreCase)).TakeWhile(same => same).Count();
        return string.Join("/", Enumerable.Repeat("..", folder.Length - common).Concat(segments.Skip(common)));
    }

    internal sealed class Sieve(Baseline baseline, string file)
    {
        private readonly Dictionary<string, int> met = [];

        public string File => file;

        /// <summary>Whether the finding is to be reported. While recording, its entry is reported in its place.</summary>
        public bool Passes(string entry, Location place, Action<Diagnostic> report)
        {
            if (baseline.isRecording)
            {
                report(Diagnostic.Create(Descriptors.BaselineEntry, place, Convert.ToBase64String(Encoding.UTF8.GetBytes(entry)), Next(entry)));
                return false;
            }

            return !baseline.accepted.TryGetValue(entry, out var count) || Next(entry) > count;
        }

        private int Next(string entry) => met[entry] = (met.TryGetValue(entry, out var before) ? before : 0) + 1;
    }
}
