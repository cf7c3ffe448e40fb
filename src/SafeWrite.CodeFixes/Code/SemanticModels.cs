using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace SafeWrite.CodeFixes.Code;

/// <summary>The models of other files. Roslyn makes a new one at each request, which binds everything again.</summary>
internal static class SemanticModels
{
    // Models that were reached from one another share a table, which lives as long as any of them is in use.
    private static readonly ConditionalWeakTable<SemanticModel, ConcurrentDictionary<SyntaxTree, SemanticModel>> Families = new();

    public static SemanticModel For(this SemanticModel model, SyntaxNode node)
    {
        if (node.SyntaxTree == model.SyntaxTree)
        {
            return model;
        }

        var family = Families.GetValue(model, first => new() { [first.SyntaxTree] = first });
        var other = family.GetOrAdd(node.SyntaxTree, tree => model.Compilation.GetSemanticModel(tree));
        Families.GetValue(other, _ => family);
        return other;
    }
}
