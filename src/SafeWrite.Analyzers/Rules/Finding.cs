using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Rules;

/// <summary>A hazard, with everything that its diagnostic and its fix need.</summary>
/// <param name="Descriptor">The rule.</param>
/// <param name="Flow">The method.</param>
/// <param name="Event">The damaging event.</param>
/// <param name="Related">The event that it conflicts with, which can be in another method.</param>
/// <param name="Detail">The rule's {1}.</param>
internal sealed record Finding(
    DiagnosticDescriptor Descriptor, MethodFlow Flow, FileEvent Event, FileEvent? Related = null, string Detail = "")
{
    public DiagnosticSeverity Severity { get; init; } = Descriptor.DefaultSeverity;

    /// <summary>Where a callee cuts a file that this method has opened, the opening is what has to change.</summary>
    public SyntaxNode Site { get; init; } = Event is { IsDirect: false, IsZero: false, CutsToNewContent: true, Handle.Opening.IsDirect: true }
        ? Event.Handle.Opening.Site
        : Event.Site;

    /// <summary>The writer that keeps part of the content to itself.</summary>
    public WriteBuffer? Buffer { get; init; }

    /// <summary>The file in danger.</summary>
    public PathKey? Path { get; init; } = Event.Path;

    /// <summary>The rule's {0}, where it is not a path expression.</summary>
    public string? Subject { get; init; }

    /// <summary>False where the analysis knows that any fix would change what the program means.</summary>
    public bool Fixable { get; init; } = Event is not ({ Effect: Effect.SetLength, IsZero: false } or { Handle.IsAdopted: true });

    /// <summary>A guess from a name, or code that was not seen, keeps it from being a warning.</summary>
    public bool IsLowered { get; init; }

    /// <summary>It would be a warning if the file were worth keeping.</summary>
    public bool HasNothingAtStake { get; init; }

    /// <summary>A sentence on what makes it a hazard, where the rule's own message does not say.</summary>
    public string? Evidence { get; init; }

    /// <summary>It is about a run in which two paths are one file. Its fix must also work where they are two.</summary>
    public bool PathsMayDiffer { get; init; }

    /// <summary>The rule whose repairs apply, where that is another.</summary>
    public DiagnosticDescriptor? Shape { get; init; }

    /// <summary>The rule's place in <see cref="RuleOrder"/>; lower is more specific.</summary>
    public int Rank { get; init; }

    /// <summary>
    /// The temp file is complete when it is moved, so that a move which flushes and is atomic leaves no hole.
    /// </summary>
    public bool NeedsOnlySafeMove { get; init; }

    /// <summary>The event's path as the code writes it.</summary>
    public static string Spelling(FileEvent happened) =>
        Excerpt.Of((happened.IsDirect ? happened.PathSyntax?.ToString() : null) ?? happened.Path!.ToString());

    /// <summary>What rests on a guess, or on code that was not seen, is no warning and gets no fix.</summary>
    public Finding Lowered() => this with { Severity = DiagnosticSeverity.Info, Fixable = false, IsLowered = true };

    public Diagnostic ToDiagnostic(DiagnosticSeverity severity, FixNote fix)
    {
        var related = Related is null ? null : new RelatedPlace(Related);
        var isElsewhere = Related is not null && Related.Frame.Root.Body != Flow.Body;
        string?[] sentences = [Evidence, isElsewhere ? related!.Sentence : null];
        var more = string.Concat(sentences.OfType<string>().Select(sentence => $". {sentence}")) + fix.Sentence;
        return Diagnostic.Create(
            Descriptor, Site.GetLocation(), severity, related is null ? null : [related.Location],
            related is null ? fix.Properties : fix.Properties.Add(RelatedPlace.LabelKey, related.Label),
            Excerpt.Of(Subject ?? Spelling()), Detail, more);
    }

    private string Spelling()
    {
        var opening = Event.Handle?.Opening ?? Event;
        var spelled = opening.IsDirect
            ? Flow.At(opening.Origin).Append(Related).Prepend(opening)
                .FirstOrDefault(one => one is { IsDirect: true, PathSyntax: not null } && one.Path == Path)?.PathSyntax
            : opening.Frame.Outermost.Call!.Operands.FirstOrDefault(operand =>
                operand.Value is not (Closure or Handle or StreamWrapper)
                && PathResolver.Resolve(operand.Value, []) == Path)?.Operation?.Syntax;

        // What a library or an unknown call made of the path says nothing to a reader; the callee's own name for it does.
        var isNameless = Path?.Parts is { Length: 1 } parts && parts[0] switch
        {
            Term { Head: ISymbol symbol } => !Solution.Has(symbol),
            var only => only is not Constant,
        };
        return (spelled ?? (isNameless && opening.Path == Path ? opening.PathSyntax : null))?.ToString()
            ?? Path?.ToString() ?? "";
    }
}
