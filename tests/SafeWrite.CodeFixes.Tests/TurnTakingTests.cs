using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Rivals read and write under the update lock.</summary>
public class TurnTakingTests
{
    private static readonly string AllUpdates = BuiltProgram.Seed + new string('+', 20);

    [Theory]
    [InlineData("Parallel.For(0, 20, _ => SafeWrite.SafeFile.WriteAllText(path, File.ReadAllText(path) + \"+\"));")]
    [InlineData("Parallel.For(0, 20, _ => { var text = File.Exists(path) ? File.ReadAllText(path) : \"\"; File.WriteAllText(path, text + \"+\"); });")]
    [InlineData("Parallel.For(0, 20, _ => { var text = File.ReadAllText(path); using var w = new StreamWriter(path); w.Write(text + \"+\"); });")]
    [InlineData("Task.WhenAll(Enumerable.Range(0, 20).Select(async _ => await File.WriteAllTextAsync(path, await File.ReadAllTextAsync(path) + \"+\"))).Wait();")]
    [InlineData("Parallel.For(0, 20, _ => Add(path)); static int Add(string file) { var text = File.ReadAllText(file); SafeWrite.SafeFile.WriteAllText(file, text + \"+\"); return text.Length; }")]
    public Task No_update_is_lost(string body) =>
        Promise.IsProvenAsync("SFW022", $"public static void Run(string path)\n{{\n    {body}\n}}", AllUpdates);

    [Theory]
    [InlineData("SFW022 RunsUnderLock", "var t = File.ReadAllText(path); change(); SafeWrite.SafeFile.WriteAllText(path, t + i);")]
    [InlineData("SFW022 LockWouldNest", "var t = File.ReadAllText(path); SafeWrite.SafeFile.TryAppend(path, \"x\"); SafeWrite.SafeFile.WriteAllText(path, t + i);")]
    [InlineData("SFW022 WriteOutlastsLock", "_ = SafeWrite.SafeFile.WriteAllTextAsync(path, File.ReadAllText(path) + i);")]
    [InlineData("SFW022 FolderIsMadeMeanwhile", "var t = File.Exists(path) ? File.ReadAllText(path) : \"\"; Directory.CreateDirectory(Path.GetDirectoryName(path)); SafeWrite.SafeFile.WriteAllText(path, t + i);")]
    public Task Is_held_back(string verdict, string body) =>
        HeldBack.ForAsync(verdict, $"public static void Run(string path, Action change) => Parallel.For(0, 9, i => {{ {body} }});");
}
