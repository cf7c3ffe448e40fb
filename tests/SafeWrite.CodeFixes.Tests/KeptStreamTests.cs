using Microsoft.CodeAnalysis;
using SafeWrite.CodeFixes.Tests.Harness;

namespace SafeWrite.CodeFixes.Tests;

/// <summary>Streams that a class keeps in a field, which are committed by the method that finishes them.</summary>
public class KeptStreamTests
{
    private const string Begin = "public void Begin() { stream = File.Create(path); }";
    private const string Finish = "public void Finish() { stream.WriteByte(Work.Step((byte)9)); stream.Close(); }";
    private const string Dispose = "public void Dispose() { stream?.Dispose(); }";
    private const string Use = "using var table = new Table(path); table.Begin(); table.Add(1); table.Add(2); table.Finish();";

    [Theory]
    [InlineData(Begin, Finish, Dispose, Use)]
    [InlineData(Begin, "public void Finish() => stream.Close();", "public void Dispose() => stream?.Dispose();", Use + " table.Finish();")]
    [InlineData(Begin, "public void Finish() { if (stream != null) { Pad(stream); stream.Dispose(); stream = null; } }\nstatic void Pad(Stream s) => s.WriteByte(0);", Dispose, Use)]
    [InlineData(Begin, "public void Finish() => stream.Close();\npublic void Save() { Begin(); Add(1); Finish(); }", Dispose, "using var table = new Table(path); table.Save();")]
    [InlineData(Begin, Finish, Dispose, Use + " Work.Log(table.Load());")]
    [InlineData(
        "BinaryWriter writer;\npublic void Begin() { stream = File.Create(path); writer = new BinaryWriter(stream); }",
        "public void Finish() { writer.Write(Work.Step(9)); writer.Close(); }", Dispose, Use)]
    [InlineData("public void Begin() { }", "public void Finish() { stream = File.Create(path); Add(3); stream.Close(); }", "public void Dispose() { }", "new Table(path).Finish();")]
    public Task Finishing_method_commits(string begin, string finish, string dispose, string use) =>
        Promise.HoldsAsync("SFW003", Of($"{begin}\n{finish}\n{dispose}", use));

    [Fact]
    public async Task Staged_file_is_a_field_in_the_style_of_the_stream()
    {
        var repaired = await Promise.CuredAsync("SFW005", Projects.Of("""
            #nullable enable
            public sealed class Archive : IAsyncDisposable, IDisposable
            {
                private readonly Stream _stream;

                public Archive(string path)
                {
                    _stream = File.Create(path);
                }

                public async Task CompleteAsync()
                {
                    await _stream.WriteAsync(new byte[4]);
                    await _stream.DisposeAsync();
                }

                public async ValueTask DisposeAsync() => await _stream.DisposeAsync();

                public void Dispose()
                {
                    _stream.Dispose();
                }
            }
            """));
        Assert.Equal(
            """
            #nullable enable
            using SafeWrite;

            public sealed class Archive : IAsyncDisposable, IDisposable
            {
                private readonly Stream _stream;
                private StagedFile? _staged;

                public Archive(string path)
                {
                    _staged = SafeFile.Stage(path);
                    _stream = File.Create(_staged.Path);
                }

                public async Task CompleteAsync()
                {
                    await _stream.WriteAsync(new byte[4]);
                    await _stream.DisposeAsync();
                    _staged?.Commit();
                    _staged = null;
                }

                public async ValueTask DisposeAsync()
                {
                    await _stream.DisposeAsync();
                    _staged?.Dispose();
                    _staged = null;
                }

                public void Dispose()
                {
                    _stream.Dispose();
                    _staged?.Dispose();
                    _staged = null;
                }
            }
            """,
            await repaired.SourceAsync());
    }

    [Theory]
    [InlineData("SFW003 WrittenByOtherMethods", Finish + Dispose, Use)]
    [InlineData("SFW003 LeavesHiddenFile", Finish + "public void Dispose() { }", Use)]
    [InlineData("SFW003 EndsInDispose", "public void Finish() { }" + Dispose, Use)]
    [InlineData("SFW003 EndsInDispose", Finish + "public void Dispose() => Finish();", Use)]
    [InlineData("SFW003 EndsInDispose", Finish + "public void Dispose() { stream.WriteByte(0); stream.Dispose(); }", Use)]
    [InlineData("SFW003 EndsInDispose", Finish + Dispose, "var table = new Table(path); table.Begin(); try { table.Add(1); } finally { table.Finish(); }")]
    [InlineData("SFW003 EndsInDispose", Finish + Dispose, "using var table = new Table(path); table.Begin(); if (path == \"\") table.Finish();")]
    [InlineData("SFW003 EndsInDispose", Finish + Dispose, Use + " using var other = new Table(path + 2); other.Begin(); other.Add(1);")]
    [InlineData("SFW003 EndsInDispose", "public void Finish() => stream.Close();\npublic void Restart() => Begin();" + Dispose, Use)]
    [InlineData("SFW003 EndsInDispose", Finish + Dispose + "public void Start() => Begin();", Use + " using var other = new Table(path + 2); other.Start();")]
    [InlineData("SFW003 EndsInDispose", Finish + Dispose + "static Table spare = new(\"spare\");\npublic static void Start() => spare.Begin();", Use)]
    [InlineData("SFW003 EndsInSeveralMethods", Finish + Dispose + "public void Stop() => stream.Close();", Use)]
    [InlineData("SFW003 StreamIsKept", Finish + Dispose + "public Stream Raw() => stream;", Use)]
    [InlineData("SFW003 StreamIsKept", Finish + Dispose + "public void Stop() => Shut(stream);\nstatic void Shut(Stream s) => s.Close();", Use)]
    [InlineData("SFW003 StreamIsKept", Finish + Dispose + "public void Mute() => stream = Stream.Null;", Use)]
    [InlineData("SFW003 IsRecording", Finish + Dispose + "public void Sync() => stream.Flush();", Use)]
    [InlineData("SFW003 UsesFileMeanwhile", Finish + "public void Dispose() { stream.Dispose(); File.Delete(path); }", Use)]
    [InlineData("SFW003 DeletedOnFailure", "public void Finish() { stream.Close(); File.Delete(path); }" + Dispose, Use)]
    [InlineData("SFW003 CannotBeClosed", "public void Finish() { try { stream.WriteByte(9); } finally { stream.Close(); } }" + Dispose, Use)]
    [InlineData("SFW003 CannotBeClosed", "public void Finish() { stream.DisposeAsync(); }" + Dispose, Use)]
    public Task Commit_is_a_guess_or_has_no_place(string verdict, string members, string use) => HeldBack.ForAsync(verdict, Of(Begin + members, use));

    [Theory]
    [InlineData("SFW003 CannotBeClosed")]
    public Task Writer_leaves_the_stream_open(string verdict) => HeldBack.ForAsync(verdict, Of($$"""
        BinaryWriter writer;
        public void Begin() { stream = File.Create(path); writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true); }
        public void Finish() { writer.Write(9); writer.Close(); }
        {{Dispose}}
        """, Use));

    private static Project Of(string members, string use) => Projects.Of($$"""
        sealed class Table(string path) : IDisposable
        {
            Stream stream;
            public string Load() => File.ReadAllText(path);
            public void Add(byte row) => stream.WriteByte(Work.Step(row));
            {{members}}
        }

        static class Subject
        {
            public static void Run(string path) { {{use}} }
        }
        """);
}
