using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>Gives a parameter of the analysed method a value; null leaves it to stand for any.</summary>
internal delegate Value? Supposition(IParameterSymbol parameter, FlowBuilder builder, Frame frame);

// This part: a member as another project would use it, with no call at hand.
internal sealed partial class Evaluator
{
    /// <summary>What the member gives, in terms of its own parameters and object.</summary>
    /// <param name="project">The code.</param>
    /// <param name="member">A method, property or field.</param>
    /// <param name="place">A body of its type, from which it is taken to be used.</param>
    public static Value ResultOf(CompilationContext project, ISymbol member, Body place)
    {
        var self = new Term(member.ContainingType, []);
        var use = new Call(
            member,
            place.Declaration,
            member.IsStatic ? null : new Argument(null, self, null),
            [.. SymbolNames.ParametersOf(member).Select(parameter => new Argument(parameter, new Term(parameter, []), null))]);
        var evaluator = new Evaluator(new FlowBuilder(project, [], CancellationToken.None), 0);
        return Term.Of(HeadOf(member), use.Values, evaluator.LazyDefinition(use, new Frame(place, self, null, null), Bindings.Empty));
    }
}
