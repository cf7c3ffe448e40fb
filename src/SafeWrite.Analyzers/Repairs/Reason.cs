using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Repairs;

/// <summary>Why a repair is not proven.</summary>
/// <param name="Name">As the docs and the diagnostic's properties give it.</param>
/// <param name="Text">What the message says of the code.</param>
/// <param name="Guess">What a repair must assume in order to go ahead. Null where there is none to offer.</param>
internal sealed record Reason(string Name, string Text, string? Guess)
{
    public Obstacle At(SyntaxNode place) => new(this, place);

    public Obstacle At(Activity activity) => new(this, activity.Syntax);

    public Obstacle At(FileEvent happened) => new(this, happened.Site);

    /// <summary>At the first of the places; null if there is none.</summary>
    public Obstacle? AtAny(IEnumerable<SyntaxNode?> places) => places.OfType<SyntaxNode>().Select(At).FirstOrDefault();
}

/// <summary>A reason, with the code that gives it.</summary>
internal sealed record Obstacle(Reason Reason, SyntaxNode Place)
{
    public bool Refuses => Reason.Guess is null;

    /// <summary>The first that refuses the repair, or else the first that casts doubt on it.</summary>
    public static Obstacle? Worst(IEnumerable<Obstacle?> obstacles)
    {
        Obstacle? doubt = null;
        foreach (var obstacle in obstacles)
        {
            if (obstacle is { Refuses: true })
            {
                return obstacle;
            }

            doubt ??= obstacle;
        }

        return doubt;
    }
}
