namespace SafeWrite.Analyzers.Guesses;

/// <summary>A list of words to look for in the names of files and members.</summary>
internal sealed class Words(params string[] words)
{
    private readonly HashSet<string> set = new(words, StringComparer.OrdinalIgnoreCase);

    /// <summary>The runs of letters, split again where a capital follows a small letter.</summary>
    public static IEnumerable<string> Of(string name)
    {
        for (int at = 0, start = 0; at <= name.Length; at++)
        {
            var isLetter = at < name.Length && char.IsLetter(name[at]);
            var startsWord = isLetter && at > start && char.IsUpper(name[at]) && char.IsLower(name[at - 1]);
            if (isLetter && !startsWord)
            {
                continue;
            }

            if (at > start)
            {
                yield return name.Substring(start, at - start);
            }

            start = isLetter ? at : at + 1;
        }
    }

    public bool Has(string word) => set.Contains(word);

    public bool AnyIn(string name) => Of(name).Any(Has);
}
