using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>
/// Gives a handle to a file's stream that the pass did not see opened, in a method that sets a stream's length. Such a
/// method can destroy a file without ever naming it.
/// </summary>
internal sealed class AdoptedStreams(FlowBuilder builder)
{
    private static readonly string[] Cutting = [nameof(Stream.SetLength)];
    private static readonly string[] Opening = [nameof(FileStream), nameof(File), nameof(FileInfo.OpenWrite)];

    private static readonly OpenMode Mode = OpenMode.For(Effect.OpenWithoutTruncating) with { Access = FileAccess.ReadWrite };

    public void Adopt(Argument stream, Frame frame, SyntaxNode use)
    {
        if (builder.IsValueOnly || frame.Caller is not null || builder.HandlesOf(stream.Value).Count > 0
            || SourceOf(stream.Value) is not { } source
            || !TreeNames.Mentions(frame.Body.Declaration, Cutting) || !GivesFile(source, stream.Type))
        {
            return;
        }

        var path = PathResolver.Resolve(new Term(source, []), []);
        var opening = new FileEvent(Effect.OpenWithoutTruncating, frame, use) { Path = path, PathSyntax = stream.Operation?.Syntax };
        var handle = builder.Open(opening, Mode);
        builder.Hold(stream.Value, handle);

        // Whoever opened it answers for closing it.
        builder.Record(Effect.HandleEscapes, handle, frame, use);
    }

    /// <summary>A parameter has none: its callers show what it is.</summary>
    private static ISymbol? SourceOf(Value stream) => stream switch
    {
        Term { Head: ISymbol member and (IFieldSymbol or IPropertySymbol) } when Solution.Has(member) => member,
        Opaque { Maker: { } helper } when Solution.Has(helper) => helper,
        _ => null,
    };

    private bool GivesFile(ISymbol source, ITypeSymbol? type)
    {
        var project = builder.Project;
        var makers = source.DeclaringSyntaxReferences.Select(declared => declared.GetSyntax(builder.Token))
            .Concat(source is IMethodSymbol ? [] : project.Assignments.To(source).Select(place => place.Parent!));
        return type?.Name == nameof(FileStream)
            || makers.Any(maker => project.Owns(maker) && TreeNames.Mentions(maker, Opening));
    }
}
