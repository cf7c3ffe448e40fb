using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>The other half of a hazard, as a diagnostic shows it.</summary>
internal sealed class RelatedPlace(FileEvent other)
{
    /// <summary>Roslyn's locations have no text, so the label of the related one is a property of the diagnostic.</summary>
    public const string LabelKey = "RelatedLocation";

    public Location Location => other.Site.GetLocation();

    public string Label => $"{Noun} is here";

    public string Sentence => $"{Noun} is at {FileAndLine}";

    public string FileAndLine
    {
        get
        {
            var place = Location.GetMappedLineSpan();
            return $"{place.Path.Substring(place.Path.LastIndexOfAny(['/', '\\']) + 1)}:{place.StartLinePosition.Line + 1}";
        }
    }

    private string Noun => other.Effect switch
    {
        Effect.Read or Effect.Defer or Effect.HandleRead => "The read",
        Effect.Exists => "The test",
        Effect.ExternalRead or Effect.Fetch or Effect.Launch => "The source",
        _ => other.Writes ? "The write" : "The other use",
    };
}
