using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace SafeWrite.EndToEnd.Tests;

public class DeploymentTests(PackedPackage package) : IClassFixture<PackedPackage>
{
    private const string Exe = "<OutputType>Exe</OutputType><CheckForOverflowUnderflow>true</CheckForOverflowUnderflow>";

    // Rooting the assembly makes the trimmer and the AOT compiler check all of the helper, not only what Main reaches.
    private const string KeepWholeHelper = """<TrimmerRootAssembly Include="App" />""";

    [Fact]
    public void A_trimmed_app_has_no_warning_and_runs() => AssertPublishedAppRuns("<PublishTrimmed>true</PublishTrimmed>", KeepWholeHelper);

    [SkippableFact]
    public void A_NativeAOT_app_that_links_libc_directly_has_no_warning_and_runs()
    {
        InstalledTool.OrSkip("clang");
        AssertPublishedAppRuns("<PublishAot>true</PublishAot><NativeDebugSymbols>false</NativeDebugSymbols>", KeepWholeHelper + """<DirectPInvoke Include="libc" />""");
    }

    [Fact]
    public void An_app_without_runtime_marshalling_and_with_every_analyzer_on_has_no_warning_from_the_helper_and_runs()
    {
        AssertBuiltAppRuns("Unmarshalled");
        Assert.True(CallsNativeCode("Unmarshalled"));
    }

    [Fact]
    public void SafeWriteManagedOnly_leaves_no_native_call_in_the_app()
    {
        AssertBuiltAppRuns("ManagedOnly");
        Assert.False(CallsNativeCode("ManagedOnly"));
    }

    [Fact]
    public void The_helper_compiles_with_no_warning_on_the_frameworks_between_its_own_targets() => Assert.Empty(package.Built.Warnings("Between"));

    internal static void AddProjects(ProjectBatch batch)
    {
        const string EveryAnalyzer = "<AnalysisMode>All</AnalysisMode><Nullable>enable</Nullable><ImplicitUsings>enable</ImplicitUsings><EnforceCodeStyleInBuild>true</EnforceCodeStyleInBuild>";
        const string Frameworks = "<TargetFrameworks>net462;netstandard2.1;netcoreapp3.1;net6.0;net8.0</TargetFrameworks><CheckEolTargetFramework>false</CheckEolTargetFramework>";

        WithSources(batch.Add("Unmarshalled", Exe + EveryAnalyzer))
            .Write("Marshalling.cs", "[assembly: System.Runtime.CompilerServices.DisableRuntimeMarshalling]");
        WithSources(batch.Add("ManagedOnly", Exe + "<SafeWriteManagedOnly>true</SafeWriteManagedOnly>"));
        batch.Add("Between", Frameworks).Write("Notes.cs", Programs.Repaired(Programs.Notes));
    }

    private static UserFolder WithSources(UserFolder app) => app
        .Write("Notes.cs", Programs.Repaired(Programs.Notes).Replace("public static class", "static class", StringComparison.Ordinal))
        .Write("Program.cs", Programs.Main);

    private void AssertBuiltAppRuns(string project)
    {
        Assert.Empty(package.Built.Warnings(project));
        Programs.AssertKeepsNotes(package.Built.Program(project));
    }

    private void AssertPublishedAppRuns(string properties, string items)
    {
        var app = WithSources(package.NewProject(Exe + properties, items));
        Assert.Empty(UserFolder.Findings(app.Dotnet("publish", "--use-current-runtime", "--output", "out").Run()));
        Programs.AssertKeepsNotes(app.Tool(app.PathOf("out/App")));
    }

    private bool CallsNativeCode(string project)
    {
        using var image = new PEReader(File.OpenRead(package.Built[project].PathOf($"bin/Debug/net10.0/{project}.dll")));
        var metadata = image.GetMetadataReader();
        return metadata.MethodDefinitions.Any(method => metadata.GetMethodDefinition(method).Attributes.HasFlag(MethodAttributes.PinvokeImpl));
    }
}
