using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>A fix must not turn the exception of writes that overlap into a silent loss.</summary>
public class OverlappingWriteTests
{
    private const string Add = "static void Add(string file) => File.WriteAllText(file, File.ReadAllText(file) + 1);";

    [Theory]
    [InlineData("SFW003 RivalsMayShareFile", "Parallel.For(0, 9, i => Add(i < 4 ? all[0] : all[1]));")]
    [InlineData("SFW003 RivalsMayShareFile", "Parallel.For(0, 9, i => Add(all[i % 2]));")]
    [InlineData("SFW003 RivalsMayShareFile", "Parallel.ForEach(all, name => Add($\"{name.Length}.json\"));")]
    [InlineData("SFW003 RivalsMayShareFile", "Parallel.For(0, 9, _ => { foreach (var one in all) Add(one); });")]
    [InlineData("SFW003 RivalsMayShareFile", "Parallel.For(0, 9, Pick); void Pick(int i) => Add(all[i / 2]);")]
    [InlineData("SFW003 RivalsMayShareFile", "MapPost(name => Add(name)); void MapPost(Action<string> handler) { }")]
    public Task Rivals_may_arrive_at_one_file(string verdict, string body) =>
        HeldBack.ForAsync(verdict, $"public static void Run(string[] all) {{ {body} }}\n{Add}");

    [Theory]
    [InlineData("Parallel.ForEach(all, Add);")]
    [InlineData("Parallel.For(0, 9, i => Add(all[i]));")]
    [InlineData("Parallel.ForEach(all, name => { var file = Path.Combine(\"data\", $\"{name}.json\"); Add(file); });")]
    [InlineData("foreach (var one in all) Task.Run(() => Add(one));")]
    [InlineData("Parallel.For(0, 9, i => { lock (all) Add(all[i % 2]); });")]
    public Task Rivals_are_kept_apart(string body) => Promise.CuredAsync(
        "SFW003", Projects.Of(Promise.InClass($"public static void Run(string[] all) {{ {body} }}\n{Add}")).WithFixes("Proven"));

    [Theory]
    [InlineData("SFW003 TaskIsDropped", "_ = File.WriteAllTextAsync(path, File.ReadAllText(path) + 1);")]
    [InlineData("SFW003 TaskIsDropped", "File.WriteAllTextAsync(path, File.ReadAllText(path) + 1);")]
    [InlineData("SFW003 TaskIsDropped", "Save(path); void Save(string p) => File.WriteAllTextAsync(p, File.ReadAllText(p) + 1);")]
    [InlineData("SFW003 TaskIsDropped",
        "_ = Save(path); async Task Save(string p) => await File.WriteAllTextAsync(p, File.ReadAllText(p));")]
    public Task Nothing_waits_for_the_write(string verdict, string body) =>
        HeldBack.ForAsync(verdict, $"public static void Run(string path) {{ {body} }}");
}
