using System.Globalization;

namespace SafeWrite.TestHost;

/// <summary>Numbered versions of a folder. Every file tells its version and how many there are, so a mixture or a part shows.</summary>
public static class FolderVersions
{
    public static string Fill(string path, int version, int files = 6)
    {
        Directory.CreateDirectory(Path.Combine(path, "inner"));
        for (var index = 0; index < files; index++)
        {
            File.WriteAllText(Path.Combine(path, index % 2 == 0 ? "" : "inner", $"{index}.txt"), $"{version} of {files}");
        }

        return path;
    }

    public static void Save(StagedDirectory staged, int version, int files = 6)
    {
        using (staged)
        {
            Fill(staged.Path, version, files);
            staged.Commit();
        }
    }

    /// <summary>The version that the folder holds. Throws unless it holds all of one and nothing else.</summary>
    public static int In(string path)
    {
        var texts = Directory.GetFiles(path, "*", SearchOption.AllDirectories).Select(File.ReadAllText).ToList();
        Expect.Equal(1, texts.Distinct().Count(), $"versions in {path}:");
        var version = texts[0].Split(' ')[0];
        Expect.Equal($"{version} of {texts.Count}", texts[0], $"the files of {path}:");
        return int.Parse(version, CultureInfo.InvariantCulture);
    }
}
