using System.Text;

namespace SafeWrite.CodeFixes.Tests.Generated;

/// <summary>Writes the program for a shape.</summary>
/// <param name="shape">The choices.</param>
/// <param name="asMeant">
/// Writes instead what the program's author meant, which is what the fixed program must do: it reads from a twin of
/// the file, and truncates what it rewrites. For a program that already worked, that is the same behaviour.
/// </param>
internal sealed class ProgramText(ProgramShape shape, bool asMeant)
{
    private readonly TwistText twist = new(shape.Twist);

    private string Target => shape.Path switch
    {
        PathForm.Field => "file",
        PathForm.Call => "Work.Log(\"named\", path)",
        PathForm.Combined => "Path.Combine(folder, \"data.txt\")",
        _ => "path",
    };

    private string Source => asMeant ? "Probe.Twin" : Target;

    private string Output => shape.HasTemp ? "temp" : Target;

    private string Using => shape.Host == Host.Async ? "await using" : "using";

    private string Lines => shape.Reader switch
    {
        Reader.None => "new[] { \"a\", \"b\", \"c\", \"d\" }",
        Reader.Eager or Reader.Lazy => "lines",
        Reader.AfterOpen => $"File.ReadLines({Source})",
        _ => "LinesOf(reader)",
    };

    public string InClass(string name) => Laid(
    [
        $"static class {name}", "{",
        "static readonly object Gate = new object();",
        "static string file;",
        .. Hosted([
            "file = path;",
            "var folder = Path.GetDirectoryName(path);",
            "var count = 0;",
            .. twist.Before,
            .. twist.Around(Enclosed(Routed())),
            .. twist.AfterClose,
            .. shape.Exit == Exit.Goto ? ["Work.Log(\"fell through\");", "done:"] : Array.Empty<string>(),
            "Work.Log(\"count \" + count + (file == folder) + Gate.Equals(null));",
            .. shape.UsesAfter ? ["Work.Log(File.Exists(path) ? \"there\" : \"missing\");"] : Array.Empty<string>(),
        ]),
        "static IEnumerable<string> LinesOf(TextReader reader)", "{", "while (reader.ReadLine() is { } line) yield return line;", "}",
        .. Support(),
        .. twist.Members,
        "}",
    ]);

    private static string[] Block(string header, string[] body) => [header, "{", .. body, "}"];

    private string[] Support() => shape.Writer switch
    {
        Writer.OwnWrapper =>
        [
            "sealed class Report(TextWriter inner) : IDisposable", "{", "public void WriteLine(string line) => inner.WriteLine(line);",
            "public void Close() => Dispose();", "bool closed;",
            "public void Dispose()", "{", "if (!closed) inner.Write(\"end\");", "closed = true;", "inner.Dispose();", "}", "}",
        ],
        Writer.OwnSaver => Block("static void Save(string name, IEnumerable<string> rows)", ["using var output = new StreamWriter(name);", "foreach (var row in rows) output.WriteLine(row);"]),
        Writer.OwnOpener => ["static StreamWriter Open(string name) => new StreamWriter(name, false, Encoding.Unicode);"],
        _ => [],
    };

    private string[] Hosted(string[] body) => shape.Host switch
    {
        Host.Async => Block("public static async Task<object> Run(string path)", ["await Task.CompletedTask;", .. body, "return null;"]),
        Host.Lambda => Block("public static object Run(string path)", [.. Block("Func<object> work = () =>", [.. body, "return null;"]), ";", "return work();"]),
        Host.LocalFunction => Block("public static object Run(string path)", ["return Inner();", .. Block("object Inner()", [.. body, "return null;"])]),
        Host.Iterator => ["public static object Run(string path) => Items(path).Count();", .. Block("static IEnumerable<int> Items(string path)", ["yield return 1;", .. body])],
        _ => Block("public static object Run(string path)", [.. body, "return null;"]),
    };

