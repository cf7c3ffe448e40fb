namespace SafeWrite.CodeFixes.Tests.Generated;

/// <summary>The lines that a twist adds to a program, each list for one place. They note what they see in the trace.</summary>
internal sealed class TwistText(Twist twist)
{
    private const string Write = "/* one row */ writer.WriteLine(Work.Step(line));";

    public string[] Before => twist switch
    {
        Twist.CallbackAfter or Twist.CallbackDuring => ["Changed = () => Work.Log(Peek(file));"],
        Twist.ErrorBreak => ["var complete = true;"],
        Twist.ConsumedQueue => ["Pending = new Queue<string>([\"m1\", \"m2\", \"m3\"]);"],
        Twist.SecondHandle => ["using var log = new FileStream(file, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, 0);"],
        _ => [],
    };

    /// <summary>The body of the writing loop.</summary>
    public string[] Row => twist switch
    {
        Twist.HelperBetween => ["Emit(writer, line);"],
        Twist.QuietHelper => ["EmitUnlessFull(writer, line, count);"],
        Twist.CallbackDuring => [Write, "writer.Flush();", "Changed?.Invoke();"],
        Twist.ErrorReturn => ["if (count == 2) return \"bad row\";", Write],
        Twist.ErrorBreak => ["if (count == 2)", "{", "complete = false;", "break;", "}", Write],
        Twist.ConsumedQueue => ["writer.WriteLine(Receive());", "Pending.Dequeue();"],
        Twist.Listing => [Write, "writer.WriteLine(Directory.GetFileSystemEntries(folder).Length);"],
        _ => [Write],
    };

    /// <summary>With the writer still open.</summary>
    public string[] AfterLastWrite => twist switch
    {
        Twist.LengthAfterFlush => ["writer.Flush();", "Work.Log(\"length \" + new FileInfo(file).Length);"],
        Twist.ReaderAfterFlush => ["writer.Flush();", "Work.Log(Look(5));"],
        Twist.CallbackAfter => ["writer.Flush();", "Changed?.Invoke();"],
        Twist.HandledErrorAfter => ["try", "{", "Upload();", "}", "catch (InvalidOperationException)", "{", "return \"saved, not sent\";", "}"],
        Twist.ThrowAfter => ["Upload();"],
        Twist.Rival => ["Work.Log(TryLock());"],
        _ => [],
    };

    public string[] AfterClose => twist switch
    {
        Twist.ReaderAfterClose => ["Work.Log(Look(5));"],
        Twist.ErrorBreak => ["Work.Log(complete ? \"saved\" : \"failed\");"],
        Twist.SecondHandle => ["log.Seek(0, SeekOrigin.End);", "log.Write(\"logged\"u8);"],
        _ => [],
    };

    public string[] Members => twist switch
    {
        Twist.HelperBetween => ["static void Emit(TextWriter to, string row) => Put(to, Work.Step(row));", "static void Put(TextWriter to, string row) => to.WriteLine(row);"],
        Twist.QuietHelper => ["static void EmitUnlessFull(TextWriter to, string row, int count)", "{", "if (count >= 2) return;", "to.WriteLine(Work.Step(row));", "}"],
        Twist.ReaderAfterFlush or Twist.ReaderAfterClose => ["static string Look(int hops) => hops == 0 ? Peek(file) : Look(hops - 1);", .. Peek],
        Twist.CallbackAfter or Twist.CallbackDuring => ["static event Action Changed;", .. Peek],
        Twist.HandledErrorAfter or Twist.ThrowAfter => ["static void Upload() => throw new InvalidOperationException();"],
        Twist.StopByException =>
            ["static IEnumerable<string> UntilStopped(IEnumerable<string> rows)", "{", "foreach (var row in rows) yield return row;", "throw new OperationCanceledException();", "}"],
        Twist.ConsumedQueue => ["static Queue<string> Pending;", "static string Receive() => Pending.Count == 1 ? throw new InvalidOperationException() : Pending.Peek();"],
        Twist.Rival =>
        [
            "static string TryLock()", "{", "try", "{", "File.Open(file, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();", "return \"free\";", "}",
            "catch (IOException)", "{", "return \"busy\";", "}", "}",
        ],
        _ => [],
    };

    private static string[] Peek =>
    [
        "static string Peek(string name)", "{",
        "using var stream = new FileStream(name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);", "return new StreamReader(stream).ReadToEnd();", "}",
    ];

    public string Source(string lines) => twist == Twist.StopByException ? $"UntilStopped({lines})" : lines;

    public string[] Around(string[] writing) => twist switch
    {
        Twist.ThrowAfter or Twist.ConsumedQueue => Handled(writing, "InvalidOperationException", ["Work.Log(\"handled\");"]),
        Twist.StopByException => Handled(writing, "OperationCanceledException", ["Work.Log(\"stopped\");"]),
        Twist.CleanUpInCaller => Handled(["Work.Log(\"start\");", .. writing, "Work.Log(\"end\");"], "TimeoutException", ["File.Delete(file);", "throw;"]),
        Twist.ReaderAfterClose or Twist.SecondHandle => ["{", .. writing, "}"],
        _ => writing,
    };

    private static string[] Handled(string[] body, string exception, string[] handler) => ["try", "{", .. body, "}", $"catch ({exception})", "{", .. handler, "}"];
}
