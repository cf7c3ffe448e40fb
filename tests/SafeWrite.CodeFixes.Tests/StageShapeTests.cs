using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Each shape is run before and after the fix, and with each of its steps failing.</summary>
public class StageShapeTests
{
    [Theory]
    [InlineData("using (var w = new StreamWriter(path)) w.Write(Probe.Step(1));")]
    [InlineData("using (StreamWriter w = new(path, false, Encoding.UTF32)) { w.Write(Probe.Step(1)); }")]
    [InlineData("using var w = File.CreateText(path); w.Write(Probe.Step(1));")]
    [InlineData("using var s = File.Create(path); using var w = new StreamWriter(s); w.Write(Probe.Step(1));")]
    [InlineData("using var s = File.Create(path); using var w = new BinaryWriter(s, Encoding.UTF8, leaveOpen: true); w.Write(Probe.Step(1));")]
    [InlineData("using var s = File.Create(path); using var w = XmlWriter.Create(s); w.WriteElementString(\"a\", Probe.Step(\"b\"));")]
    [InlineData("using (FileStream s = File.Create(path), t = File.OpenRead(typeof(Probe).Assembly.Location)) s.WriteByte((byte)Probe.Step(t.ReadByte()));")]
    [InlineData("using (var z = new GZipStream(File.Create(path), CompressionLevel.Fastest)) z.WriteByte(Probe.Step<byte>(1));")]
    [InlineData("var w = new StreamWriter(path); w.Write(Probe.Step(1)); w.Close();")]
    [InlineData("var s = File.Create(path); var w = new StreamWriter(s); w.Write(Probe.Step(1)); w.Close(); s.Close();")]
    [InlineData("var s = File.Create(path); using (var w = new StreamWriter(s)) w.Write(Probe.Step(1));")]
    [InlineData("var w = new StreamWriter(path); using (w) w.Write(Probe.Step(1));")]
    [InlineData("var w = new StreamWriter(path); w.Write(Probe.Step(1)); w.Flush();")]
    [InlineData("var w = new StreamWriter(path); try { w.Write(Probe.Step(1)); } finally { w.Dispose(); }")]
    [InlineData("StreamWriter w = null; try { w = new StreamWriter(path); w.Write(Probe.Step(1)); } catch (IOException) { Probe.Log(\"caught\"); } finally { w?.Close(); }")]
    [InlineData("StreamWriter w = null; try { w = new StreamWriter(path); w.Write(Probe.Step(1)); } finally { if (w != null) { w.Close(); } }")]
    [InlineData("using (var s = new FileStream(path, FileMode.Truncate)) s.WriteByte(Probe.Step<byte>(1));")]
    [InlineData("using (var s = new FileStream(mode: FileMode.Create, path: Probe.Log(\"path\", path))) s.WriteByte(Probe.Step<byte>(1));")]
    [InlineData("using (var s = new FileStream(path, new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write })) s.WriteByte(Probe.Step<byte>(1));")]
    [InlineData("using (var h = File.OpenHandle(path, FileMode.Create, FileAccess.Write)) RandomAccess.Write(h, new byte[] { Probe.Step<byte>(1) }, 0);")]
    [InlineData("using (var w = new FileInfo(path).CreateText()) w.Write(Probe.Step(1));")]
    [InlineData("var info = new FileInfo(path); Probe.Log(info.Exists.ToString()); using (var s = info.Open(FileMode.Create)) s.WriteByte(Probe.Step<byte>(1)); Probe.Log(info.Exists.ToString());")]
    [InlineData("var info = new FileInfo(path); Probe.Log(info.Exists.ToString()); using (var s = info.Create()) s.WriteByte(Probe.Step<byte>(1)); Probe.Log(info.Length.ToString());")]
    [InlineData("using (var w = new StreamWriter(path)) { void Put(int n) => w.Write(Probe.Step(n)); Put(1); new List<int> { 2 }.ForEach(n => w.Write(n)); }")]
    [InlineData("new XElement(\"a\").Save(path);")]
    [InlineData("Probe.Log(\"first\", new XElement(\"a\")).Save(Probe.Log(\"second\", path));")]
    [InlineData("var w = new StreamWriter(path); var count = Probe.Step(1); w.Write(count); w.Close(); Probe.Log(File.ReadAllText(path) + count);")]
    [InlineData("var staged = 1; using (var w = new StreamWriter(path)) w.Write(Probe.Step(staged));")]
    [InlineData("using (var w = new StreamWriter(path)) { w.Write(Probe.Step(1)); Console.Out.Write(path.Length > 0 ? \"\" : $\"wrote {path}\"); }")]
    [InlineData("File.WriteAllText(path, \"head\"); foreach (var n in new[] { 1, 2 }) File.AppendAllText(path, Probe.Step(n).ToString());")]
    [InlineData("new System.Xml.Serialization.XmlSerializer(typeof(string)).Serialize(new StreamWriter(path), Probe.Step(\"a\"));")]
    [InlineData("File.WriteAllText(path, \"\"); using var w = new StreamWriter(path); w.Write(Probe.Step(1));")]
    [InlineData("using var w = new StreamWriter(path); using var code = new System.CodeDom.Compiler.IndentedTextWriter(w); code.WriteLine(Probe.Step(\"a\"));")]
    [InlineData("using var w = new StreamWriter(path); void Put(int n) => w.Write(Probe.Step(n)); try { Put(1); Put(2); } catch (TimeoutException) { Probe.Log(\"gave up\"); }")]
    [InlineData("using var s = File.Create(path, 4096, path.Length > 0 ? FileOptions.WriteThrough : FileOptions.None); s.WriteByte(Probe.Step<byte>(1)); s.Flush(); Probe.Log(\"done\");")]
    [InlineData("var mode = path.Length > 0 ? FileMode.Truncate : FileMode.Create; using (var s = new FileStream(path, mode)) s.WriteByte(Probe.Step<byte>(1));")]
    [InlineData("var mode = path.Length > 0 ? FileMode.CreateNew : FileMode.Create; using (var s = new FileStream(path, mode)) s.WriteByte(Probe.Step<byte>(1));")]
    public async Task Writer_is_staged(string body)
    {
        await Promise.HoldsAsync("SFW005", $"public static void Run(string path) {{ {body} }}");
        await Promise.HoldsAsync("SFW005", $"public static void Run(string path)\n{{\n    {body.Replace("; ", ";\n    ", StringComparison.Ordinal)}\n}}");
    }

