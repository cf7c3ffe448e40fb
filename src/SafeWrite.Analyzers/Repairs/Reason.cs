using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Repairs;

/// <summary>Why a repair is not proven.</summary>
/// <param name="Name">As the docs and the diagnostic's properties give it.</param>
/// <param name="Text">What the message says of the code.</param>
/// <param name="Guess">What a repair must assume in order to go ahead. Null where there is none to offer.</param>
/// <param name="RisksFinishedContent">A wrong guess loses content that was complete, so this one is named before any other.</param>
internal sealed record Reason(string Name, string Text, string? Guess, bool RisksFinishedContent = false)
{
    public Obstacle At(SyntaxNode place) => new(this, place);

    public Obstacle At(Activity activity) => new(this, activity.Syntax);

    public Obstacle At(FileEvent happened) => new(this, happened.Site);

    /// <summary>At the first of the places; null if there is none.</summary>
    public Obstacle? AtAny(IEnumerable<SyntaxNode?> places) => places.OfType<SyntaxNode>().Select(At).FirstOrDefault();
}

/// <summary>A reason, with the code that gives it.</summary>
internal record Obstacle(Reason Reason, SyntaxNode Place)
{
    public bool Refuses => Reason.Guess is null;

    /// <summary>The first that refuses the repair, or else the gravest doubt, or else what a suspicion finds.</summary>
    public static Obstacle? Worst(IEnumerable<Obstacle?> obstacles)
    {
        Obstacle? doubt = null;
        List<Suspicion> suspicions = [];
        foreach (var obstacle in obstacles)
        {
            switch (obstacle)
            {
                case Suspicion suspicion:
                    suspicions.Add(suspicion);
                    break;
                case { Refuses: true }:
                    return obstacle;
                case { Reason.RisksFinishedContent: true } when doubt?.Reason.RisksFinishedContent != true:
                    doubt = obstacle;
                    break;
                default:
                    doubt ??= obstacle;
                    break;
            }
        }

        return doubt ?? suspicions.Select(suspicion => suspicion.Search()).FirstOrDefault(found => found is not null);
    }
}

/// <summary>
/// A search of the whole project for a doubt, which is made only for a repair that would otherwise be proven. Until it is
/// made, it counts as code that was not checked.
/// </summary>
internal sealed record Suspicion(SyntaxNode Place, Func<Obstacle?> Search) : Obstacle(Doubts.TooMuchCode, Place);
