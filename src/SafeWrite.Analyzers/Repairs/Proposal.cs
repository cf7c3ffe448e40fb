using Microsoft.CodeAnalysis.Text;

namespace SafeWrite.Analyzers.Repairs;

/// <summary>From the most to the least that can be done without a person.</summary>
internal enum Confidence
{
    /// <summary>Every operation in the affected code is of a kind known to keep the promise.</summary>
    Proven,

    /// <summary>It rests on a guess about intent, which its title names.</summary>
    NeedsReview,
    Refused,
}

/// <summary>One way to repair a finding, and how far it can be trusted.</summary>
internal sealed record Proposal
{
    private Proposal(Repair? repair, Obstacle? obstacle) => (Repair, Obstacle) = (obstacle is { Refuses: true } ? null : repair, obstacle);

    /// <summary>Null if it is refused.</summary>
    public Repair? Repair { get; }

    /// <summary>Null if it is proven.</summary>
    public Obstacle? Obstacle { get; }

    public Confidence Confidence => Obstacle is null ? Confidence.Proven : Obstacle.Refuses ? Confidence.Refused : Confidence.NeedsReview;

    /// <summary>What the light bulb shows.</summary>
    public string Title => Obstacle is null ? Repair!.Title : $"{Repair!.Title} (review: assumes that {Obstacle.Reason.Guess})";

    public static implicit operator Proposal(Obstacle refusal) => new(null, refusal);

    public static Proposal Of(Repair repair, IEnumerable<Obstacle?> obstacles) => new(repair, Obstacle.Worst(obstacles));

    /// <summary>One repair that makes all of these edits, and is as sure as the least sure of them.</summary>
    public static Proposal Together(IReadOnlyList<Proposal> proposals)
    {
        var parts = proposals.SelectMany(proposal => proposal.Repair?.Parts ?? []).Select(part => part with { Companions = [] }).ToList();
        var repair = parts is [var first, ..] ? first with { Companions = [.. parts.Skip(1)] } : null;
        return new(repair, Obstacle.Worst(proposals.Select(proposal => proposal.Obstacle)));
    }

    /// <summary>The same repair, with more to say against it.</summary>
    public Proposal Despite(params IEnumerable<Obstacle?> obstacles) => new(Repair, Obstacle.Worst(obstacles.Prepend(Obstacle)));

    /// <summary>The same repair, relying only on these statements and on the text that it changes.</summary>
    public Proposal ConfinedTo(TextSpan code)
    {
        var spans = Repair!.Changes.Select(change => change.Span).Append(code).ToList();
        var territory = TextSpan.FromBounds(spans.Min(span => span.Start), spans.Max(span => span.End));
        return new(Repair with { Territory = territory }, Obstacle);
    }

    /// <summary>The same repair, as the first step of another finding's.</summary>
    public Proposal AsPreparation() => new(Repair is null ? null : Repair with { IsPreparation = true }, Obstacle);

    /// <summary>The same repair, resting above all on this guess.</summary>
    public Proposal Presuming(Obstacle doubt) => new(Repair, Obstacle.Worst([doubt, Obstacle]));
}
