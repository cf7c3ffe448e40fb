using System.Text.RegularExpressions;

namespace SafeWrite.EndToEnd.Tests;

/// <summary>A user's project or solution, outside the checkout.</summary>
internal sealed partial class UserFolder(Workbench bench, string root)
{
    public string Root { get; } = Directory.CreateDirectory(root).FullName;

    public string PathOf(string file) => Path.GetFullPath(file, Root);

    public string Read(string file) => File.ReadAllText(PathOf(file));

    public UserFolder Write(string file, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(file))!);
        File.WriteAllText(PathOf(file), text);
        return this;
    }

    public UserFolder WriteProject(string file, string properties = "", string items = "") => Write(file, $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            {(properties.Contains("<TargetFramework", StringComparison.Ordinal) ? "" : "<TargetFramework>net10.0</TargetFramework>")}
            {properties}
          </PropertyGroup>
          <ItemGroup>
            {items}
          </ItemGroup>
        </Project>
        """);

    public Command Tool(string program, params string[] arguments) => bench.Tool(Root, program, arguments);

    public Command Dotnet(params string[] arguments) => bench.Dotnet(Root, arguments);

    /// <summary>Builds, which must succeed, and returns the warnings.</summary>
    public string[] Build(params string[] arguments) => Findings(Dotnet(["build", .. arguments]).Run());

    /// <summary>Builds, which must fail, and returns the errors and warnings.</summary>
    public string[] FailToBuild(params string[] arguments)
    {
        var (exitCode, output) = Dotnet(["build", .. arguments]).Try();
        Assert.True(exitCode != 0, output);
        return Findings(output);
    }

    public void Fix(params string[] arguments) => Dotnet(["format", "analyzers", .. arguments]).Run();

    /// <summary>Every distinct diagnostic in a build's output, in order, as "warning SFW001".</summary>
    public static string[] Findings(string output) =>
        [.. Finding().Matches(output).DistinctBy(match => match.Value.Trim()).Select(match => match.Groups["finding"].Value).Order(StringComparer.Ordinal)];

    [GeneratedRegex(@"^.*?\b(?<finding>(warning|error) [A-Z]+\d+):", RegexOptions.Multiline)]
    private static partial Regex Finding();
}
