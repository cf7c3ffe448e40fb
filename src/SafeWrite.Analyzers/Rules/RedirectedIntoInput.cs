using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Shell;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW014.</summary>
internal static class RedirectedIntoInput
{
    public static Ruling Check(FileEvent happened, RuleContext context) => happened.Effect switch
    {
        Effect.Program => InScript(happened, (Command)happened.Operands[0], context.Flow),
        Effect.Truncate => InPipe(happened, context.Flow),
        _ => Ruling.NotTriggered,
    };

    private static Ruling InScript(FileEvent start, Command command, MethodFlow flow)
    {
        if (CommandText.FileRedirectedIntoItself(command) is not { } file) return Exemption.NoRedirectIntoInput;

        var script = command.Words.Select(word => StringIn(word, flow.Body.Declaration))
            .FirstOrDefault(found => found is not null);
        return new Finding(Descriptors.RedirectedIntoInput, flow, start) { Subject = file, Site = script ?? start.Site };
    }

    /// <summary>The output of a child that was given the path, and started after it was emptied, goes into it.</summary>
    private static Ruling InPipe(FileEvent write, MethodFlow flow)
    {
        var sources = flow.In(write.Handle?.Content ?? default).Where(source => source.Number > write.Number);
        var piped = flow.With(Effect.Program).Select(start => start.Operands[0])
            .Where(command => command.Sources.Contains(write));
        var children = sources.Select(source => source.Cause?.Operands.FirstOrDefault()).Concat(piped).OfType<Command>()
            .ToList();
        if (children.Count == 0) return Ruling.NotTriggered;

        if (children.Find(command => CommandText.Mentions(command, write.Path!)) is not { } child)
        {
            return Exemption.NoRedirectIntoInput;
        }

        return new Finding(
            Descriptors.RedirectedIntoInput, flow, write, flow.With(Effect.Program)
                .First(start => start.Operands[0] == child));
    }

    /// <summary>The outermost string of this method that has the redirect in it.</summary>
    private static SyntaxNode? StringIn(Value value, SyntaxNode declaration)
    {
        var syntax = (value as Concatenation)?.Syntax ?? (value as Constant)?.Syntax;
        if (syntax?.SyntaxTree == declaration.SyntaxTree && Declarations.Around(syntax) == declaration)
        {
            return CommandText.HasRedirect(value) ? syntax : null;
        }

        return value is Opaque
            ? null
            : value.Inputs.Select(part => StringIn(part, declaration)).FirstOrDefault(found => found is not null);
    }
}
