using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Guesses;

namespace SafeWrite.Analyzers.Facts;

/// <summary>How the code that is given a callback runs it.</summary>
internal enum CallbackStart
{
    Unknown,

    /// <summary>For one item after another, on the caller's thread.</summary>
    InTurn,

    /// <summary>Once, on another thread.</summary>
    OnAnotherThread,
    InParallelLoop,
    OnTimer,
    ForEachRequest,
}

/// <summary>Tells that from the call or event that a lambda or method group is given to.</summary>
internal static class CallbackStarts
{
    public static CallbackStart Of(SyntaxNode callback, SemanticModel model, CancellationToken token)
    {
        if (Functions.EventGiven(callback) is { } handled)
        {
            var isTimer = model.GetSymbolInfo(handled, token).Symbol is IEventSymbol { Name: "Elapsed" } ticks
                && KnownTypes.IsInFramework(ticks.ContainingType);
            return isTimer && !TreeNames.Mentions(Declarations.TypeOrFileAround(callback), ["AutoReset", "Stop"])
                ? CallbackStart.OnTimer
                : CallbackStart.Unknown;
        }

        if (Functions.CallGiven(callback) is not { } call)
        {
            return CallbackStart.Unknown;
        }

        if (HostNames.Routing.Contains(Functions.NameCalledBy(call) ?? ""))
        {
            return CallbackStart.ForEachRequest;
        }

        if (model.GetSymbolInfo(call, token).Symbol is not IMethodSymbol method || !KnownTypes.IsInFramework(method.ContainingType))
        {
            return CallbackStart.Unknown;
        }

        return (method.ContainingType.Name, method.Name) switch
        {
            ("Parallel" or "ParallelEnumerable", _) when RunsOneAtATime(call, model) =>
                KnownTypes.IsTask(method.ReturnType) ? CallbackStart.Unknown : CallbackStart.InTurn,
            ("Parallel", "Invoke") or ("Task", "Run") or ("TaskFactory", "StartNew") or ("ThreadPool" or "Thread", _) =>
                CallbackStart.OnAnotherThread,
            ("Parallel" or "ParallelEnumerable", _) => CallbackStart.InParallelLoop,
            ("Timer", ".ctor") when Repeats(call, model) => CallbackStart.OnTimer,
            ("Enumerable", _) or (_, "ForEach" or "ConvertAll") => CallbackStart.InTurn,
            _ => CallbackStart.Unknown,
        };
    }

    /// <summary>A public method of a controller, or one with a route.</summary>
    public static bool HandlesRequests(SyntaxNode declaration, SemanticModel model, CancellationToken token)
    {
        if (declaration is not MethodDeclarationSyntax method
            || model.GetDeclaredSymbol(method, token) is not { DeclaredAccessibility: Accessibility.Public, IsStatic: false } symbol)
        {
            return false;
        }

        var isRouted = method.AttributeLists.SelectMany(list => list.Attributes)
            .Any(attribute => HostNames.RouteAttributes.Contains(Declarations.NameOfType(attribute.Name) ?? ""));

        // A game or a UI can have a Controller of its own, but hardly a ControllerBase.
        for (var type = symbol.ContainingType.BaseType; type is not null && !isRouted; type = type.BaseType)
        {
            isRouted = HostNames.Controllers.Contains(type.Name) && (!Solution.Has(type) || type.Name == "ControllerBase");
        }

        return isRouted;
    }

    /// <summary>The query or the loop's options set the degree of parallelism to one.</summary>
    private static bool RunsOneAtATime(SyntaxNode call, SemanticModel model)
    {
        if (call is not InvocationExpressionSyntax { ArgumentList.Arguments: var arguments } invocation) return false;
        if (Functions.NameCalledBy(call) == "WithDegreeOfParallelism") return IsOne(arguments.LastOrDefault()?.Expression);
        if (invocation.Expression is MemberAccessExpressionSyntax query && RunsOneAtATime(query.Expression, model)) return true;

        return arguments.Select(argument => CreationOf(argument.Expression, model))
            .SelectMany(options => options?.Initializer?.Expressions ?? default).OfType<AssignmentExpressionSyntax>()
            .Any(setting => setting.Left.ToString() == nameof(ParallelOptions.MaxDegreeOfParallelism) && IsOne(setting.Right));

        bool IsOne(ExpressionSyntax? degree) => degree is not null && model.GetConstantValue(degree).Value is 1;
    }

    /// <summary>An object that is made on the spot, or in a local that nothing else can have changed.</summary>
    private static BaseObjectCreationExpressionSyntax? CreationOf(ExpressionSyntax value, SemanticModel model)
    {
        if (value is not IdentifierNameSyntax name) return value as BaseObjectCreationExpressionSyntax;

        var declared = (model.GetSymbolInfo(name).Symbol as ILocalSymbol)?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        return declared is VariableDeclaratorSyntax { Initializer.Value: BaseObjectCreationExpressionSyntax creation }
            && TreeNames.Find(Functions.Around(declared), name.Identifier.ValueText).Count() == 2 ? creation : null;
    }

    /// <summary>A timer without a period is set again by its callback, and so never overtakes it.</summary>
    private static bool Repeats(SyntaxNode timer, SemanticModel model) =>
        timer is BaseObjectCreationExpressionSyntax { ArgumentList.Arguments: { Count: 4 } arguments }
        && model.GetConstantValue(arguments[3].Expression).Value is not (-1 or 0)
        && !TreeNames.Mentions(arguments[3], [nameof(Timeout.InfiniteTimeSpan), nameof(TimeSpan.Zero)]);
}
