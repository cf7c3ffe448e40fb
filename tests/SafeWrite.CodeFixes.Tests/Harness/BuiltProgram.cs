using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.CodeFixes.Tests.Harness;

internal enum Start
{
    Seeded,
    NoFile,
    NoFolder,
}

/// <summary>Everything that can be seen of one run.</summary>
/// <param name="Content">One character per byte, so that encodings and byte-order marks count. Null if there is no file.</param>
/// <param name="Others">The names and contents of the other files in the folder.</param>
/// <param name="Ending">The result, or the type of the exception.</param>
/// <param name="Trace">The side effects, in order.</param>
/// <param name="Steps">How many steps were reached.</param>
internal sealed record Outcome(string? Content, string Others, string? Ending, string Trace, int Steps);

/// <summary>A compiled project, whose classes have a static <c>Run(string path)</c> or which has an entry point.</summary>
internal sealed partial class BuiltProgram : IDisposable
{
    public const string Seed = "one\ntwo\nthree\nfour\n";

    private readonly AssemblyLoadContext context = new(null, isCollectible: true);
    private readonly Assembly assembly;

    private BuiltProgram(Stream image) => assembly = context.LoadFromStream(image);

    public static async Task<BuiltProgram> OfAsync(Project project)
    {
        foreach (var id in project.DocumentIds)
        {
            var document = project.GetDocument(id)!;
            var source = (await document.GetTextAsync()).ToString();
            var probed = Commits().Replace(source, $"global::{typeof(Probe)}.$2($1)").Replace("Path.GetTemp", $"global::{typeof(Probe)}.GetTemp", StringComparison.Ordinal);
            probed = probed.Replace("Work.Step", "Probe.Step", StringComparison.Ordinal).Replace("Work.Log", "Probe.Log", StringComparison.Ordinal);
            project = probed == source ? project : document.WithText(SourceText.From(probed)).Project;
        }

        using var image = new MemoryStream();
        var result = (await project.GetCompilationAsync())!.Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)));
        image.Position = 0;
        return new BuiltProgram(image);
    }

    public async Task<Outcome> RunAsync(string type, Start start = Start.Seeded, int failingStep = 0)
    {
        var root = Directory.CreateTempSubdirectory("safewrite-fix-");
        try
        {
            var (folder, twin) = (Path.Combine(root.FullName, "work"), Path.Combine(root.FullName, "twin"));
            var path = Path.Combine(folder, "data.txt");
            if (start != Start.NoFolder)
            {
                Directory.CreateDirectory(folder);
            }

            if (start == Start.Seeded)
            {
                await File.WriteAllTextAsync(path, Seed);
                File.SetLastWriteTimeUtc(path, new DateTime(2010, 1, 1, 0, 0, 0, DateTimeKind.Utc));
                await File.WriteAllTextAsync(twin, Seed);
            }

            var attempt = Probe.Begin(path, twin, failingStep);
            var ending = await EndingAsync(type, path);
            var others = (Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder) : []).Where(file => file != path).Order(StringComparer.Ordinal);
            return new Outcome(
                File.Exists(path) ? Bytes(path) : null,
                string.Join(' ', others.Select(file => $"{Path.GetFileName(file)}={(File.Exists(file) ? Bytes(file) : "folder")}")),
                ending,
                string.Join(' ', attempt.Trace).Replace(root.FullName, "", StringComparison.Ordinal),
                attempt.Steps);
        }
        finally
        {
            root.Delete(recursive: true);
        }
    }

    public void Dispose() => context.Unload();

    [GeneratedRegex(@"\b(staged\w*)\.(Commit(?:Async)?)\(\)")]
    private static partial Regex Commits();

    private static string Bytes(string path)
    {
        try
        {
            return Encoding.Latin1.GetString(File.ReadAllBytes(path));
        }
        catch (IOException)
        {
            // The program has leaked a handle, which holds its lock until it is finalized.
            GC.Collect();
            GC.WaitForPendingFinalizers();
            return Encoding.Latin1.GetString(File.ReadAllBytes(path));
        }
    }

    private async Task<string?> EndingAsync(string type, string path)
    {
        var (method, argument) = assembly.EntryPoint is { } main ? (main, new[] { path }) : (assembly.GetType(type)!.GetMethod("Run")!, (object)path);
        try
        {
            var value = method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [argument], null);
            if (value is not Task task)
            {
                return value?.ToString();
            }

            await task;
            return method.ReturnType.GetProperty("Result")?.GetValue(task)?.ToString();
        }
        catch (Exception error)
        {
            return error.GetType().Name;
        }
    }
}
