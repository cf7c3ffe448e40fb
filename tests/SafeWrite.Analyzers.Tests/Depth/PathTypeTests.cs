using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Depth;

/// <summary>A program's own type for paths is followed as a string would be.</summary>
public class PathTypeTests
{
    private const string Types = """

        sealed class FullPath(string text)
        {
            public static implicit operator string(FullPath path) => path.ToString();
            public static FullPath operator /(FullPath folder, string name) => new(Path.Combine(folder, name));
            public static FullPath operator +(FullPath path, string ending) => new(path.ToString() + ending);
            public FullPath IfPresent() => File.Exists(this) ? this : null;
            public FullPath Child(string name) => new(Path.Combine(text, name));
            public string Load() => File.ReadAllText(this);
            public override string ToString() => text;
        }

        """;

    [Theory]
    [InlineData("""void M(FullPath p) => [|File.WriteAllText(p, p.IfPresent()?.Load() + "x")|];""")]
    [InlineData("""static FullPath Checked(FullPath p) => p ?? throw new ArgumentException(); void M(FullPath p) => [|File.WriteAllText(Checked(p), p.Load() + "x")|];""")]
    [InlineData("""void M(FullPath d) => [|File.WriteAllText(d / "a.txt", File.ReadAllText(Path.Combine(d, "a.txt")) + "x")|];""")]
    [InlineData("""void M(FullPath d) => [|File.WriteAllText(d / "b" / "a.txt", (d / "b/a.txt").Load() + "x")|];""")]
    [InlineData("""void M(FullPath d) => [|File.WriteAllText(d.Child("a.txt"), d.Child("a.txt").Load() + "x")|];""")]
    [InlineData("""void M(FullPath p) => [|File.WriteAllText(p.ToString(), p.Load() + "x")|];""")]
    [InlineData("""FullPath home; FullPath For(string id) => home / id / "state"; string Load(string id) => File.ReadAllText(For(id)); void Save(string id, string t) => [|File.WriteAllText(For(id), t)|];""")]
    public Task The_same_file_is_known_again(string members) => Snippet.Triggers("SFW003", members + Types);

    [Fact]
    public Task A_read_by_an_extension_method_counts_in_another_method() => Snippet.Verify(
        "SFW003",
        Snippet.InClass("""FullPath home; string Load() => (home / "state").IfPresent()?.Text(); void Save(string t) => [|File.WriteAllText(home / "state", t)|];"""),
        Types + "static class Reading { public static string Text(this FullPath path) => File.ReadAllText(path); }");

    [Theory]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """void M(FullPath d) => File.WriteAllText(d / "a.txt", (d / "b.txt").Load());""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """void M(FullPath d, FullPath e) => File.WriteAllText(d / "a.txt", (e / "a.txt").IfPresent()?.Load());""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """void M(FullPath d) => File.WriteAllText(d + "a", (d / "a").Load());""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """void M(FullPath d) => File.WriteAllText(d.Child("a.txt"), d.Child("b.txt").Load());""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """int count; FullPath Next(FullPath d) => d / $"{count++}.txt"; void M(FullPath d) => File.WriteAllText(Next(d), Next(d).Load());""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """FullPath Pick(FullPath d) => d / Console.ReadLine(); void M(FullPath d) => File.WriteAllText(Pick(d), Pick(d).Load());""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """FullPath Draft(FullPath p) => p.IfPresent() is null ? p : p + ".1"; void M(FullPath p) => File.WriteAllText(Draft(p), p.Load());""")]
    [InlineData(nameof(Exemption.NoReadOfOldContent), """FullPath at; void Turn() => at = at / "next"; void M() { var text = at.Load(); Turn(); File.WriteAllText(at, text); }""")]
    public Task Another_file_is_not_taken_for_it(string exemption, string members) => Snippet.DoesNotTrigger("SFW003", exemption, members + Types);

    [Theory]
    [InlineData("SFW009", nameof(Exemption.TempPath), """void M(FullPath d, byte[] b) { var p = d / "temp" / "a.zip"; File.Delete(p); File.WriteAllBytes(p, b); }""")]
    public Task A_guess_from_a_name_leaves_a_suggestion(string id, string exemption, string members) => Snippet.IsLowered(id, exemption, members + Types);

    [Theory]
    [InlineData("SFW005", nameof(Exemption.TempPath), """void M(FullPath d) => File.WriteAllText(d / "list.tmp", "x");""")]
    [InlineData("SFW009", nameof(Exemption.BackupFile), """void M(FullPath d) { File.Delete(d / "a.db.bak"); File.Move(d / "a.db", d / "a.db.bak"); }""")]
    public Task A_name_joined_by_a_slash_says_what_the_file_is_for(string id, string exemption, string members) => Snippet.DoesNotTrigger(id, exemption, members + Types);
}
