namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.IO;
    using global::System.Threading;

    /// <summary>Reads a file's lines lazily, as often as asked, and remembers how they ended.</summary>
    internal sealed class LineSource
    {
        private const int BufferSize = 64 * 1024;

        private readonly Stream input;
        private readonly TextFormat format;
        private readonly CancellationToken cancellationToken;
        private readonly byte[] lineFeed;
        private readonly byte[] carriageReturn;
        private readonly byte[] both;
        private readonly long limit;

        public LineSource(Stream input, TextFormat format, CancellationToken cancellationToken)
        {
            this.input = input;
            this.format = format;
            this.cancellationToken = cancellationToken;
            lineFeed = format.Codec.BytesOf("\n");
            carriageReturn = format.Codec.BytesOf("\r");
            both = format.Codec.BytesOf("\r\n");

            var unit = lineFeed.Length;
            Remainder = new byte[(input.Length - format.Mark.Length) % unit];
            limit = input.Length - Remainder.Length;
            Blocks.ReadAt(input, limit, Remainder, 0, Remainder.Length);

            var last = new byte[unit];
            HasFinalNewline = limit == format.Mark.Length
                || (Blocks.ReadAt(input, limit - unit, last, 0, unit) == unit && FindEnd(last, 0, unit, out _) == 0);
            Ends = new LineEnds(FindUsualEnd());
        }

        public LineEnds Ends { get; }

        public bool HasFinalNewline { get; }

        /// <summary>The bytes after the last whole code unit of a cut-off UTF-16 or UTF-32 file. They stay at its end.</summary>
        public byte[] Remainder { get; }

        public IEnumerable<string> Read()
        {
            var buffer = new byte[(int)Math.Min(BufferSize, limit + both.Length)];
            long position = format.Mark.Length;
            int start = 0, searched = 0, filled = 0;
            while (start < filled || position < limit)
            {
                var at = FindEnd(buffer, searched, filled, out var end);

                // A carriage return at the end of the buffer may be the first half of a pair.
                if (position < limit && (end == null || (end == carriageReturn && at + end.Length == filled)))
                {
                    Cancellation.Check(cancellationToken);
                    Buffer.BlockCopy(buffer, start, buffer, 0, filled - start);
                    filled -= start;
                    searched = at - start;
                    start = 0;
                    if (buffer.Length - filled < lineFeed.Length)
                    {
                        Array.Resize(ref buffer, buffer.Length * 2);
                    }

                    var wanted = (int)Math.Min(buffer.Length - filled, limit - position);
                    if (Blocks.ReadAt(input, position, buffer, filled, wanted) != wanted)
                    {
                        throw new EndOfStreamException("The file was cut short while it was being updated.");
                    }

                    position += wanted;
                    filled += wanted;
                    continue;
                }

                var line = format.Codec.Decode(buffer, start, at - start);
                start = searched = at + (end?.Length ?? 0);
                Ends.Add(line, end);
                yield return line;
            }
        }

        private byte[] FindUsualEnd()
        {
            var buffer = new byte[(int)Math.Min(BufferSize, limit + both.Length)];
            int feeds = 0, returns = 0, pairs = 0;
            for (long position = format.Mark.Length; position < limit && feeds + returns + pairs == 0; position += buffer.Length)
            {
                var count = Blocks.ReadAt(input, position, buffer, 0, (int)Math.Min(buffer.Length, limit - position));
                for (var at = FindEnd(buffer, 0, count, out var end); end != null; at = FindEnd(buffer, at + end.Length, count, out end))
                {
                    feeds += end == lineFeed ? 1 : 0;
                    returns += end == carriageReturn ? 1 : 0;
                    pairs += end == both ? 1 : 0;
                }
            }

            if (feeds + returns + pairs == 0)
            {
                return Environment.NewLine == "\n" ? lineFeed : both;
            }

            return pairs >= feeds && pairs >= returns ? both : feeds >= returns ? lineFeed : carriageReturn;
        }

        /// <summary>The index of the next line end; or, with a null end, where the search stopped.</summary>
        private int FindEnd(byte[] buffer, int from, int to, out byte[] end)
        {
            var unit = lineFeed.Length;
#if NETCOREAPP || NETSTANDARD2_1_OR_GREATER
            if (unit == 1)
            {
                var skipped = new ReadOnlySpan<byte>(buffer, from, to - from).IndexOfAny(lineFeed[0], carriageReturn[0]);
                from = skipped < 0 ? to : from + skipped;
            }
#endif

            for (; from + unit <= to; from += unit)
            {
                if (Blocks.Match(buffer, from, lineFeed, unit))
                {
                    end = lineFeed;
                    return from;
                }

                if (Blocks.Match(buffer, from, carriageReturn, unit))
                {
                    end = from + both.Length <= to && Blocks.Match(buffer, from, both, both.Length) ? both : carriageReturn;
                    return from;
                }
            }

            end = null;
            return from;
        }
    }
}
