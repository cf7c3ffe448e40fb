using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Code;

/// <summary>Finds the calls to a body: by its name, and then by symbol.</summary>
internal sealed class Callers(SourceCode code)
{
    /// <summary>The other bodies that call it. Each is bound only when it is asked for.</summary>
    public IEnumerable<SyntaxNode> Of(Body callee, CancellationToken token) =>
        code.Names.NamesOfCallsTo(callee.Declaration).SelectMany(code.Names.Calls)
            .Where(call => call.Declaration != callee.Declaration && Runs(call, callee.Declaration, token))
            .Select(call => call.Declaration).Distinct();

    /// <summary>The calls to the body that stand in one file.</summary>
    public IEnumerable<WrittenCall> In(SyntaxTree file, SyntaxNode callee, CancellationToken token) =>
        code.Names.NamesOfCallsTo(callee).SelectMany(TreeNames.Of(file).Calls).Where(call => Runs(call, callee, token));

    public bool Runs(WrittenCall call, SyntaxNode callee, CancellationToken token) =>
        Fits(call, callee) && CallTargets.MembersOf(call, code, token)
            .Any(member => code.Implementations.BodiesOf(member, body => body == callee).Any());

    /// <summary>False where the call's shape rules the callee out, which spares binding it.</summary>
    private static bool Fits(WrittenCall call, SyntaxNode callee)
    {
        if (call.IsCreation != callee is ConstructorDeclarationSyntax)
        {
            return false;
        }

        if (callee is LocalFunctionStatementSyntax)
        {
            return call.Receiver is null && call.Bodies.Contains(Declarations.OuterOf(callee));
        }

        if (call.Arguments is null || Declarations.ParametersOf(callee)?.Parameters is not { } parameters)
        {
            return true;
        }

        // An extension has an operand more or less, as it is called.
        var slack = Declarations.IsExtension(callee) || Declarations.ExtendedBy(callee) is not null ? 1 : 0;
        var isOpenEnded = parameters.LastOrDefault()?.Modifiers.Count > 0;
        var required = parameters.Count(parameter => parameter.Default is null) - (isOpenEnded ? 1 : 0);
        return call.Count + slack >= required && (isOpenEnded || call.Count - slack <= parameters.Count);
    }
}