    [Theory]
    [InlineData("using var w = new StreamWriter(path); w.Write(Probe.Step(1)); if (path != null) return w.BaseStream.Position; w.Write(2); return 0;")]
    [InlineData("using (var w = new StreamWriter(path)) { w.Write(1); return Probe.Step(2); }")]
    [InlineData("using (var w = new StreamWriter(path)) { w.Write(Probe.Step(1)); if (path != null) return null; else w.Write(2); } return 1;")]
    [InlineData("for (var i = 0; i < 3; i++) { using var w = new StreamWriter(path + (i == 0 ? \"\" : i)); w.Write(Probe.Step(i)); if (i == 0) continue; w.Write('!'); break; } return 0;")]
    [InlineData("using (var w = new StreamWriter(path)) { w.Write(Probe.Step(1)); if (path != null) goto done; w.Write(2); } Probe.Log(\"skipped\"); done: return 0;")]
    [InlineData("var i = 0; using var w = new StreamWriter(path); again: w.Write(Probe.Step(i)); if (++i < 3) goto again; return i;")]
    [InlineData("var w = new StreamWriter(path); w.Write(Probe.Step(1)); if (path != null) { w.Close(); return path.Length > 0; } w.Write(2); w.Close(); return 0;")]
    [InlineData("var w = new StreamWriter(path); try { w.Write(Probe.Step(1)); return 1; } finally { w.Close(); }")]
    [InlineData("using (var w = new StreamWriter(path)) { try { w.Write(Probe.Step(1)); return 1; } finally { w.Write(\"end\"); } }")]
    [InlineData("using (var w = new StreamWriter(path)) { try { w.Write(1); w.Write(Probe.Step(2)); } catch (TimeoutException) { return false; } } return true;")]
    [InlineData("using (var w = new StreamWriter(path)) { try { w.Write(1); w.Write(Probe.Step(2)); return true; } catch (Exception) { return false; } }")]
    [InlineData("using var w = new StreamWriter(path); try { w.Write(1); w.Write(Probe.Step(2)); } catch (TimeoutException) { Probe.Log(\"caught\"); } return 0;")]
    [InlineData("using var w = new StreamWriter(path); foreach (var s in new[] { \"1\", \"x\", \"2\" }) { try { w.Write(int.Parse(s)); } catch (FormatException) { continue; } } return Probe.Step(0);")]
    [InlineData("try { using var w = new StreamWriter(path); w.Write(Probe.Step(1)); return true; } catch (Exception e) when (e is IOException or TimeoutException) { return false; }")]
    [InlineData("try { using (var w = new StreamWriter(path)) w.Write(Probe.Step(1)); return true; } catch (TimeoutException) { if (File.Exists(path)) File.Delete(path); return false; }")]
    [InlineData("switch (path.Length) { case 0: return 0; default: using (var w = new StreamWriter(path)) { w.Write(Probe.Step(1)); break; } } return 1;")]
    [InlineData("if (path.Length == 0) return 0; else using (var w = new StreamWriter(path)) w.Write(Probe.Step(1)); return 1;")]
    [InlineData("using var s = File.Create(path); using var w = new Footer(s); s.WriteByte(Probe.Step<byte>(1)); return true;")]
    [InlineData("using var s = File.Create(path); using var w = new Footer(s); if (Probe.Step(true)) return s.Length; s.WriteByte(1); return 0;")]
    [InlineData("Func<Stream, IDisposable> wrap = to => new Footer(to); using var s = File.Create(path); using var w = wrap(s); s.WriteByte(Probe.Step<byte>(1)); return 0;")]
    public async Task Every_successful_exit_commits(string body)
    {
        const string Footer = "\nsealed class Footer(Stream stream) : IDisposable { public void Dispose() => stream.WriteByte(33); }";
        await Promise.HoldsAsync("SFW005", $"public static object Run(string path) {{ {body} }}{Footer}");
    }

