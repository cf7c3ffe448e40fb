using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace SafeWrite.EndToEnd.Tests;

public class DeploymentTests(PackedPackage package) : IClassFixture<PackedPackage>
{
    // Rooting the assembly makes the trimmer and the AOT compiler check all of the helper, not only what Main reaches.
    private const string KeepWholeHelper = """<TrimmerRootAssembly Include="App" />""";

    [Fact]
    public void A_trimmed_app_has_no_warning_and_runs() => AssertPublishedAppRuns(NewApp("<PublishTrimmed>true</PublishTrimmed>", KeepWholeHelper));

    [SkippableFact]
    public void A_NativeAOT_app_that_links_libc_directly_has_no_warning_and_runs()
    {
        InstalledTool.OrSkip("clang");
        AssertPublishedAppRuns(NewApp("<PublishAot>true</PublishAot>", KeepWholeHelper + """<DirectPInvoke Include="libc" />"""));
    }

    [Fact]
    public void An_app_without_runtime_marshalling_and_with_every_analyzer_on_has_no_warning_from_the_helper_and_runs()
    {
        var app = NewApp("<AnalysisMode>All</AnalysisMode><Nullable>enable</Nullable><ImplicitUsings>enable</ImplicitUsings><EnforceCodeStyleInBuild>true</EnforceCodeStyleInBuild>")
            .Write("Marshalling.cs", "[assembly: System.Runtime.CompilerServices.DisableRuntimeMarshalling]");

        Assert.Empty(app.Build("--output", "out"));
        Programs.AssertKeepsNotes(app.Dotnet("out/App.dll"));
        Assert.True(CallsNativeCode(app.PathOf("out/App.dll")));
    }

    [Fact]
    public void SafeWriteManagedOnly_leaves_no_native_call_in_the_app()
    {
        var app = NewApp("<SafeWriteManagedOnly>true</SafeWriteManagedOnly>");

        Assert.Empty(app.Build("--output", "out"));
        Programs.AssertKeepsNotes(app.Dotnet("out/App.dll"));
        Assert.False(CallsNativeCode(app.PathOf("out/App.dll")));
    }

    [Fact]
    public void The_helper_compiles_with_no_warning_on_the_frameworks_between_its_own_targets()
    {
        const string Frameworks = "<TargetFrameworks>net462;netstandard2.1;netcoreapp3.1;net6.0;net8.0</TargetFrameworks><CheckEolTargetFramework>false</CheckEolTargetFramework>";

        Assert.Empty(package.NewProject(Frameworks).Write("Notes.cs", Programs.Repaired(Programs.Notes)).Build());
    }

    private static void AssertPublishedAppRuns(UserFolder app)
    {
        Assert.Empty(UserFolder.Findings(app.Dotnet("publish", "--use-current-runtime", "--output", "out").Run()));
        Programs.AssertKeepsNotes(app.Tool(app.PathOf("out/App")));
    }

    private static bool CallsNativeCode(string assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly));
        var metadata = image.GetMetadataReader();
        return metadata.MethodDefinitions.Any(method => metadata.GetMethodDefinition(method).Attributes.HasFlag(MethodAttributes.PinvokeImpl));
    }

    private UserFolder NewApp(string properties, string items = "") =>
        package.NewProject("<OutputType>Exe</OutputType><CheckForOverflowUnderflow>true</CheckForOverflowUnderflow>" + properties, items)
            .Write("Notes.cs", Programs.Repaired(Programs.Notes).Replace("public static class", "static class", StringComparison.Ordinal))
            .Write("Program.cs", Programs.Main);
}
