namespace SafeWrite.Analyzers.Rules;

/// <summary>What a diagnostic says about its fix.</summary>
/// <param name="Confidence">Proven, NeedsReview or Refused; null where no repair was planned.</param>
/// <param name="Reason">The name of the reason why it is not proven.</param>
/// <param name="Sentence">What is added to the message; empty for a proven fix.</param>
internal sealed record FixNote(string? Confidence, string? Reason, string Sentence)
{
    public const string ConfidenceKey = "Fix";
    public const string ReasonKey = "FixReason";

    public static FixNote Unplanned { get; } = new(null, null, "");

    public ImmutableDictionary<string, string?> Properties =>
        ImmutableDictionary<string, string?>.Empty.Add(ConfidenceKey, Confidence).Add(ReasonKey, Reason);
}