    [Theory]
    [InlineData("page.Attach(w); using var section = page.Begin(); w.Write(Probe.Step(1)); return 1;")]
    [InlineData("page.Attach(w); try { w.Write(Probe.Step(1)); return 1; } finally { page.Dispose(); }")]
    [InlineData("void End() => w.Write(\"end\"); try { w.Write(Probe.Step(1)); return 1; } finally { End(); }")]
    [InlineData("foreach (var row in page.Rows(w)) { w.Write(Probe.Step(row)); return row; } return 0;")]
    public Task Clean_up_that_writes_comes_before_the_commit(string body) => Promise.HoldsAsync("SFW005", $$"""
        public static int Run(string path) { using var w = new StreamWriter(path); var page = new Page(); {{body}} }

        sealed class Page : IDisposable
        {
            TextWriter output;
            public void Attach(TextWriter to) => output = to;
            public IDisposable Begin() => this;
            public void Dispose() => output.Write("end");
            public IEnumerable<int> Rows(TextWriter to) { try { yield return 1; } finally { to.Write("end"); } }
        }
        """);

    [Theory]
    [InlineData("await using var w = new StreamWriter(path); await w.WriteAsync(Probe.Step(\"a\")).ConfigureAwait(false);", "await staged.CommitAsync().ConfigureAwait(false);")]
    [InlineData("using (var w = new StreamWriter(path)) await w.WriteAsync(Probe.Step(\"a\")); await Task.Delay(0).ConfigureAwait(false);", "await staged.CommitAsync();")]
    [InlineData("await Task.Yield(); using var w = new StreamWriter(path); w.Write(Probe.Step(\"a\"));", " staged.Commit();")]
    public async Task Commit_is_awaited_as_the_writes_are(string body, string expected) =>
        Assert.Contains(expected, await Promise.HoldsAsync("SFW005", $"public static async Task Run(string path) {{ {body} }}"), StringComparison.Ordinal);

