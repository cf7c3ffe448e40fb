namespace SafeWrite.EndToEnd.Tests;

public class MockFileSystemTests(PackedPackage package) : IClassFixture<PackedPackage>
{
    private const string Library = """<PackageReference Include="System.IO.Abstractions.TestingHelpers" Version="23.1.0" />""";

    private const string Program = """
        using System;
        using System.IO.Abstractions;
        using System.IO.Abstractions.TestingHelpers;
        using System.Linq;

        var mock = new MockFileSystem();
        IFileSystem files = args[0] == "mock" ? mock : new FileSystem();
        var path = files.Path.Combine(files.Directory.CreateDirectory("data").FullName, "list.txt");
        files.File.AppendAllText(path, "a");
        new Notes(files).Add(path, "b");
        try
        {
            new Notes(files).Number(path, 0);
        }
        catch (DivideByZeroException)
        {
        }

        Console.Write($"{files.File.ReadAllText(path)} {files.Directory.GetFileSystemEntries("data").Length} {mock.AllFiles.Count()}");
        """;

    private const string Notes = """
        using System.IO.Abstractions;

        public class Notes(IFileSystem files)
        {
            public void Add(string path, string note) => files.File.WriteAllText(path, files.File.ReadAllText(path) + note);

            public void Number(string path, int share)
            {
                var text = files.File.ReadAllText(path);
                using var writer = files.File.CreateText(path);
                writer.Write(1 / share);
                writer.Write(text);
            }
        }
        """;

    [Fact]
    public void The_fixed_code_keeps_its_file_on_a_mock_and_on_the_disk()
    {
        Assert.Empty(package.Fixed.Warnings("Mocked"));
        Assert.Equal("ab 1 1", package.Fixed.Program("Mocked", "mock").Run().Trim());
        Assert.False(Directory.Exists(package.Fixed["Mocked"].PathOf("data")));
        Assert.Equal("ab 1 0", package.Fixed.Program("Mocked", "disk").Run().Trim());
    }

    internal static void AddProjectsToFix(ProjectBatch batch) =>
        batch.Add("Mocked", "<OutputType>Exe</OutputType>", batch.Reference + Library).Write("Program.cs", Program).Write("Notes.cs", Notes);
}
