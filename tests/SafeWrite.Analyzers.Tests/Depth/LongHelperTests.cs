using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Depth;

/// <summary>However long a path helper is, what it returns says whether its names are new.</summary>
public class LongHelperTests
{
    [Theory]
    [InlineData("""return Path.Combine(d, "a.json");""")]
    [InlineData("""return System.IO.Path.Combine(d, "a.json");""")]
    [InlineData("return new UriBuilder(d).Path;")]
    [InlineData("return new LinkedList<string>([d, d]).First.Next.Value;")]
    [InlineData("return Convert.ToHexString(Encoding.UTF8.GetBytes(d));")]
    [InlineData("""return Environment.GetEnvironmentVariable("SETTINGS") ?? "Now";""")]
    [InlineData("""foreach (var one in d.Split(';')) { if (File.Exists(one)) return one; } return d;""")]
    [InlineData("""foreach (var one in d.Split(';')) { if (!File.Exists(one)) continue; d = one; } return d;""")]
    [InlineData("while (!File.Exists(d)) d = Path.GetDirectoryName(d); return d;")]
    [InlineData("""if (!File.Exists(d)) return "a.json"; return d;""")]
    public Task A_file_that_it_names_can_be_lost(string ending) =>
        Snippet.Triggers("SFW003", Helper(ending) + """void M(string d) { var p = Locate(d); [|File.WriteAllText(p, File.ReadAllText(p) + "x")|]; }""");

    [Theory]
    [InlineData("return Path.Combine(d, Guid.NewGuid().ToString());")]
    [InlineData("""return $"{d}/{DateTime.UtcNow.Ticks}";""")]
    [InlineData("return d + new Random().Next();")]
    [InlineData("return d + System.Security.Cryptography.RandomNumberGenerator.GetInt32(1000);")]
    [InlineData("return System.IO.Path.GetTempFileName();")]
    [InlineData("return SafeFile.Stage(d).Path;")]
    [InlineData("""while (File.Exists(d)) d += "1"; return d;""")]
    [InlineData("""do { d += "1"; } while (Directory.Exists(d) || new FileInfo(d).Exists); return d;""")]
    [InlineData("for (var i = 0; ; i++) { if (!File.Exists(d + i)) { return d + i; } }")]
    [InlineData("for (var i = 0; ; i++) { if (File.Exists(d + i)) continue; return d + i; }")]
    public Task A_name_that_it_makes_up_has_no_old_content(string ending) =>
        Snippet.DoesNotTrigger("SFW006", nameof(Exemption.FreshOrScratchPath), Helper(ending) + "void M(string d, byte[] b) { using var s = File.OpenWrite(Locate(d)); s.Write(b); }");

    [Fact]
    public Task A_fixed_name_in_the_temp_folder_is_no_fresh_one() =>
        Snippet.Triggers("SFW006", Helper("return Path.Combine(Path.GetTempPath(), d);") + "void M(string d, byte[] b) { using var s = [|File.OpenWrite(Locate(d))|]; s.Write(b); }");

    private static string Helper(string ending) =>
        $"static string Locate(string d) {{ {string.Concat(Enumerable.Repeat("Debug.Assert(d.Length > 0); ", 50))} {ending} }}\n";
}
