using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Paths;
using SafeWrite.Analyzers.Shell;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW014.</summary>
internal static class RedirectedIntoInput
{
    public static Finding? Check(FileEvent happened, RuleContext context) => happened.Effect switch
    {
        Effect.Program => InScript(happened, (Command)happened.Operands[0], context.Flow),
        Effect.Truncate => InPipe(happened, context.Flow),
        _ => null,
    };

    private static Finding? InScript(FileEvent start, Command command, MethodFlow flow) =>
        CommandText.FileRedirectedIntoItself(command) is not { } file ? null : new Finding(Descriptors.RedirectedIntoInput, flow, start)
        {
            Subject = file,
            Site = command.Words.Select(word => StringIn(word, flow.Body.Declaration, 0)).FirstOrDefault(found => found is not null) ?? start.Site,
        };

    /// <summary>The output of a child that was given the path, and started after it was emptied, goes into it.</summary>
    private static Finding? InPipe(FileEvent write, MethodFlow flow)
    {
        var pulled = flow.In(write.Handle?.Content ?? default).Where(source => source.Number > write.Number).Select(source => source.Cause?.Operands.FirstOrDefault());
        var piped = flow.With(Effect.Program).Select(start => start.Operands[0]).Where(command => command.Sources.Contains(write));
        return pulled.Concat(piped).OfType<Command>().FirstOrDefault(command => CommandText.Mentions(command, write.Path!)) is not { } child
            ? null
            : new Finding(Descriptors.RedirectedIntoInput, flow, write, flow.With(Effect.Program).First(start => start.Operands[0] == child));
    }

    /// <summary>The outermost string of this method that has the redirect in it.</summary>
    private static SyntaxNode? StringIn(Value value, SyntaxNode declaration, int depth)
    {
        var syntax = (value as Concatenation)?.Syntax ?? (value as Constant)?.Syntax;
        if (syntax?.SyntaxTree == declaration.SyntaxTree && Index.Declarations.Around(syntax) == declaration)
        {
            return CommandText.HasRedirect(value) ? syntax : null;
        }

        return value is Opaque || depth > Limits.CallDepth ? null : value.Inputs.Select(part => StringIn(part, declaration, depth + 1)).FirstOrDefault(found => found is not null);
    }
}
