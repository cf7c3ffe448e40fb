using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Repairs.Kinds;

namespace SafeWrite.Analyzers.Repairs;

/// <summary>One way to cure one finding, as changes to one file.</summary>
/// <param name="Title">What the light bulb shows.</param>
/// <param name="Tree">The file, which is not the finding's own when the cure lies in a wrapper.</param>
/// <param name="Changes">In order, and without the using directive.</param>
/// <param name="Territory">The code that the repair relies on staying as it is until it is applied.</param>
/// <param name="Import">The using directive that the changes need, which several repairs of a file share.</param>
internal sealed record Repair(string Title, SyntaxTree Tree, IReadOnlyList<TextChange> Changes, TextSpan Territory, TextChange? Import)
{
    /// <summary>It only brings the code into a shape that another repair can cure, and is taken back if none can.</summary>
    public bool IsPreparation { get; init; }

    /// <summary>The names that it declares, which no other repair of the same member may take.</summary>
    public IReadOnlyList<(SyntaxNode Member, string Name)> NewLocals { get; init; } = [];

    /// <summary>The edits to other members, in any file, that are made with this one or not at all.</summary>
    public IReadOnlyList<Repair> Companions { get; init; } = [];

    /// <summary>For a repair with no changes yet: the member of another project whose own repairs make it up.</summary>
    public Wrapper? Wrapper { get; init; }

    public IEnumerable<Repair> Parts => Companions.Prepend(this);

    /// <summary>Whether the two can be applied together, though each was planned without the other.</summary>
    public bool IsIndependentOf(Repair other) => !Territory.IntersectsWith(other.Territory) && !NewLocals.Any(other.NewLocals.Contains);
}
