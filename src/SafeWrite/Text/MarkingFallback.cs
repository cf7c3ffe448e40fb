namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Text;

    /// <summary>Decodes each invalid byte as one marker: either a fixed one, or one that spells out the byte.</summary>
    internal sealed class MarkingFallback : DecoderFallback
    {
        private const char FixedMarker = '\uFFFD';
        private const char FirstSpelledMarker = '\uE000';

        private bool spellOut;

        public bool WasUsed { get; private set; }

        public override int MaxCharCount => 4;

        public static int ByteOf(char spelledMarker) => spelledMarker - FirstSpelledMarker;

        public void Reset(bool spellOut)
        {
            this.spellOut = spellOut;
            WasUsed = false;
        }

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Markers(this);

        private sealed class Markers : DecoderFallbackBuffer
        {
            private readonly MarkingFallback owner;
            private byte[] bytes = Array.Empty<byte>();
            private int next;

            public Markers(MarkingFallback owner)
            {
                this.owner = owner;
            }

            public override int Remaining => bytes.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                owner.WasUsed = true;
                bytes = bytesUnknown;
                next = 0;
                return true;
            }

            public override char GetNextChar()
            {
                if (Remaining == 0)
                {
                    return '\0';
                }

                var value = bytes[next++];
                return owner.spellOut ? (char)(FirstSpelledMarker + value) : FixedMarker;
            }

            public override bool MovePrevious()
            {
                if (next == 0)
                {
                    return false;
                }

                next--;
                return true;
            }
        }
    }
}
