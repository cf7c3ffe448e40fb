using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Staging;

/// <summary>Keeps the order of evaluation when a path moves out of its statement, up into the <c>Stage</c>.</summary>
internal sealed class Hoisting
{
    private readonly RepairDraft draft;
    private readonly SyntaxNode statement;

    public Hoisting(RepairDraft draft, ExpressionSyntax path, SyntaxNode statement)
    {
        (this.draft, this.statement) = (draft, statement);
        var model = draft.Model;
        var earlier = Evaluation.Preceding(model, path, statement)
            .Where(operand => !Declarations.IsAssigned(operand) && !model.GetConstantValue(operand).HasValue).ToList();
        var last = earlier.FindLastIndex(operand => MustPrecede(draft.Context, operand, path));
        Operands = [.. earlier.Take(last + 1)
            .Where(operand => model.SymbolOf(operand) is not (ILocalSymbol or IParameterSymbol) && operand is not ThisExpressionSyntax)];
    }

    /// <summary>The operands that must still come before the path, and so get locals of their own.</summary>
    public IReadOnlyList<ExpressionSyntax> Operands { get; }

    public bool IsPossible => Operands.All(operand =>
        draft.Model.GetTypeInfo(operand).Type is { TypeKind: not TypeKind.Error }
        && !operand.Ancestors().TakeWhile(outer => outer != statement).Any(outer => outer is VariableDeclarationSyntax { Variables.Count: > 1 }));

    /// <summary>Puts names in the operands' places, and gives the declarations.</summary>
    public List<string> Declare() => [.. Operands.Select(Declare)];

    /// <summary>Code that only computes, and that the path neither changes nor depends on, can as well come after it.</summary>
    private static bool MustPrecede(RepairContext context, ExpressionSyntax operand, ExpressionSyntax path) =>
        !context.IsPure(operand) || (!context.IsPure(path) && !context.IsUnchangedBy(operand, [path]));

    /// <summary>The last word of the type's name: <c>document</c> for an <c>XmlDocument</c>.</summary>
    private static string NameFor(ITypeSymbol type)
    {
        var word = Words.Of(type.Name).LastOrDefault()?.ToLowerInvariant() ?? "";
        return word.Length > 1 && SyntaxFacts.GetKeywordKind(word) == SyntaxKind.None ? word : "value";
    }

    private string Declare(ExpressionSyntax operand)
    {
        var type = draft.Model.GetTypeInfo(operand).Type!;
        var name = draft.Spelling.NewLocal(NameFor(type));
        draft.Edit.ReplaceMoved(operand, name);
        return $"{draft.Spelling.LocalType(type)} {name} = {operand};";
    }
}
