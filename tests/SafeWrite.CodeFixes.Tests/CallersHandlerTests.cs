using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Which of the code that runs in a caller after a failed write holds the fix back.</summary>
public class CallersHandlerTests
{
    private const string Types = """
        static class Disk
        {
            public static void Put(string path, string text) => File.WriteAllText(path, text);
        }

        class Settings
        {
            public const string Name = "settings.json";

            public string Theme
            {
                get => File.ReadAllText(Name);
                set => Disk.Put(Name, File.ReadAllText(Name) + value);
            }

            public void Save() => Disk.Put(Name, File.ReadAllText(Name).Trim());

            public bool TrySave()
            {
                try { Disk.Put(Name, File.ReadAllText(Name).Trim()); return true; }
                catch (IOException) { return false; }
            }

            public void Reset() => File.Delete(Name);
        }

        class Cache
        {
            public void Refresh() => Disk.Put("cache.bin", File.ReadAllText("cache.bin").Trim());

            public void Purge() => File.Delete("cache.bin");
        }

        interface IScreen
        {
            void Show();

            void Remove(string file);
        }

        class Menu : IScreen
        {
            private readonly Settings shown = new();

            public void Show() => shown.Reset();

            public void Remove(string file) => File.Delete(file);
        }

        class Splash : IScreen
        {
            public void Show() { }

            public void Remove(string file) { }
        }

        """;

    [Theory]
    [InlineData("try { settings.Save(); } catch (IOException) { cache.Purge(); }")]
    [InlineData("if (!settings.TrySave()) { cache.Purge(); File.Delete(\"cache.bin\"); }")]
    public Task Clean_up_of_another_file_of_the_same_wrapper_does_not(string body) => AssertFixedAsync(Program(body));

    [Theory]
    [InlineData("try { settings.Save(); } catch (IOException) { settings.Reset(); }")]
    [InlineData("try { settings.Save(); } catch (IOException) { menu.Show(); }")]
    [InlineData("try { settings.Save(); } catch (IOException) { screen.Remove(Settings.Name); }")]
    [InlineData("try { Disk.Put(Settings.Name, \"x\"); } catch (IOException) { screen.Show(); }")]
    [InlineData("try { settings.Save(); cache.Refresh(); } catch (IOException) { cache.Purge(); }")]
    [InlineData("try { settings.Theme += \"x\"; } catch (IOException) { settings.Reset(); }")]
    [InlineData("if (!settings.TrySave()) File.Delete(Settings.Name);")]
    [InlineData("var failed = false; try { settings.Save(); } catch (IOException) { failed = true; } if (failed) File.Delete(Settings.Name);")]
    public Task Clean_up_of_the_file_that_was_written_does(string body) => HeldBack.ForAsync("SFW003 HandlerUsesFile", Projects.Of(Program(body)));

    [Theory]
    [InlineData("try { Console.Write(settings.Theme); } catch (IOException) { settings.Reset(); }")]
    [InlineData("settings.Save(); File.Delete(Settings.Name);")]
    public Task Delete_that_no_failed_write_leads_to_does_not(string body) => AssertFixedAsync(Program(body));

    [Fact]
    public Task Error_that_is_shown_on_any_screen_does_not() =>
        AssertFixedAsync(Program("try { settings.Save(); } catch (IOException) { screen.Show(); }"));

    [Fact]
    public Task Distant_handler_that_only_turns_to_another_object_does_not() => AssertFixedAsync(Distant("menu.Show();"));

    [Theory]
    [InlineData("File.Delete(Settings.Name);")]
    [InlineData("settings.Reset();")]
    [InlineData("menu.Remove(Settings.Name);")]
    [InlineData("CleanUp();")]
    public Task Distant_handler_that_has_the_path_or_its_owner_does(string handler) =>
        HeldBack.ForAsync("SFW003 HandlerUsesFile", Projects.Of(Distant(handler)));

    private static string Program(string body) => Types + $$"""
        class App
        {
            public void Run(Settings settings, Cache cache, Menu menu, IScreen screen) { {{body}} }
        }
        """;

    private static string Distant(string handler) => Types + $$"""
        class App(Settings settings, Menu menu)
        {
            public void Run()
            {
                try { Close(); }
                catch (IOException) { {{handler}} }
            }

            private void Close() => settings.Save();

            private void CleanUp() => settings.Reset();

            private void Idle() => menu.Show();
        }
        """;

    private static async Task AssertFixedAsync(string source)
    {
        var project = await Projects.Of(source).FixedAsync();
        Assert.Contains("SafeFile.WriteAllText", await project.SourceAsync(), StringComparison.Ordinal);
    }
}
