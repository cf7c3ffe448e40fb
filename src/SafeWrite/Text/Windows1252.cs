namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Text;

    /// <summary>
    /// The code page assumed for text that is not Unicode. It gives every byte a character of its own, so the bytes of any
    /// other code page come back unchanged too. .NET has it only through a provider that netstandard lacks.
    /// </summary>
    internal sealed class Windows1252 : Encoding
    {
        private const int TableStart = 0x80;

        private const string Table =
            "\u20AC\u0081\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\u008D\u017D\u008F"
            + "\u0090\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\u009D\u017E\u0178";

        public override string WebName => "windows-1252";

        public override int GetByteCount(char[] chars, int index, int count) => count;

        public override int GetCharCount(byte[] bytes, int index, int count) => count;

        public override int GetMaxByteCount(int charCount) => charCount;

        public override int GetMaxCharCount(int byteCount) => byteCount;

        public override int GetBytes(char[] chars, int charIndex, int charCount, byte[] bytes, int byteIndex)
        {
            for (var i = 0; i < charCount; i++)
            {
                var character = chars[charIndex + i];
                var isLatin1 = character <= 0xFF && !IsInTable(character);
                var index = isLatin1 ? 0 : Table.IndexOf(character);
                if (index < 0)
                {
                    throw new EncoderFallbackException($"It has no character U+{(int)character:X4}.");
                }

                bytes[byteIndex + i] = (byte)(isLatin1 ? character : TableStart + index);
            }

            return charCount;
        }

        public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex)
        {
            for (var i = 0; i < byteCount; i++)
            {
                var value = bytes[byteIndex + i];
                chars[charIndex + i] = IsInTable(value) ? Table[value - TableStart] : (char)value;
            }

            return byteCount;
        }

        private static bool IsInTable(int value) => value >= TableStart && value < TableStart + Table.Length;
    }
}
