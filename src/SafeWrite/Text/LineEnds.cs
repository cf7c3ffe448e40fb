namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Runtime.CompilerServices;

    /// <summary>Gives each line that a transform returns the end that it was read with, in a file that mixes them.</summary>
    internal sealed class LineEnds
    {
        // Past this budget only a transform that streams keeps unusual ends, which is the only kind a huge file can have.
        private const int MostRememberedCharacters = 2 * 1024 * 1024;
        private const int CostOfEntry = 32;
        private const int FarthestBlankLine = 64;

        private readonly byte[] usual;
        private readonly List<KeyValuePair<string, byte[]>> read = new List<KeyValuePair<string, byte[]>>();
        private readonly Dictionary<string, int> positions = new Dictionary<string, int>(new ByIdentity());
        private int budget = MostRememberedCharacters;
        private int indexed;
        private int next;
        private bool mixed;
        private string latestLine;
        private byte[] latestEnd;
        private bool latestIsUnanswered;

        public LineEnds(byte[] usual)
        {
            this.usual = usual;
        }

        /// <summary>Notes a line as it is read. The last line of a file may have no end.</summary>
        public void Add(string line, byte[] end)
        {
            latestLine = line;
            latestEnd = end ?? usual;
            latestIsUnanswered = true;
            mixed |= latestEnd != usual;
            if (line.Length < budget)
            {
                read.Add(new KeyValuePair<string, byte[]>(line, latestEnd));
                budget -= line.Length + CostOfEntry;
            }
        }

        /// <summary>A line keeps its own end. A changed one takes that of the line just read, and an added one the usual.</summary>
        public byte[] For(string line)
        {
            var answersLatest = latestIsUnanswered;
            latestIsUnanswered = false;
            if (!mixed)
            {
                next = read.Count;
                return usual;
            }

            if (answersLatest && ReferenceEquals(line, latestLine))
            {
                next = read.Count;
                return latestEnd;
            }

            var position = string.IsNullOrEmpty(line) ? FindBlank() : Find(line);
            if (position >= 0)
            {
                next = position + 1;
                return read[position].Value;
            }

            return answersLatest || ReferenceEquals(line, latestLine) ? latestEnd : usual;
        }

        /// <summary>All blank lines are one string, so the first after the line last returned is taken.</summary>
        private int FindBlank() =>
            next >= read.Count ? -1 : read.FindIndex(next, Math.Min(FarthestBlankLine, read.Count - next), entry => entry.Key.Length == 0);

        private int Find(string line)
        {
            for (; indexed < read.Count; indexed++)
            {
                positions[read[indexed].Key] = indexed;
            }

            return positions.TryGetValue(line, out var position) ? position : -1;
        }

        private sealed class ByIdentity : IEqualityComparer<string>
        {
            public bool Equals(string first, string second) => ReferenceEquals(first, second);

            public int GetHashCode(string text) => RuntimeHelpers.GetHashCode(text);
        }
    }
}