    private string[] Enclosed(string[] body)
    {
        body = shape.Exit is Exit.Break or Exit.Continue ? Block("for (var pass = 0; pass < 1; pass++)", body) : body;
        return shape.Enclosure switch
        {
            Enclosure.If => Branch("if (path.Length > 0)"),
            Enclosure.Else => ["if (path.Length == 0)", "    Work.Log(\"never\");", .. Branch("else")],
            Enclosure.Switch => Block("switch (path.Length)", ["case 0: break;", "default:", .. IsSingle() ? body : ["{", .. body, "}"], "break;"]),
            Enclosure.Loop => Branch("while (count == 0)"),
            Enclosure.TryCatch => [.. Block("try", body), .. Block("catch (Exception error) when (error is IOException or TimeoutException)", ["Work.Log(error.GetType().Name);"])],
            Enclosure.TryFinally => [.. Block("try", body), .. Block("finally", ["Work.Log(\"finally\");"])],
            Enclosure.Lock => Branch("lock (Gate)"),
            Enclosure.Using => Branch("using (new MemoryStream())"),
            _ => shape.Exit == Exit.Goto || shape.UsesAfter ? ["{", .. body, "}"] : body,
        };

        bool IsSingle() => Microsoft.CodeAnalysis.CSharp.SyntaxFactory.ParseStatement($"{{{string.Join('\n', body)}\n}}")
            is Microsoft.CodeAnalysis.CSharp.Syntax.BlockSyntax { Statements: [not Microsoft.CodeAnalysis.CSharp.Syntax.LocalDeclarationStatementSyntax] };

        string[] Branch(string header) => IsSingle() ? [header, .. body.Select(line => "    " + line)] : Block(header, body);
    }

    private string[] Routed()
    {
        var (temp, move) = ($"var temp = {Target} + \".tmp\";", $"File.Move(temp, {Target}, true);");
        return shape.Route switch
        {
            Route.DeleteFirst => Reading([$"if (File.Exists({Target})) File.Delete({Target});", .. Writing()]),
            Route.TempThenMove => [temp, .. Written(), move],
            Route.TempThenDeleteAndMove => [temp, .. Written(), $"File.Delete({Target});", $"File.Move(temp, {Target});"],
            Route.TempThenCopy => [temp, .. Written(), $"File.Copy(temp, {Target}, true);", "File.Delete(temp);"],
            Route.TempWithCleanUp => [temp, .. Block("try", [.. Written(), move]), .. Block("finally", ["if (File.Exists(temp)) File.Delete(temp);"])],
            _ => Reading(Writing()),
        };

        string[] Written() => shape.Reader == Reader.UsingDeclaration ? ["{", .. Reading(Writing()), "}"] : Reading(Writing());
    }

    private string[] Reading(string[] body) => shape.Reader switch
    {
        Reader.Eager => [$"var lines = File.ReadAllLines({Source});", .. body],
        Reader.Lazy => [$"var lines = File.ReadLines({Source}).Where(line => line.Length > 0);", .. body],
        Reader.UsingStatement => Block($"using (var reader = new StreamReader({Source}))", body),
        Reader.UsingDeclaration => [$"using var reader = File.OpenText({Source});", .. body],
        Reader.ExplicitClose => [$"var reader = new StreamReader({Source});", .. body, "reader.Close();"],
        _ => body,
    };

    private string[] Writing()
    {
        var content = $"{Lines}.Select(item => Work.Step(item) + ++count)";
        return shape.Writer switch
        {
            Writer.AllLines => [$"File.WriteAllLines({Output}, {content}); // all at once"],
            Writer.Document => [$"new XStreamingElement(\"rows\", {content}).Save({Output});"],
            Writer.OwnSaver => [$"Save({Output}, {content});"],
            Writer.WrappedStream => Holding("FileStream", "stream", $"File.Create({Output})", Holding("StreamWriter", "writer", "new StreamWriter(stream)", Writes())),
            Writer.LeaveOpen => Holding("FileStream", "stream", $"File.Create({Output})", Holding("StreamWriter", "writer", "new StreamWriter(stream, Encoding.UTF8, 64, leaveOpen: true)", Writes())),
            Writer.OwnWrapper => Holding("Report", "writer", $"new Report(new StreamWriter({Output}))", Writes()),
            _ => Holding("StreamWriter", "writer", Opening(), Writes()),
        };
    }

