using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Syntax;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>An event's path, as a string that new code can evaluate at another place.</summary>
internal static class SpelledPath
{
    /// <param name="context">The finding.</param>
    /// <param name="happened">An event of the method that the new code goes into.</param>
    /// <param name="at">Where the new code stands.</param>
    /// <param name="since">The code between the two, or more.</param>
    /// <returns>Null where no expression is sure to give the same path there.</returns>
    public static string? Of(RepairContext context, FileEvent happened, SyntaxNode at, params SyntaxNode[] since)
    {
        if (happened.Site.SyntaxTree != at.SyntaxTree || !Statements.MemberOf(at).Contains(happened.Site))
        {
            return null;
        }

        var model = context.ModelOf(at);
        var usable =
            from given in Candidates(happened)
            from path in new[] { given, model.ValueOf(given) }
            where model.GetTypeInfo(path).Type is { SpecialType: SpecialType.System_String } or { Name: nameof(FileInfo) }
                && MeansTheSameAt(model, path, at) && context.IsPure(path) && !IsAssignedIn(context, path, since)
            select DropInCall.PathOf(model, path);
        return usable.FirstOrDefault();
    }

    /// <summary>What the call is given, or else how the callee in the same type spells it.</summary>
    private static IEnumerable<ExpressionSyntax> Candidates(FileEvent happened)
    {
        var given =
            from operand in happened.IsDirect ? [] : happened.Frame.Outermost.Call!.Operands
            where KnownTypes.IsPath(operand.Type) && PathResolver.Resolve(operand.Value, []) == happened.Path
            select operand.Operation?.Syntax;
        var isOnSameObject = happened.Frames.All(frame => frame.This is Term { IsThis: true } && frame.IsAtHome);
        var own = isOnSameObject && happened.PathSyntax?.SyntaxTree == happened.Site.SyntaxTree ? happened.PathSyntax : null;
        return given.Append(own).OfType<ExpressionSyntax>();
    }

    private static bool MeansTheSameAt(SemanticModel model, ExpressionSyntax path, SyntaxNode at) =>
        path.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>().Where(name => name.Qualified() == name).All(name =>
            model.SymbolOf(name) is { } symbol
            && (symbol is not ILocalSymbol || symbol.Locations[0].SourceSpan.End <= at.SpanStart)
            && model.LookupSymbols(at.SpanStart, name: name.Identifier.ValueText).Any(symbol.Is));

    private static bool IsAssignedIn(RepairContext context, ExpressionSyntax path, SyntaxNode[] code)
    {
        var variables = context.ActivitiesOf(path).All.Select(read => read.Variable).ToList();
        return context.ActivitiesOf(code).Of(ActivityKind.ChangesLocal, ActivityKind.ChangesState)
            .Any(change => change.Variable is { } changed && variables.Exists(changed.Is));
    }
}
