namespace SafeWrite.EndToEnd.Tests;

/// <summary>The two solutions into which the test classes put every project that needs no command of its own.</summary>
internal static class SharedBatches
{
    public static BuiltBatch Build(PackedPackage package)
    {
        var batch = new ProjectBatch(package);
        ConfigurationTests.AddProjects(batch);
        ContinuousIntegrationTests.AddProjects(batch);
        DeploymentTests.AddProjects(batch);
        EditorTests.AddProjects(batch);
        HelperInProjectTests.AddProjects(batch);
        InstallationTests.AddProjects(batch);
        ReleasedFixesTests.AddProjects(batch);
        UserCatalogTests.AddProjects(batch);
        WholeSolutionTests.AddProjects(batch);
        return batch.Build();
    }

    public static BuiltBatch FixAndBuild(PackedPackage package)
    {
        var batch = new ProjectBatch(package);
        BulkFixTests.AddProjectsToFix(batch);
        ContinuousIntegrationTests.AddProjectsToFix(batch);
        InstallationTests.AddProjectsToFix(batch);
        MockFileSystemTests.AddProjectsToFix(batch);
        ThreeProjectSolutionTests.AddProjectsToFix(batch);
        batch.Fix();
        return batch.Build();
    }
}
