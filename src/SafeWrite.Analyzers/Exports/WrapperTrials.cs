using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Exports;

/// <summary>
/// Walks a method with the arguments that could change what it does to a file: a lazy sequence, a stream that can fail,
/// and each value of a switch.
/// </summary>
internal sealed class WrapperTrials(CompilationContext project, Body body, CancellationToken token)
{
    /// <summary>A line takes one condition, so the first switch that makes a difference is the one that is told.</summary>
    public List<Use> Uses()
    {
        if (project.FlowOf(body, token) is not { } plain)
        {
            return [];
        }

        if (!plain.Events.Any(WrapperEffects.IsChange))
        {
            return UsesIn(plain);
        }

        foreach (var parameter in body.Parameters.Where(parameter => parameter.Type.SpecialType == SpecialType.System_Boolean))
        {
            var (on, off) = (UsesWith(parameter, true), UsesWith(parameter, false));
            if (!WordsOf(on).SequenceEqual(WordsOf(off)))
            {
                return [.. on.Select(use => use with { Condition = (parameter, true) }), .. off.Select(use => use with { Condition = (parameter, false) })];
            }
        }

        return body.Parameters.Any(parameter => CarriesContent(parameter.Type)) ? UsesWith(null, false) : UsesIn(plain);
    }

    private static List<Use> UsesIn(MethodFlow? flow) => flow is { Shortfalls.Count: 0 } ? new WrapperEffects(flow).Uses() : [];

    private static bool CarriesContent(ITypeSymbol type) =>
        KnownTypes.IsDeferredSequence(type) || (KnownTypes.IsChannel(type) && !KnownTypes.IsWriter(type));

    private string[] WordsOf(List<Use> uses) => new MemberLines(body.Symbol, body.Symbol, uses).Lines;

    private List<Use> UsesWith(IParameterSymbol? chosen, bool value) =>
        UsesIn(Evaluator.Analyze(project, body, token, (parameter, builder, frame) =>
            SymbolEqualityComparer.Default.Equals(parameter, chosen) ? new Constant(value) : Content(parameter.Type, builder, frame)));

    /// <summary>Its event stands at the declaration, by which <see cref="WrapperEffects"/> knows the caller's content.</summary>
    private Value? Content(ITypeSymbol type, FlowBuilder builder, Frame frame)
    {
        if (KnownTypes.IsDeferredSequence(type))
        {
            var deferred = new FileEvent(Effect.Defer, frame, body.Declaration) { Path = builder.Resolve(builder.Unknown([])), IsStreaming = true };
            return new Sequence([builder.Record(deferred)], []);
        }

        return CarriesContent(type)
            ? new StreamWrapper([], owns: false, builder.Record(new FileEvent(Effect.Stream, frame, body.Declaration)))
            : null;
    }
}
