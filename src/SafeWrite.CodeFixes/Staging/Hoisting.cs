using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Repairs;

namespace SafeWrite.CodeFixes.Staging;

/// <summary>Keeps the order of evaluation when a path moves out of its statement, up into the <c>Stage</c>.</summary>
internal static class Hoisting
{
    /// <summary>Declarations for the operands that must still come first; null if they cannot be moved.</summary>
    public static List<string>? OperandsBefore(RepairDraft draft, ExpressionSyntax path, SyntaxNode statement)
    {
        var model = draft.Model;
        var operands = Evaluation.Preceding(model, path, statement).Where(operand => !operand.IsAssigned() && !model.GetConstantValue(operand).HasValue).ToList();
        var pathIsPure = Evaluation.IsPure(model, path);
        var last = operands.FindLastIndex(operand => Evaluation.IsPure(model, operand)
            ? !pathIsPure && !Evaluation.IsUnchangedBy(model, operand, [path])
            : !Evaluation.IsUnchangedBy(model, path, [operand]) || Groundwork.MayBeIn(model, [operand]));
        List<string> declarations = [];
        foreach (var operand in operands.Take(last + 1).Where(operand => model.SymbolOf(operand) is not (ILocalSymbol or IParameterSymbol) && operand is not ThisExpressionSyntax))
        {
            if (model.GetTypeInfo(operand).Type is not { TypeKind: not TypeKind.Error } type || operand.Ancestors().TakeWhile(outer => outer != statement).Any(outer => outer is VariableDeclarationSyntax { Variables.Count: > 1 }))
            {
                return null;
            }

            var name = draft.Spelling.NewLocal(NameFor(type));
            declarations.Add($"{draft.Spelling.LocalType(type)} {name} = {operand};");
            draft.Edit.ReplaceMoved(operand, name);
        }

        return declarations;
    }

    /// <summary>The last word of the type's name: <c>document</c> for an <c>XmlDocument</c>.</summary>
    private static string NameFor(ITypeSymbol type)
    {
        var word = type.Name.Substring(Math.Max(0, type.Name.ToList().FindLastIndex(char.IsUpper))).ToLowerInvariant();
        return word.Length > 1 && word.All(char.IsLetter) && SyntaxFacts.GetKeywordKind(word) == SyntaxKind.None ? word : "value";
    }
}
