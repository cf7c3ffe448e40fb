namespace SafeWrite.Analyzers.Values;

/// <summary>How two paths of one method stand to each other.</summary>
internal enum PathRelation
{
    /// <summary>Nothing shows that they are one file, or two.</summary>
    Unknown,

    Same,

    /// <summary>Some way through the code makes them one file, as with <c>output ?? input</c>.</summary>
    MayBeSame,

    /// <summary>Their text differs, whatever the unknown parts are. A link can still join them.</summary>
    Different,
}

/// <summary>Takes a path apart into the paths that it can be, and compares those pair by pair.</summary>
internal static class PathAlternatives
{
    public static PathRelation Compare(PathKey first, PathKey second)
    {
        if (first == second) return PathRelation.Same;
        if (first.Alternatives is not { } ones || second.Alternatives is not { } others) return PathRelation.Unknown;
        if (ones.Intersect(others).Any()) return PathRelation.MayBeSame;
        return ones.All(one => others.All(other => Differ(one, other))) ? PathRelation.Different : PathRelation.Unknown;
    }

    /// <summary>
    /// Whether one path falls back on the other. Two that merely share an alternative can be chosen together, as in a swap.
    /// </summary>
    public static bool CanBecome(PathKey first, PathKey second) =>
        first.Alternatives is { } ones && second.Alternatives is { } others && ones.Count != others.Count
        && (ones.All(others.Contains) || others.All(ones.Contains));

    /// <returns>Null where they are too many.</returns>
    public static IReadOnlyList<PathKey>? Of(PathKey path)
    {
        var (found, seen, pending) = (new List<PathKey>(), new HashSet<PathKey>(), new Queue<PathKey>([path]));
        while (pending.Count > 0)
        {
            var next = pending.Dequeue();
            var at = Array.FindIndex(next.Parts, part => part is Choice or Term { Head: PathFunctions.Either });
            if (at < 0)
            {
                found.Add(next);
                continue;
            }

            if (WaysOf(next.Parts[at]) is not { } values || seen.Count > Limits.Alternatives * Limits.Alternatives)
            {
                return null;
            }

            foreach (var way in values.Select(value => With(next, at, value)).OfType<PathKey>().Where(seen.Add))
            {
                pending.Enqueue(way);
            }
        }

        return found.Count <= Limits.Alternatives ? found : null;
    }

    /// <summary>The known ends of their file names cannot be the end of one name. Some file systems ignore case.</summary>
    public static bool EndDifferently(PathKey one, PathKey other)
    {
        var (first, second) = (Ending(one), Ending(other));
        return !first.EndsWith(second, StringComparison.OrdinalIgnoreCase)
            && !second.EndsWith(first, StringComparison.OrdinalIgnoreCase);
    }

    private static List<Value>? WaysOf(Value choice) => choice is Term ? [.. choice.Inputs.Take(2)] : Choice.Within(choice);

    private static PathKey? With(PathKey path, int at, Value value) =>
        PathResolver.Resolve(Concatenation.Of([.. path.Parts.Take(at), value, .. path.Parts.Skip(at + 1)]), []);

    private static bool Differ(PathKey one, PathKey other) =>
        IsNewBeside(one, other) || IsNewBeside(other, one) || Extends(one, other) || Extends(other, one)
        || EndDifferently(one, other);

    /// <summary>It has a random part that the other has not.</summary>
    private static bool IsNewBeside(PathKey one, PathKey other) =>
        one.Has(PathTraits.Random) && !other.Has(PathTraits.Random);

    /// <summary>As <c>path + ".bak"</c> does <c>path</c>.</summary>
    private static bool Extends(PathKey longer, PathKey path) => longer.Parts.Length > path.Parts.Length
        && longer.Parts.Take(path.Parts.Length).SequenceEqual(path.Parts)
        && PathKey.TextOf(longer.Parts[^1])?.Any(char.IsLetterOrDigit) == true
        && !longer.Text.Contains("..");

    /// <summary>The known end of the file's name, after a slash if that is the whole name.</summary>
    private static string Ending(PathKey path)
    {
        var text = (path.Parts.Length == 1 ? "/" : "") + PathKey.TextOf(path.Parts[^1]);
        return path.Parts[^1] is Constant ? text.Substring(Math.Max(text.LastIndexOf('/'), 0)).TrimEnd('/') : "";
    }
}
