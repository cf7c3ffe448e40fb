namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Text;

    /// <summary>
    /// Decodes and encodes so that nothing is replaced. A byte that cannot be decoded becomes the lone surrogate
    /// U+DC00 plus its value, which no valid text contains, and turns back into that byte.
    /// </summary>
    internal sealed class LosslessCodec
    {
        private const char FirstEscape = '\uDC00';
        private const char LastEscape = '\uDCFF';
        private const int Slice = 16 * 1024;

        private readonly Encoding encoding;
        private readonly MarkingFallback fallback = new MarkingFallback();
        private byte[] encoded = Array.Empty<byte>();
        private bool hasEscaped;

        public LosslessCodec(Encoding encoding)
        {
            this.encoding = (Encoding)encoding.Clone();
            this.encoding.DecoderFallback = fallback;
            this.encoding.EncoderFallback = EncoderFallback.ExceptionFallback;
        }

        public string Name => encoding.WebName;

        public byte[] BytesOf(string text) => encoding.GetBytes(text);

        public string Decode(byte[] bytes, int offset, int count)
        {
            fallback.Reset(spellOut: false);
            var text = encoding.GetString(bytes, offset, count);
            if (!fallback.WasUsed)
            {
                return text;
            }

            // A fallback may not return lone surrogates, and any other marker could also be real text.
            // Decoding again with other markers shows which characters are markers, and for which bytes.
            fallback.Reset(spellOut: true);
            var characters = encoding.GetChars(bytes, offset, count);
            for (var i = 0; i < characters.Length; i++)
            {
                if (characters[i] != text[i])
                {
                    characters[i] = (char)(FirstEscape + MarkingFallback.ByteOf(characters[i]));
                }
            }

            hasEscaped = true;
            return new string(characters);
        }

        public void Encode(string text, Stream output)
        {
            var start = 0;
            for (var i = 0; hasEscaped && i < text.Length; i++)
            {
                if (text[i] >= FirstEscape && text[i] <= LastEscape && (i == 0 || !char.IsHighSurrogate(text[i - 1])))
                {
                    EncodeRun(text, start, i, output);
                    output.WriteByte((byte)(text[i] - FirstEscape));
                    start = i + 1;
                }
            }

            EncodeRun(text, start, text.Length, output);
        }

        private void EncodeRun(string text, int start, int end, Stream output)
        {
            var count = end - start;
            var size = count <= Slice ? encoding.GetMaxByteCount(count) : encoding.GetByteCount(text.Substring(start, count));
            if (encoded.Length < size)
            {
                encoded = new byte[size];
            }

            output.Write(encoded, 0, encoding.GetBytes(text, start, count, encoded, 0));
        }
    }
}
