namespace SafeWrite.Analyzers.Rules;

/// <summary>What one rule says of one event: a finding, an exemption, or neither where its trigger is not met.</summary>
internal readonly record struct Ruling(Finding? Finding, Exemption? Exemption)
{
    public static Ruling NotTriggered => default;

    /// <summary>The hazard is there, and the exemption keeps it from being a warning.</summary>
    public static Ruling Suggest(Finding finding, Exemption reason) =>
        new(finding with { Severity = DiagnosticSeverity.Info, HasNothingAtStake = true }, reason);

    public static implicit operator Ruling(Finding finding) => new(finding, null);

    public static implicit operator Ruling(Exemption exemption) => new(null, exemption);
}

/// <summary>What all the rules together say of one event.</summary>
/// <param name="Finding">That of the most specific rule that objects.</param>
/// <param name="Exemptions">Those of the rules before it, or of all.</param>
internal sealed record Verdict(Finding? Finding, List<(DiagnosticDescriptor Rule, Exemption Exemption)> Exemptions)
{
    /// <summary>The finding would be a warning, but for a guess from a name.</summary>
    public bool IsLoweredByName { get; init; }
}
