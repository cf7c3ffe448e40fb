using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>Gives a catalog line's path the value that the calling code would get by spelling it out itself.</summary>
internal sealed class TemplateValues(FlowBuilder builder, Call call)
{
    /// <summary>The first of the line's alternatives that the call has: one of its operands, or a path made of them.</summary>
    public Argument? Operand(string[] names, Func<Argument, bool> fits) =>
        names.Select(name => PathTemplate.IsSpelledBy(name) ? Spelled(name) : call.Named(name))
            .FirstOrDefault(operand => operand is not null && fits(operand));

    private static int OperandCount(ISymbol symbol) => (symbol.IsStatic ? 0 : 1) + SymbolNames.ParametersOf(symbol).Length;

    private Argument? Spelled(string text)
    {
        // A document that was made empty, or from a stream, remembers no path.
        var hasNoPath = text == $"{{{CatalogEntry.Receiver}}}" && call.Receiver is Instance or StreamWrapper or Handle;
        return !hasNoPath && PathTemplate.Parse(text) is { } template ? new Argument(null, Of(template), null) : null;
    }

    private Value Of(PathTemplate template) =>
        template.Parts.Count == 1 ? Of(template.Parts[0]) : Concatenation.Of([.. template.Parts.Select(Of)]);

    private Value Of(TemplatePart part)
    {
        if (part.Operands is null)
        {
            return new Constant(part.Text);
        }

        Value[] operands = [.. part.Operands.Select(Of)];
        if (part.Text.StartsWith(PathTemplate.FunctionMark, StringComparison.Ordinal))
        {
            return Term.Of(part.Text.Substring(PathTemplate.FunctionMark.Length), operands);
        }

        return part.Text.Contains('.') ? OfMember(part.Text, operands) : call.Named(part.Text)?.Value ?? builder.Unknown([]);
    }

    private Value OfMember(string fullName, Value[] operands)
    {
        var meant = SymbolNames.Find(builder.Project.Compilation, fullName)
            .Where(symbol => symbol is not ITypeSymbol && OperandCount(symbol) == operands.Length).ToList();
        var variables = builder.State.Variables;
        if (meant.FirstOrDefault() is IParameterSymbol first)
        {
            var given = (operands[0] as Instance)?.Creation.Named(first.Name)?.Parameter;
            return Evaluator.ArgumentOf(operands[0], given?.OriginalDefinition ?? first, variables);
        }

        var term = Term.Of(meant.Count == 1 ? meant[0] : new HiddenMember(fullName), operands);
        return variables[term] ?? term;
    }
}
