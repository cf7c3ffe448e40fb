using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Zip archives that are deleted and made anew, beside or among the files that they pack.</summary>
public class ArchiveTests
{
    [Theory]
    [InlineData("ZipFile.CreateFromDirectory(source, path);")]
    [InlineData("ZipFile.CreateFromDirectory(Path.GetDirectoryName(path), path);")]
    [InlineData("using (var zip = ZipFile.Open(path, ZipArchiveMode.Create)) zip.CreateEntryFromFile(Probe.Twin, Work.Step(\"entry\"));")]
    public Task Old_archive_stays_until_the_new_one_is_whole(string pack) => Promise.HoldsAsync("SFW009", $$"""
        public static void Run(string path) => Pack(Directory.CreateDirectory(path + ".in").FullName, path);

        public static void Pack(string source, string path)
        {
            if (File.Exists(path)) File.Delete(path);
            {{pack}}
        }
        """, starts: [Start.Seeded]);
}
