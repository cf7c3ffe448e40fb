using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Repairs.Syntax;

/// <summary>An invocation or an object creation, with its arguments by parameter rather than by position.</summary>
internal sealed class CallSite
{
    private readonly SemanticModel model;
    private readonly List<IArgumentOperation> arguments;

    private CallSite(SemanticModel model, ExpressionSyntax syntax, IMethodSymbol method, IEnumerable<IArgumentOperation> arguments) =>
        (this.model, Syntax, Method, this.arguments) = (model, syntax, method,
            [.. arguments.Where(argument => argument.ArgumentKind == ArgumentKind.Explicit)]);

    public ExpressionSyntax Syntax { get; }

    public IMethodSymbol Method { get; }

    public string Name => Method.Name;

    public string TypeName => Method.ContainingType.FullName();

    public bool IsOfFile => TypeName == "System.IO.File";

    public bool IsOfAbstractFile => TypeName == Abstractions.Prefix + "IFile";

    public bool TakesSpan => Method.Parameters.Any(parameter => parameter.Type.Name is "ReadOnlySpan" or "ReadOnlyMemory");

    public bool IsOfFileInfo => TypeName is "System.IO.FileInfo" or "System.IO.FileSystemInfo" && Receiver != null;

    /// <summary>The object that the method is called on, for an extension method too.</summary>
    public ExpressionSyntax? Receiver =>
        Syntax is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access }
            && model.SymbolOf(access.Expression) is not ITypeSymbol
            ? access.Expression
            : null;

    /// <summary>Whether it is one of <c>File</c>'s calls that are done with the file when they return.</summary>
    public bool IsOneShotOfFile => (IsOfFile || IsOfAbstractFile) && !KnownTypes.IsChannel(Method.ReturnType);

    /// <summary>The call, with the <c>_ =</c> that stands before it.</summary>
    public ExpressionSyntax WithDiscard =>
        Syntax.Parent is AssignmentExpressionSyntax assignment && model.SymbolOf(assignment.Left) is IDiscardSymbol ? assignment : Syntax;

    public BaseArgumentListSyntax? ArgumentList =>
        (Syntax as InvocationExpressionSyntax)?.ArgumentList ?? (Syntax as BaseObjectCreationExpressionSyntax)?.ArgumentList;

    /// <summary>The arguments as written.</summary>
    public IReadOnlyList<ArgumentSyntax> Arguments => ArgumentList?.Arguments ?? (IReadOnlyList<ArgumentSyntax>)[];

    public static CallSite? At(SemanticModel model, SyntaxNode? node)
    {
        if (node is not (InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax))
        {
            return null;
        }

        return model.GetOperation(node) switch
        {
            IInvocationOperation call => new(model, (ExpressionSyntax)node, call.TargetMethod, call.Arguments),
            IObjectCreationOperation { Constructor: { } constructor } creation => new(model, (ExpressionSyntax)node, constructor, creation.Arguments),
            _ => null,
        };
    }

    public ExpressionSyntax? Argument(int ordinal) => Argument(parameter => parameter.Ordinal == ordinal);

    public ExpressionSyntax? Argument(string name) => Argument(parameter => parameter.Name == name);

    public ExpressionSyntax? ArgumentOfType(string typeName) => Argument(parameter => parameter.Type.Name == typeName);

    /// <summary>The value of an enum argument, or null if it is absent or not a constant.</summary>
    public T? Constant<T>()
        where T : struct, Enum =>
        ArgumentOfType(typeof(T).Name) is { } argument && model.GetConstantValue(argument).Value is int value
            ? (T)Enum.ToObject(typeof(T), value)
            : null;

    /// <summary>The value of a Boolean argument: false if it is absent, null if it is not a constant.</summary>
    public bool? Flag(string name) => Argument(name) is { } argument ? model.GetConstantValue(argument).Value as bool? : false;

    private ExpressionSyntax? Argument(Func<IParameterSymbol, bool> wanted) =>
        arguments.FirstOrDefault(argument => argument.Parameter != null && wanted(argument.Parameter)) is { } found
            ? Arguments.FirstOrDefault(written => written.Span.Contains(found.Syntax.Span))?.Expression ?? Receiver
            : null;
}
