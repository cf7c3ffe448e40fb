using System.Text;

namespace SafeWrite.Analyzers;

/// <summary>Users' text as it may stand in a message: on one line, and short.</summary>
internal static class Excerpt
{
    private const int MaxLength = 80;

    public static string Of(string text)
    {
        var excerpt = new StringBuilder();
        foreach (var c in text.Trim())
        {
            if (excerpt.Length >= MaxLength && !char.IsLowSurrogate(c))
            {
                return excerpt.Append("...").ToString();
            }

            if (!char.IsWhiteSpace(c) && !char.IsControl(c))
            {
                excerpt.Append(c);
            }
            else if (excerpt.Length > 0 && excerpt[^1] != ' ')
            {
                excerpt.Append(' ');
            }
        }

        return excerpt.ToString();
    }
}
