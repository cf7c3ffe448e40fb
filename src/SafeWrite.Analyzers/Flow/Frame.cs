using Microsoft.CodeAnalysis.FlowAnalysis;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>One activation of a body, or of a lambda in it.</summary>
/// <param name="body">The code that runs.</param>
/// <param name="self">The value of <c>this</c>.</param>
/// <param name="caller">Null in the analysed method and its lambdas.</param>
/// <param name="call">The call in <paramref name="caller"/> that led here.</param>
internal sealed class Frame(Body body, Value self, Frame? caller, Call? call)
{
    public Body Body => body;

    public Value This => self;

    public Frame? Caller => caller;

    public Call? Call => call;

    public int Depth { get; } = caller is null ? 0 : caller.Depth + 1;

    public ControlFlowGraph? Graph { get; init; }

    public bool IsLambda { get; init; }

    /// <summary>The expression behind each flow capture, for when it is assigned to.</summary>
    public Dictionary<CaptureId, IOperation> Captured => field ??= [];

    /// <summary>The frame that the analysed method called directly.</summary>
    public Frame Outermost => caller?.Caller is null ? this : caller.Outermost;

    /// <summary>
    /// Whether the key of a binding is one of this activation's locals, parameters or flow captures, or its result.
    /// </summary>
    public bool Owns(object key) => key switch
    {
        ISymbol variable => SymbolEqualityComparer.Default.Equals(variable.ContainingSymbol, body.Symbol),
        ValueTuple<Frame, CaptureId> capture => capture.Item1 == this,
        _ => key == this,
    };

    /// <summary>The frame of the analysed method, or of a lambda in it.</summary>
    public Frame Root => caller?.Root ?? this;

    /// <summary>It and every frame above it run code of the analysed method's own type.</summary>
    public bool IsAtHome { get; } = caller is null
        || (caller.IsAtHome
            && SymbolEqualityComparer.Default.Equals(body.Symbol.ContainingType, caller.Body.Symbol.ContainingType));

    /// <summary>The call can as well run another implementation.</summary>
    public bool IsOneOfSeveral { get; init; }

    /// <summary>False in a wrapper, which is walked only for what it does to the file that it is given.</summary>
    public bool ShowsOwnFiles { get; init; } = true;

    public bool IsInside(SyntaxNode declaration) => body.Declaration == declaration || caller?.IsInside(declaration) == true;

    /// <summary>The type that a method's type parameter stands for in this activation.</summary>
    public ITypeSymbol Substitute(ITypeSymbol type) =>
        type is ITypeParameterSymbol { DeclaringMethod: not null } parameter && call?.Member is IMethodSymbol method
        && parameter.Ordinal < method.TypeArguments.Length
            ? caller!.Substitute(method.TypeArguments[parameter.Ordinal])
            : type;
}
