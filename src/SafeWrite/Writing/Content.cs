namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.IO;
    using global::System.Text;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>Turns each kind of content into a callback that writes the bytes that <see cref="File"/> would.</summary>
    internal static class Content
    {
        private const int WriterBufferSize = 4096;

        public static StreamWriter OpenWriter(Stream stream, Encoding encoding) => new StreamWriter(stream, encoding, WriterBufferSize);

        public static Action<Stream> OfBytes(byte[] bytes) => stream => stream.Write(bytes, 0, bytes.Length);

        public static Action<Stream> OfText(string text, Encoding encoding) => OfWriter(writer => writer.Write(text), encoding);

        public static Action<Stream> OfLines(IEnumerable<string> lines, Encoding encoding) => OfWriter(
            writer =>
            {
                foreach (var line in lines)
                {
                    writer.WriteLine(line);
                }
            },
            encoding);

        // A writer is closed only on success. It owns nothing, and an error from its last flush would hide the first one.
        public static Action<Stream> OfWriter(Action<TextWriter> write, Encoding encoding) => stream =>
        {
            var writer = OpenWriter(stream, encoding);
            write(writer);
            writer.Dispose();
        };

        public static Func<Stream, CancellationToken, Task> OfBytesAsync(byte[] bytes) =>
            (stream, token) => stream.WriteAsync(bytes, 0, bytes.Length, token);

        public static Func<Stream, CancellationToken, Task> OfTextAsync(string text, Encoding encoding) => OfWriterAsync(
            async (writer, token) =>
            {
                const int Slice = 32 * 1024;
                for (int done = 0, count; text != null && done < text.Length; done += count)
                {
                    // In the middle of one text, File too throws the plain OperationCanceledException.
                    token.ThrowIfCancellationRequested();
                    count = Math.Min(Slice, text.Length - done);
                    await writer.WriteAsync(text.Substring(done, count)).ConfigureAwait(false);
                }
            },
            encoding);

        public static Func<Stream, CancellationToken, Task> OfLinesAsync(IEnumerable<string> lines, Encoding encoding) => OfWriterAsync(
            async (writer, token) =>
            {
                foreach (var line in lines)
                {
                    Cancellation.Check(token);
                    await writer.WriteLineAsync(line ?? string.Empty).ConfigureAwait(false);
                }
            },
            encoding);

        public static Func<Stream, CancellationToken, Task> OfWriterAsync(Func<TextWriter, CancellationToken, Task> write, Encoding encoding) =>
            async (stream, token) =>
            {
                var writer = OpenWriter(stream, encoding);
                await write(writer, token).ConfigureAwait(false);
                writer.Dispose();
            };
    }
}