    [Theory]
    [InlineData("public static void Run(string path) => new XElement(\"a\").Save(path);")]
    [InlineData("public static void Run(string path) => Task.Run(() => new XElement(\"a\").Save(path)).GetAwaiter().GetResult();")]
    [InlineData("public static void Run(string path) { Save(); void Save() => new XElement(\"a\").Save(path); }")]
    [InlineData("public static void Run(string path) => Target = path;\nstatic string Target { set => new XElement(\"a\").Save(value); }")]
    [InlineData("public static async Task Run(string path) { await using var w = new StreamWriter(path); await w.WriteAsync(Probe.Step(\"a\")); }")]
    [InlineData("public static async Task<int> Run(string path) { var w = new StreamWriter(path); await using (w.ConfigureAwait(false)) { await w.WriteAsync(\"a\"); return await Task.FromResult(Probe.Step(1)); } }")]
    [InlineData("public static int Run(string path) => Items(path).Count();\nstatic IEnumerable<int> Items(string path) { using var w = new StreamWriter(path); for (var i = 0; ; i++) { w.Write(Probe.Step(i)); if (i == 2) yield break; yield return i; } }")]
    [InlineData("public static void Run(string path) => Build(path).Save(path);\nstatic XElement Build(string path) { Directory.CreateDirectory(Path.GetDirectoryName(path)); return new XElement(\"a\"); }")]
    [InlineData("static string next;\npublic static void Run(string path) { next = path + \"2\"; Build(path).Save(next); }\nstatic XElement Build(string path) { next = path; return new XElement(\"a\"); }")]
    public Task Any_kind_of_body_is_staged(string members) => Promise.HoldsAsync("SFW005", members);

    [Theory]
    [InlineData("using var w = new StreamWriter(args[0]);\nw.Write(Probe.Step(One()));\n\nint One() => 1;\n")]
    [InlineData("using (var w = new StreamWriter(args[0]))\n{\n    w.Write(Probe.Step(1));\n    if (args.Length == 1) return 3;\n}\nreturn 0;")]
    public Task Top_level_statements_are_staged(string source)
    {
        var project = Projects.Of(source);
        return Promise.HoldsAsync("SFW005", project.WithCompilationOptions(project.CompilationOptions!.WithOutputKind(Microsoft.CodeAnalysis.OutputKind.ConsoleApplication)));
    }

    [Theory]
    [InlineData("using var output = File.Create(path); input.CopyTo(output); output.WriteByte(Probe.Step<byte>(1));")]
    [InlineData("using (var output = File.Create(path)) for (int next; (next = Probe.Step(input.ReadByte())) >= 0;) output.WriteByte((byte)next);")]
    public Task Source_that_fails_midway_leaves_the_old_file(string body) => Promise.HoldsAsync("SFW004", $$"""
        public static void Run(string path) { using var input = new DeflateStream(new MemoryStream([75, 76, 2, 0]), CompressionMode.Decompress); {{body}} }
        """);