    private string Opening() => shape.Writer switch
    {
        Writer.CreateText => $"File.CreateText({Output})",
        Writer.FileStream => $"new StreamWriter(new FileStream(mode: FileMode.Create, path: {Output}))",
        Writer.Truncate => $"new StreamWriter(File.Open({Output}, FileMode.Truncate, FileAccess.Write))",
        Writer.OpenWrite => $"new StreamWriter(File.{(asMeant ? "Create" : "OpenWrite")}({Output}))",
        Writer.FileInfo => $"new FileInfo({Output}).CreateText()",
        Writer.GZip => $"new StreamWriter(new GZipStream(File.Create({Output}), CompressionLevel.Fastest))",
        Writer.OwnOpener => $"Open({Output})",
        _ => $"new StreamWriter({Output}, append: false)",
    };

    private string[] Holding(string type, string name, string value, string[] body)
    {
        var keyword = type == "Report" ? "using" : Using;
        return shape.Lifetime switch
        {
            Lifetime.UsingStatement => Block($"{keyword} ({type} {name} = {value}) // holds the file", body),
            Lifetime.UsingDeclaration => [$"{keyword} var {name} = {value};", .. body],
            Lifetime.ExplicitClose => [$"var {name} = {value};", .. body, $"{name}.Close();"],
            Lifetime.Finally => [$"var {name} = {value};", .. Block("try", body), .. Block("finally", [$"{name}.Dispose();"])],
            _ => [$"{type} {name} = null;", .. Block("try", [$"{name} = {value};", .. body]), .. Block("finally", [$"{name}?.Dispose();"])],
        };
    }

    private string[] Writes()
    {
        var loop = Block($"foreach (var line in {twist.Source(Lines)})", [.. twist.Row, "count++;", .. shape.Exit is Exit.Break or Exit.Continue ? [] : Leaving()]);
        return shape.Exit switch
        {
            Exit.Break or Exit.Continue => [.. loop, .. Leaving(), "writer.WriteLine(\"last\");"],
            Exit.CatchReturn => [.. Block("try", loop), .. Block("catch (TimeoutException)", [.. Closes(), Return("\"gave up\"")])],
            Exit.CatchSwallow => [.. Block("try", loop), .. Block("catch (TimeoutException)", ["count = -1; // gave up"])],
            Exit.Finally => [.. Block("try", loop), .. Block("finally", ["writer.WriteLine(\"footer\");"])],
            _ => [.. loop, .. twist.AfterLastWrite],
        };
    }

    private string[] Leaving()
    {
        var jump = shape.Exit switch
        {
            Exit.Return => Return("count"),
            Exit.ReturnValue => Return("Work.Log(\"returning\", count * 2)"),
            Exit.Finally when shape.Lifetime != Lifetime.ExplicitClose && !shape.HasTemp => Return("count"),
            Exit.Break => "break;",
            Exit.Continue => "continue;",
            Exit.Goto => "goto done;",
            Exit.Throw => "throw new InvalidOperationException();",
            _ => null,
        };
        var test = $"if (count == {shape.ExitAt})";
        return jump is null ? [] : Closes() is [_, ..] closes ? Block(test, [.. closes, jump]) : shape.UsesAfter ? [test, "    " + jump] : [$"{test} {jump}"];
    }

    private string[] Closes() =>
    [
        .. shape.Lifetime == Lifetime.ExplicitClose ? ["writer.Close();"] : Array.Empty<string>(),
        .. shape is { Lifetime: Lifetime.ExplicitClose, Writer: Writer.LeaveOpen } ? ["stream.Close();"] : Array.Empty<string>(),
    ];

    private string Return(string value) => shape.Host == Host.Iterator ? "yield break;" : $"return {value};";

    private string Laid(string[] lines)
    {
        var (text, depth) = (new StringBuilder(), 0);
        var (step, newLine) = (shape.Style == Style.Tabs ? "\t" : "    ", shape.Style == Style.CrLf ? "\r\n" : "\n");
        var previous = "";
        foreach (var line in lines)
        {
            depth -= line == "}" ? 1 : 0;
            var joins = !previous.Contains("//", StringComparison.Ordinal)
                && (line == ";" || shape.Style == Style.OneLine || (shape.Style == Style.SameLineBraces && line.Trim() == "{" && !previous.EndsWith(';') && previous.Trim() is not ("{" or "}")));
            text.Append(joins ? " " + line.Trim() : newLine + string.Concat(Enumerable.Repeat(step, depth)) + line.Replace("    ", step, StringComparison.Ordinal));
            depth += line == "{" ? 1 : 0;
            previous = line;
        }

        return text.ToString().TrimStart();
    }
}
