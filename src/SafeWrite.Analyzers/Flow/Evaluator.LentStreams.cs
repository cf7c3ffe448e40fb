using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

// This part: the stream that a safe write lends to its callback. It leads to a new file, which is closed when the
// callback returns.
internal sealed partial class Evaluator
{
    /// <summary>Only a writer that the callback makes, and that no <c>using</c> takes charge of, can be left unfinished.</summary>
    private static bool MayLeaveWriterOpen(Closure callback) =>
        callback.Lambda.Syntax.DescendantNodes().OfType<LocalDeclarationStatementSyntax>().Any(local =>
            local.UsingKeyword.RawKind == 0
            && local.DescendantNodes().OfType<SimpleNameSyntax>().Any(name => WriteBuffer.IsNamed(name.Identifier.ValueText)));

    /// <returns>False where the call lends the callback no stream, or nothing depends on it.</returns>
    private bool TryRunWithLentStream(Call call, Value callback, Frame frame)
    {
        if (builder.IsValueOnly || callback is not Closure closure
            || !KnownTypes.IsIn(call.Member.ContainingType, nameof(SafeWrite)) || !MayLeaveWriterOpen(closure))
        {
            return false;
        }

        var parameters = closure.Lambda.Symbol.Parameters;
        if (parameters.LastOrDefault(parameter => KnownTypes.IsStream(parameter.Type)) is not { } output)
        {
            return false;
        }

        var opening = new FileEvent(Effect.Create, frame, call.Syntax)
        {
            Path = builder.Resolve(builder.Unknown([], traits: PathTraits.Fresh | PathTraits.Random)),
            PathSyntax = call.Named("path")?.Operation?.Syntax,
        };
        var stream = builder.Open(opening, OpenMode.For(Effect.Create));
        var arguments = parameters.Select(parameter => parameter.Ordinal == output.Ordinal ? stream : builder.Unknown([]));
        Run(closure, [.. arguments], call.Syntax, frame);
        builder.Record(Effect.Close, stream, frame, call.Syntax);
        return true;
    }
}
