using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>The code that only serves to name a temp file, and the variables that go with it.</summary>
/// <param name="Declarations">With the assignments, for a member.</param>
/// <param name="Mentions">The uses of what they declare, none of which may stay.</param>
internal sealed record TempName(IReadOnlyList<SyntaxNode> Declarations, IReadOnlyList<SyntaxNode> Mentions)
{
    /// <summary>Null if making the name does more than that, or if others can know it and look for the file after a crash.</summary>
    public static TempName? Of(RepairContext context, ExpressionSyntax temp) => context.Model.SymbolOf(temp) switch
    {
        ILocalSymbol local => OfLocal(context, local, Statements.MemberOf(temp)),
        IFieldSymbol or IPropertySymbol => OfMember(context, context.Model.SymbolOf(temp)!),
        _ => temp is BinaryExpressionSyntax or InterpolatedStringExpressionSyntax or InvocationExpressionSyntax && context.IsPure(temp)
            ? new([], [])
            : null,
    };

    private static TempName? OfLocal(RepairContext context, ILocalSymbol temp, SyntaxNode scope)
    {
        List<SyntaxNode> dead = [];
        List<SyntaxNode> gone = [];
        var pending = new Queue<ILocalSymbol>([temp]);
        while (pending.Count > 0)
        {
            var local = pending.Dequeue();
            var value = context.Model.OnlyValueOf(local);
            var mentions = context.Model.Mentions(local, scope).ToList();
            var unused = local.Is(temp) || mentions.All(mention => dead.Any(declaration => declaration.Contains(mention)));
            if (unused && value?.Parent?.Parent?.Parent?.Parent is LocalDeclarationStatementSyntax { Declaration.Variables.Count: 1 } declaration
                && !dead.Contains(declaration) && context.IsDroppable(value))
            {
                dead.Add(declaration);
                gone.AddRange(mentions);
                foreach (var input in value.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>()
                    .Select(name => context.Model.SymbolOf(name)).OfType<ILocalSymbol>())
                {
                    pending.Enqueue(input);
                }
            }
        }

        return dead.Count > 0 ? new(dead, gone) : null;
    }

    /// <summary>Whether the declaration holds nothing but the one name: no other variable, attribute or documentation.</summary>
    private static bool CanGoWhole(MemberDeclarationSyntax declaration)
    {
        var declaresOneName = declaration is PropertyDeclarationSyntax or FieldDeclarationSyntax { Declaration.Variables.Count: 1 };
        var isAnnotated = declaration.AttributeLists.Count > 0 || declaration.GetLeadingTrivia().Any(trivia => trivia.HasStructure);
        return declaresOneName && !isAnnotated;
    }

    private static TempName? OfMember(RepairContext context, ISymbol member)
    {
        if (member is not { DeclaredAccessibility: Accessibility.Private, DeclaringSyntaxReferences: [var reference] })
        {
            return null;
        }

        // Another part of the type, or code that #if hides, may use the member too.
        if (member.ContainingType.DeclaringSyntaxReferences is not [var owner] || Directives.AnyIn(owner.GetSyntax()))
        {
            return null;
        }

        if (Statements.MemberOf(reference.GetSyntax()) is not MemberDeclarationSyntax declaration || !CanGoWhole(declaration))
        {
            return null;
        }

        var mentions = context.Model.Mentions(member, owner.GetSyntax()).ToList();
        var assignments = mentions.Select(mention => mention.Qualified())
            .Where(mention => Code.Declarations.IsAssigned(mention))
            .Select(mention => mention.Parent as AssignmentExpressionSyntax).ToList();
        return context.IsDroppable(declaration)
            && assignments.All(assignment => assignment?.Parent is ExpressionStatementSyntax && context.IsDroppable(assignment.Right))
            ? new([declaration, .. assignments.Select(assignment => assignment!.Parent!)], mentions)
            : null;
    }
}
