namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Text;

    /// <summary>How a text file is encoded, as far as its bytes tell.</summary>
    internal sealed class TextFormat
    {
        private const int SampleSize = 64 * 1024;

        // UTF-32 LE comes before UTF-16 LE, whose mark is the start of its own.
        private static readonly Encoding[] Marked =
        {
            Encoding.UTF8, Encoding.UTF32, Encoding.Unicode, Encoding.BigEndianUnicode, new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        };

        private TextFormat(Encoding encoding, byte[] mark)
        {
            Codec = new LosslessCodec(encoding);
            Mark = mark;
        }

        public LosslessCodec Codec { get; }

        /// <summary>The byte-order mark, which may be empty.</summary>
        public byte[] Mark { get; }

        public static int MarkLength(byte[] start, int count) => FindMarked(start, count)?.GetPreamble().Length ?? 0;

        /// <summary>A byte-order mark decides; then the declared encoding, if any; then the look of the bytes.</summary>
        public static TextFormat Detect(Stream input, Encoding declared)
        {
            var sample = new byte[(int)Math.Min(SampleSize, Math.Max(input.Length, 4))];
            var count = Blocks.ReadAt(input, 0, sample, 0, sample.Length);
            var marked = FindMarked(sample, count);
            return marked != null
                ? new TextFormat(marked, marked.GetPreamble())
                : new TextFormat(declared ?? GuessUtf16(sample, count) ?? GuessByteEncoding(input, sample), Array.Empty<byte>());
        }

        private static Encoding FindMarked(byte[] start, int count) => Array.Find(Marked, encoding =>
        {
            var mark = encoding.GetPreamble();
            return count >= mark.Length && Blocks.Match(start, 0, mark, mark.Length);
        });

        /// <summary>In UTF-16 the spaces, digits and line ends of any language put zeros on one side of each pair of bytes.</summary>
        private static Encoding GuessUtf16(byte[] sample, int count)
        {
            int little = 0, big = 0, unpairedNewlines = 0;
            for (var i = 0; i + 1 < count; i += 2)
            {
                int first = sample[i], second = sample[i + 1];
                little += first != 0 && second == 0 ? 1 : 0;
                big += first == 0 && second != 0 ? 1 : 0;
                unpairedNewlines += first != 0 && second != 0 && (first == '\n' || second == '\n') ? 1 : 0;
            }

            int most = Math.Max(little, big), least = Math.Min(little, big);
            var likely = count % 2 == 0 && most > 0 && most * 40 >= count && most > 4 * (least + unpairedNewlines);
            return !likely ? null : little > big ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        /// <summary>Judges by the first stretch that is not plain ASCII: UTF-8, unless more of it is invalid than valid.</summary>
        private static Encoding GuessByteEncoding(Stream input, byte[] sample)
        {
            long position = 0;
            while (true)
            {
                var count = Blocks.ReadAt(input, position, sample, 0, sample.Length);
                if (count == 0)
                {
                    return Encoding.UTF8;
                }

                var ascii = CountLeadingAscii(sample, count);
                position += ascii;
                if (ascii < count)
                {
                    break;
                }
            }

            int valid = 0, invalid = 0;
            var text = Encoding.UTF8.GetString(sample, 0, Blocks.ReadAt(input, position, sample, 0, sample.Length));
            foreach (var character in text)
            {
                valid += character > 0x7F && character != '\uFFFD' ? 1 : 0;
                invalid += character == '\uFFFD' ? 1 : 0;
            }

            // A replacement character that really stands in the file is valid UTF-8.
            var spelledOut = CountReplacementCharacters(sample, (int)(input.Position - position));
            return invalid - spelledOut > valid + spelledOut ? new Windows1252() : Encoding.UTF8;
        }

        private static int CountReplacementCharacters(byte[] bytes, int count)
        {
            var found = 0;
            for (var i = 0; i + 2 < count; i++)
            {
                found += bytes[i] == 0xEF && bytes[i + 1] == 0xBF && bytes[i + 2] == 0xBD ? 1 : 0;
            }

            return found;
        }

        private static int CountLeadingAscii(byte[] bytes, int count)
        {
            var i = 0;
            while (i + 8 <= count && (BitConverter.ToUInt64(bytes, i) & 0x8080808080808080UL) == 0)
            {
                i += 8;
            }

            while (i < count && bytes[i] < 0x80)
            {
                i++;
            }

            return i;
        }
    }
}
