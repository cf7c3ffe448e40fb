namespace SafeWrite.Analyzers.Values;

/// <summary>The patterns of a catalog's <c>scratch</c> lines.</summary>
internal static class Glob
{
    /// <summary>
    /// Whether the pattern matches the path's last segments. <c>*</c> stands for any text, separators included.
    /// </summary>
    public static bool Matches(string pattern, string path)
    {
        pattern = "*/" + PathResolver.NormalizeText(pattern).TrimStart('/').ToUpperInvariant();
        path = "/" + path.ToUpperInvariant();
        int at = 0, star = -1, resume = 0;
        for (var index = 0; index < path.Length;)
        {
            if (at < pattern.Length && pattern[at] == '*')
            {
                (star, resume) = (++at, index);
            }
            else if (at < pattern.Length && pattern[at] == path[index])
            {
                at++;
                index++;
            }
            else
            {
                (at, index) = (star, ++resume);
            }
        }

        return pattern.Skip(at).All(c => c == '*');
    }
}
