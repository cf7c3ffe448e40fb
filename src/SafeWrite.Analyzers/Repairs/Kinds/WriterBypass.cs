using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>Where code gets at the stream under a writer, and so overtakes what the writer still holds.</summary>
/// <param name="model">Of the writer's file.</param>
/// <param name="writer">The writer's local.</param>
/// <param name="scope">From the statement that makes it to the end of its block.</param>
internal sealed class WriterBypass(SemanticModel model, ILocalSymbol writer, StatementRun scope)
{
    /// <summary>The first statement that can leave content in the writer; null if none does.</summary>
    public SyntaxNode? FirstUse => scope.Members.Skip(1).FirstOrDefault(statement => NamesIn(statement).Any(IsWriter));

    /// <summary>The uses of the stream from that statement on.</summary>
    /// <param name="usesOfFile">Those that the flow knows; in a callee there are none.</param>
    public IEnumerable<SyntaxNode> Among(IEnumerable<SyntaxNode> usesOfFile)
    {
        var below = NamesIn(scope.First).Where(name => !IsWriter(name) && KnownTypes.IsChannel(model.GetTypeInfo(name).Type))
            .Select(model.SymbolOf).Where(symbol => symbol is not ITypeSymbol).ToList();
        return
            from statement in scope.Members.SkipWhile(statement => statement != FirstUse)
            from name in NamesIn(statement)
            where IsBaseStream(name) || below.Exists(model.SymbolOf(name).Is) || (usesOfFile.Contains(name) && !LeadsToWriter(name))
            where !OpenFile.IsFlush(name) && !IsClosing(name)
            select name;
    }

    private static IEnumerable<IdentifierNameSyntax> NamesIn(SyntaxNode code) =>
        code.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>();

    private static string? MemberAfter(SyntaxNode name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access when access.Expression == name => access.Name.Identifier.ValueText,
        ConditionalAccessExpressionSyntax access => access.WhenNotNull.GetFirstToken().GetNextToken().ValueText,
        _ => null,
    };

    private static bool IsClosing(SyntaxNode name) =>
        OpenFile.IsNullTest(name.Parent) || (MemberAfter(name) is { } member && KnownTypes.IsDisposal(member));

    private bool IsWriter(IdentifierNameSyntax name) => name.Identifier.ValueText == writer.Name && writer.Is(model.SymbolOf(name));

    private bool IsBaseStream(IdentifierNameSyntax name) => IsWriter(name) && MemberAfter(name) == nameof(StreamWriter.BaseStream);

    /// <summary>It is the writer, or was made from it, as an outer writer or an archive's entry is.</summary>
    private bool LeadsToWriter(IdentifierNameSyntax name)
    {
        if (IsWriter(name)) return true;

        var declared = model.SymbolOf(name)?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        return declared is VariableDeclaratorSyntax or LocalFunctionStatementSyntax && scope.Contains(declared)
            && declared.Span.End <= name.SpanStart && NamesIn(declared).Any(LeadsToWriter);
    }
}
