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
        private const int BytesInSlice = 1024 * 1024;
        private const int CharactersInSlice = 32 * 1024;

        /// <summary>The buffers of a full-sized writer would be most of what a small write allocates.</summary>
        public static StreamWriter OpenWriter(Stream stream, Encoding encoding, int textLength = int.MaxValue) =>
            new StreamWriter(stream, encoding, textLength < WriterBufferSize ? textLength + 1 : WriterBufferSize);

        public static Action<Stream> OfBytes(byte[] bytes) => stream => stream.Write(bytes, 0, bytes.Length);

        public static Action<Stream> OfBytes(byte[] bytes, CancellationToken cancellationToken) => stream =>
            InSlices(bytes.Length, BytesInSlice, (start, count) => stream.Write(bytes, start, count), cancellationToken);

        public static Action<Stream> OfText(string text, Encoding encoding) =>
            OfWriter(writer => writer.Write(text), encoding, text?.Length ?? 0);

        public static Action<Stream> OfText(string text, Encoding encoding, CancellationToken cancellationToken)
        {
            var whole = text ?? string.Empty;
            void Write(TextWriter writer) => InSlices(
                whole.Length, CharactersInSlice, (start, count) => writer.Write(whole.Substring(start, count)), cancellationToken);

            return OfWriter(Write, encoding, whole.Length);
        }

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
        public static Action<Stream> OfWriter(
            Action<TextWriter> write, Encoding encoding, int textLength = int.MaxValue) => stream =>
        {
            var writer = OpenWriter(stream, encoding, textLength);
            write(writer);
            writer.Dispose();
        };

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

        private static void InSlices(int length, int slice, Action<int, int> write, CancellationToken cancellationToken)
        {
            for (int done = 0, count; done < length; done += count)
            {
                // In the middle of its content, File too throws the plain OperationCanceledException.
                cancellationToken.ThrowIfCancellationRequested();
                count = Math.Min(slice, length - done);
                write(done, count);
            }
        }
    }
}
