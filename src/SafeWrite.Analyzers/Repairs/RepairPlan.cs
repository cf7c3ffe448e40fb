using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Repairs;

/// <summary>The proposals for one finding. The build's message and the fix both come from it, so they cannot disagree.</summary>
internal sealed class RepairPlan(RepairContext context)
{
    /// <summary>The most thorough first. Each is worked out only when it is asked for.</summary>
    public IEnumerable<Proposal> Proposals => RepairTable.For(context);

    /// <summary>The first that is proven, or else the first that needs review, or else the first refusal.</summary>
    public Proposal Best
    {
        get
        {
            Proposal? best = null;
            foreach (var proposal in Proposals)
            {
                best = proposal.Confidence >= best?.Confidence ? best : proposal;
                if (best!.Confidence == Confidence.Proven)
                {
                    break;
                }
            }

            return best ?? (context.UsesFileSystem ? Refusals.BypassesFileSystem : Refusals.NoRepairFits).At(context.Site);
        }
    }

    /// <summary>What the diagnostic says about its fix.</summary>
    /// <param name="accepted">The least sure repair that a bulk fix applies in this project.</param>
    public FixNote Note(Confidence accepted)
    {
        var best = Best;
        if (best is { Repair.Wrapper.Method.Name: var wrapper, Obstacle: null })
        {
            return new FixNote(null, null, $". The write is in another project, where the fix repairs '{wrapper}' if it can.");
        }

        if (best.Obstacle is not { Reason: var reason, Place: var place })
        {
            return new FixNote(best.Confidence.ToString(), null, "");
        }

        var cause = reason.Text + Whereabouts(place);
        var sentence = best.Confidence switch
        {
            Confidence.Refused => $"No automatic fix: {cause}.",
            var confidence when confidence > accepted => $"No automatic fix: {cause}. One that needs review is offered.",
            _ => $"The fix needs review: {cause}.",
        };
        return new FixNote(best.Confidence.ToString(), reason.Name, ". " + sentence);
    }

    private string Whereabouts(SyntaxNode place)
    {
        var (there, here) = (place.GetLocation().GetMappedLineSpan(), context.Site.GetLocation().GetMappedLineSpan());
        var line = there.StartLinePosition.Line + 1;
        if (place.SyntaxTree != context.Site.SyntaxTree)
        {
            return $" ({Excerpt.Of(there.Path.Substring(there.Path.LastIndexOfAny(['/', '\\']) + 1))}, line {line})";
        }

        return there.StartLinePosition.Line == here.StartLinePosition.Line ? "" : $" (line {line})";
    }
}
