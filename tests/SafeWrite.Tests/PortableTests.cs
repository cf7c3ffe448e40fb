namespace SafeWrite.Tests;

/// <summary>The test host's checks, run in this process. <see cref="RuntimeTests"/> runs them on the other runtimes.</summary>
public class PortableTests
{
    public static TheoryData<string> Names => [.. Suite.Names];

    [SkippableTheory(typeof(NotApplicableException))]
    [MemberData(nameof(Names))]
    public void Holds(string check) => Suite.Run(check);
}
