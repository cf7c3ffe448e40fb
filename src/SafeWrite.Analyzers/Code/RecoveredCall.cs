using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Code;

/// <summary>A call that does not compile, with the member that it must mean and its operands.</summary>
internal sealed record RecoveredCall(
    ISymbol Member, IOperation? Instance, (IParameterSymbol Parameter, IOperation Value)[] Arguments)
{
    /// <summary>The compiler leaves an implied <c>this</c> out of a call that does not compile.</summary>
    public bool IsOnThis => Instance is null && Member is IMethodSymbol { IsStatic: false, MethodKind: MethodKind.Ordinary };

    /// <summary>The overload that a call would bind to if its unresolved arguments had a type.</summary>
    public static RecoveredCall? Resolve(
        IInvalidOperation invalid, SemanticModel model, SourceCode project, CancellationToken token)
    {
        var written = ((invalid.Syntax as InvocationExpressionSyntax)?.ArgumentList
            ?? (invalid.Syntax as BaseObjectCreationExpressionSyntax)?.ArgumentList)?.Arguments;
        var children = invalid.Children.ToList();
        if (written is not { } arguments || children.Count < arguments.Count || invalid.IsImplicit
            || invalid.Syntax.SyntaxTree != model.SyntaxTree)
        {
            return null;
        }

        var values = arguments.Select(argument =>
            children.LastOrDefault(child => argument.Span.Contains(child.Syntax.Span))).OfType<IOperation>().ToList();
        var instance = children.FirstOrDefault(child =>
            child.Syntax.Span.End <= invalid.Syntax.ChildNodes().First().Span.End);
        if (instance is { Kind: OperationKind.None or OperationKind.Invalid, Syntax: MemberAccessExpressionSyntax }
            && instance.Syntax.Parent == invalid.Syntax)
        {
            instance = instance.Children.FirstOrDefault();
        }

        if (values.Count != arguments.Count)
        {
            return null;
        }

        // The compiler offers no candidates on a receiver without a type, but the name can leave only one.
        var candidates = instance is not null && IsUntyped(instance)
            && invalid.Syntax is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access }
            ? OnUntyped(access.Name.Identifier.ValueText, project, token)
            : values.Exists(IsUntyped)
                ? model.GetSymbolInfo(invalid.Syntax, token).CandidateSymbols.OfType<IMethodSymbol>()
                : [];

        // What could be a stream or a path is taken for a stream, which no rule objects to.
        return candidates.Select(method => Fit(method, instance, arguments, values, model.Compilation))
            .OfType<RecoveredCall>()
            .OrderByDescending(call =>
                call.Arguments.Any(argument => IsUntyped(argument.Value) && KnownTypes.IsStream(argument.Parameter.Type)))
                    .FirstOrDefault();
    }

    private static List<IMethodSymbol> OnUntyped(string name, SourceCode code, CancellationToken token)
    {
        bool HasFile(IMethodSymbol method) =>
            Declarations.Of(method) is not { } body || code.FileUses.HasInView(body, FileAccessKinds.Files, token);
        var found = code.Sites.MayTouch(name) ? code.MembersOfUntyped(name).Where(HasFile).Take(2).ToList() : [];
        return found.Count == 1 ? found : [];
    }

    private static bool IsUntyped(IOperation value) => value.Type?.TypeKind == TypeKind.Error || value is IInvalidOperation;

    private static RecoveredCall? Fit(
        IMethodSymbol method, IOperation? instance, SeparatedSyntaxList<ArgumentSyntax> written, List<IOperation> values,
        Compilation compilation)
    {
        var arguments = new List<(IParameterSymbol, IOperation)>();
        var (declared, skipped) = method.ReducedFrom is { } extension ? (extension, 1) : (method, 0);
        if (skipped == 1 && instance is not null)
        {
            arguments.Add((declared.Parameters[0], instance));
        }

        for (var index = 0; index < values.Count; index++)
        {
            var name = written[index].NameColon?.Name.Identifier.ValueText;
            var position = Math.Min(index + skipped, declared.Parameters.LastOrDefault()?.IsParams == true
                ? declared.Parameters.Length - 1
                : int.MaxValue);
            var parameter = name is null ? declared.Parameters.ElementAtOrDefault(position)
                : declared.Parameters.FirstOrDefault(candidate => candidate.Name == name);
            if (parameter is null
                || (!IsUntyped(values[index]) && !parameter.IsParams && parameter.Type is not ITypeParameterSymbol
                && values[index].Type is { } type && !compilation.ClassifyConversion(type, parameter.Type).IsImplicit))
            {
                return null;
            }

            arguments.Add((parameter, values[index]));
        }

        var needsInstance = !declared.IsStatic
            && declared.MethodKind is not (MethodKind.Constructor or MethodKind.LocalFunction);
        var isOnThis = values.FirstOrDefault()?.Syntax.FirstAncestorOrSelf<ArgumentListSyntax>()?.Parent
            is InvocationExpressionSyntax { Expression: SimpleNameSyntax };
        return arguments.Count < declared.Parameters.Count(parameter => !parameter.IsOptional && !parameter.IsParams)
            || (needsInstance && instance is null && !isOnThis)
            ? null
            : new RecoveredCall(declared, needsInstance ? instance : null, arguments.ToArray());
    }
}
