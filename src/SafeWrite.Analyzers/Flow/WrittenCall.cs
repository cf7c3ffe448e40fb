using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Index;

namespace SafeWrite.Analyzers.Flow;

/// <param name="Parameter">As declared, so an extension's receiver is its first.</param>
/// <param name="Value">Null where the parameter's default stands in.</param>
internal sealed record WrittenArgument(IParameterSymbol Parameter, SyntaxNode? Value)
{
    /// <summary>Null or the empty string, which name no file and fill none.</summary>
    public bool IsBlank => Value is null
        ? !Parameter.HasExplicitDefaultValue || Parameter.ExplicitDefaultValue is null or ""
        : Value is LiteralExpressionSyntax { Token.Value: null or "" } || Value.IsKind(SyntaxKind.DefaultLiteralExpression);
}

/// <summary>The member that a name stands for, with its operands as syntax.</summary>
internal sealed record WrittenCall(SyntaxNode Syntax, ISymbol Member, SyntaxNode? Receiver, WrittenArgument[] Arguments)
{
    /// <returns>Null unless it is a method or property that the catalog or the project may know.</returns>
    public static WrittenCall? At(Mention mention, Project project, CancellationToken token)
    {
        bool IsKnown(ISymbol member) => member is IMethodSymbol or IPropertySymbol
            && (!member.DeclaringSyntaxReferences.IsEmpty || project.Catalog.EntriesFor((member as IMethodSymbol)?.ReducedFrom ?? member).Length > 0);

        var (syntax, model) = (mention.Call, project.ModelOf(mention.Whole.SyntaxTree));
        var found = model.GetSymbolInfo(syntax, token);
        if (found.Symbol is { } member)
        {
            return !IsKnown(member) ? null
                : member is IMethodSymbol method && mention.Arguments is { } list ? Pair(method, mention, list.Arguments)
                : new(syntax, (member as IMethodSymbol)?.ReducedFrom ?? member, mention.Receiver, []);
        }

        var canRecover = mention.Arguments is not null
            && (found.CandidateSymbols.Any(IsKnown) || (mention.IsQualified && project.OnlyExtensionNamed(mention.Whole.GetLastToken().ValueText) is not null));
        return canRecover && model.GetOperation(syntax, token) is IInvalidOperation invalid && BoundCall.Resolve(invalid, model, project, token) is { } broken
            ? new(syntax, broken.Member, broken.Instance?.Syntax, [.. broken.Arguments.Select(argument => new WrittenArgument(argument.Parameter, argument.Value.Syntax))])
            : null;
    }

    private static WrittenCall Pair(IMethodSymbol method, Mention mention, SeparatedSyntaxList<ArgumentSyntax> written)
    {
        var (declared, skipped) = method.ReducedFrom is { } extension ? (extension, 1) : (method, 0);
        var parameters = declared.Parameters;
        List<WrittenArgument> arguments = skipped == 1 ? [new(parameters[0], mention.Receiver)] : [];
        for (var index = 0; index < written.Count && !parameters.IsEmpty; index++)
        {
            var named = written[index].NameColon?.Name.Identifier.ValueText is { } name ? parameters.FirstOrDefault(parameter => parameter.Name == name) : null;
            arguments.Add(new(named ?? parameters[Math.Min(index + skipped, parameters.Length - 1)], written[index].Expression));
        }

        foreach (var parameter in parameters)
        {
            if (parameter.IsOptional && !arguments.Exists(argument => argument.Parameter.Ordinal == parameter.Ordinal))
            {
                arguments.Add(new(parameter, null));
            }
        }

        return new(mention.Call, declared, skipped == 1 ? null : mention.Receiver, [.. arguments]);
    }
}
