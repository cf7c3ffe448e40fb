namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.IO;
    using global::System.Text;
    using global::System.Threading;

    /// <summary>Turns a transform of text into one of bytes that changes nothing else.</summary>
    internal static class TextRewrite
    {
        private const int BufferSize = 64 * 1024;

        public static Action<Stream, Stream> Whole(string path, Func<string, string> transform, Encoding declared, CancellationToken cancellationToken) =>
            InFormat(path, declared, (input, output, format) =>
            {
                var length = input.Length - format.Mark.Length;
                if (length > int.MaxValue / 2)
                {
                    throw new IOException($"'{path}' is too long for one string. Use UpdateLines or Update.");
                }

                var bytes = new byte[length];
                var text = format.Codec.Decode(bytes, 0, Blocks.ReadAt(input, format.Mark.Length, bytes, 0, bytes.Length));
                Cancellation.Check(cancellationToken);
                format.Codec.Encode(transform(text) ?? throw ReturnedNull(path), output);
            });

        public static Action<Stream, Stream> ByLine(string path, Func<IEnumerable<string>, IEnumerable<string>> transform, Encoding declared, CancellationToken cancellationToken) =>
            InFormat(path, declared, (input, output, format) =>
            {
                var source = new LineSource(input, format, cancellationToken);
                var buffered = new BufferedStream(output, BufferSize);

                // A line's end is held back until it is known whether the line is the last.
                var end = Array.Empty<byte>();
                foreach (var line in transform(source.Read()) ?? throw ReturnedNull(path))
                {
                    Cancellation.Check(cancellationToken);
                    buffered.Write(end, 0, end.Length);
                    format.Codec.Encode(line ?? string.Empty, buffered);
                    end = source.Ends.For(line);
                }

                if (source.HasFinalNewline)
                {
                    buffered.Write(end, 0, end.Length);
                }

                buffered.Write(source.Remainder, 0, source.Remainder.Length);
                buffered.Flush();
            });

        private static InvalidOperationException ReturnedNull(string path) =>
            new InvalidOperationException($"'{path}' is unchanged: the transform returned null.");

        private static Action<Stream, Stream> InFormat(string path, Encoding declared, Action<Stream, Stream, TextFormat> rewrite) => (input, output) =>
        {
            var format = TextFormat.Detect(input, declared);
            output.Write(format.Mark, 0, format.Mark.Length);
            try
            {
                rewrite(input, output, format);
            }
            catch (EncoderFallbackException error)
            {
                throw new EncoderFallbackException(
                    $"'{path}' is unchanged: the new text cannot be written in its encoding, {format.Codec.Name}. {error.Message} If the file has another encoding, pass that one.",
                    error);
            }
        };
    }
}
