using Microsoft.CodeAnalysis;

namespace SafeWrite.Generator.Tests;

public class OtherCopiesTests
{
    private const string BefriendsApp = """[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")]""";

    private const string NamesHelperEveryWay = """
        using SafeWrite;
        using static SafeWrite.SafeFile;
        using Options = SafeWrite.SafeWriteOptions;

        /// <see cref="StagedFile.Commit"/>
        class Saver
        {
            void Save(string path, Options options)
            {
                WriteAllText(path, "x");
                using (StagedFile staged = SafeFile.Stage(path)) { staged.Commit(); }
            }
        }
        """;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_project_uses_its_own_copy_beside_those_of_its_friends(int friends)
    {
        var app = new Consumer(NamesHelperEveryWay) { References = Libraries(friends, new Consumer(BefriendsApp, Consumer.CallsHelper)) };

        Assert.Contains(app.Compile().GetDiagnostics(), diagnostic => diagnostic.Id == "CS0436");
        Assert.Empty(await app.ErrorsAsync());
    }

    [Fact]
    public async Task A_conflict_between_types_of_the_users_own_is_still_reported()
    {
        var app = new Consumer(Consumer.CallsHelper, "class User { void M(Store store) { } }")
        {
            References = Libraries(1, new Consumer(BefriendsApp, Consumer.CallsHelper)),
        };

        var error = Assert.Single(await app.ErrorsAsync());
        Assert.Equal("CS0436", error.Id);
        Assert.Equal("Store", error.Location.SourceTree!.GetText().ToString(error.Location.SourceSpan));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public async Task A_public_copy_is_shared_unless_it_is_ambiguous(int libraries, bool getsOwnCopy)
    {
        var app = new Consumer(NamesHelperEveryWay) { References = Libraries(libraries, new Consumer("using SafeWrite;") { Symbols = ["SAFEWRITE_PUBLIC"] }) };

        Assert.Equal(getsOwnCopy, app.GetsHelper());
        Assert.Empty(await app.ErrorsAsync());
    }

    [Theory]
    [InlineData("static class SafeFile { }")]
    [InlineData("namespace App.IO { public class SafeFile { } }")]
    [InlineData("namespace App { class SafeWrite { } }")]
    public async Task A_type_of_the_same_name_elsewhere_is_no_obstacle(string own) =>
        Assert.Empty(await new Consumer(own, Consumer.CallsHelper).ErrorsAsync());

    [Theory]
    [InlineData("namespace SafeWrite { static class SafeFile { public static void WriteAllText(string a, string b) { } } }")]
    [InlineData("static class SafeWrite { public static class SafeFile { public static void WriteAllText(string a, string b) { } } }")]
    public async Task A_type_of_the_same_full_name_is_left_in_charge(string own)
    {
        var app = new Consumer(own, Consumer.CallsHelper);

        Assert.False(app.GetsHelper());
        Assert.Empty(await app.ErrorsAsync());
    }

    private static MetadataReference[] Libraries(int count, Consumer library) =>
        [.. Enumerable.Range(1, count).Select(number => (library with { Name = $"Library{number}" }).ToReference())];
}