    [Theory]
    [InlineData("var done = false; try { using (var w = new StreamWriter(path)) w.Write(Probe.Step(1)); done = true; } finally { if (!done) File.Delete(path); }")]
    [InlineData("var failed = true; try { using var w = new StreamWriter(path); w.Write(Probe.Step(1)); failed = false; } finally { if (failed && File.Exists(path)) File.Delete(path); }")]
    [InlineData("var done = false; try { File.WriteAllLines(path, new[] { \"a\" }.Select(Probe.Step)); done = true; } finally { Probe.Log(\"end\"); if (!done) { try { File.Delete(path); } catch (IOException) { } } }")]
    [InlineData("var done = false; StreamWriter w = null; try { w = new StreamWriter(path); w.Write(Probe.Step(1)); done = true; } finally { w?.Dispose(); if (!done) File.Delete(path); }")]
    [InlineData("var done = false; try { using var w = new StreamWriter(path); w.Write(Probe.Step(1)); done = true; } catch (TimeoutException) { } finally { if (!done) { Probe.Log(\"failed\"); File.Delete(path); } }")]
    public async Task Finally_no_longer_deletes_after_a_failure(string body) => Assert.DoesNotContain(
        "Delete", await Promise.HoldsAsync("SFW005", $"public static void Run(string path)\n{{\n    {body.Replace("; ", ";\n    ", StringComparison.Ordinal)}\n}}"), StringComparison.Ordinal);

    [Theory]
    [InlineData("if (reply.StatusCode != HttpStatusCode.OK) return; w.Write(1);")]
    [InlineData("if (reply.StatusCode == HttpStatusCode.NotFound) return; w.Write(1);")]
    [InlineData("if (reply.IsSuccessStatusCode) w.Write(1); else return;")]
    [InlineData("if (new System.Threading.CancellationToken(!reply.IsSuccessStatusCode).IsCancellationRequested) throw new OperationCanceledException(); w.Write(1);")]
    public Task Refused_request_commits_nothing(string body) => Promise.HoldsAsync("SFW005", Projects.Of($$"""
        using System.Net;

        static class Subject
        {
            public static void Run(string path) { using var w = new StreamWriter(path); var reply = Ask(); {{body}} }

            static System.Net.Http.HttpResponseMessage Ask()
            {
                try { return new(Probe.Step(HttpStatusCode.OK)); }
                catch (TimeoutException) { return new(HttpStatusCode.NotFound); }
            }
        }
        """));

    [Fact]
    public async Task Nested_and_neighbouring_writers_are_all_staged()
    {
        var source = await Promise.HoldsAsync("SFW005", """
            public static int Run(string path)
            {
                using (var first = new StreamWriter(path))
                using (var second = new StreamWriter(path + ".second"))
                {
                    using var third = File.CreateText(path + ".third");
                    first.Write(Probe.Step(1));
                    second.Write(2);
                    third.Write(3);
                    File.WriteAllText(path + ".fourth", "4");
                    if (path != null)
                        return 1;
                }

                new XElement("a").Save(path + ".fifth");
                return 0;
            }
            """);
        Assert.Equal(
            ["staged", "stagedSecond", "stagedThird", "stagedFifth"],
            System.Text.RegularExpressions.Regex.Matches(source, @"(\w+) = SafeFile\.Stage").Select(match => match.Groups[1].Value));
    }

    [Fact]
    public async Task Extracted_entry_keeps_its_permissions_and_time()
    {
        await Promise.HoldsAsync("SFW005", """
            public static object Run(string path)
            {
                using var zip = new ZipArchive(new MemoryStream(), ZipArchiveMode.Update);
                var entry = zip.CreateEntry("tool");
                entry.ExternalAttributes = 0b111_101_101 << 16;
                entry.LastWriteTime = new DateTime(2020, 1, 2);
                entry.ExtractToFile(path, overwrite: true);
                return (OperatingSystem.IsWindows() ? default : File.GetUnixFileMode(path), File.GetLastWriteTime(path));
            }
            """);
    }

    [Fact]
    public async Task Stage_waits_until_the_target_is_writable() => Assert.Matches(@"Unlock\(path\);\s+using var staged", await Promise.HoldsAsync("SFW005", """
        public static void Run(string path) => Unlock(path).Save(path);
        static XElement Unlock(string path) { new FileInfo(path).IsReadOnly = false; return new XElement("a"); }
        """));
}
