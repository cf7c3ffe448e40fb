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

    public SyntaxNode Site { get; init; } = Event.Site;

    /// <summary>The file in danger.</summary>
    public PathKey? Path { get; init; } = Event.Path;

    /// <summary>The rule's {0}, where it is not a path expression.</summary>
    public string? Subject { get; init; }

    /// <summary>False where the analysis knows that any fix would change what the program means.</summary>
    public bool Fixable { get; init; } = !Event.Has(EntryFlags.NoFix) && Event.Handle?.Opening.Has(EntryFlags.NoFix) != true;

    /// <summary>A guess from a name, or code that was not seen, keeps it from being a warning.</summary>
    public bool IsLowered { get; init; }

    /// <summary>The rule's place in <see cref="RuleOrder"/>; lower is more specific.</summary>
    public int Rank { get; init; }

    /// <summary>
    /// The temp file is complete when it is moved, so that a move which flushes and is atomic leaves no hole.
    /// </summary>
    public bool NeedsOnlySafeMove { get; init; }

    /// <summary>What rests on a guess, or on code that was not seen, is no warning and gets no fix.</summary>
    public Finding Lowered() => this with { Severity = DiagnosticSeverity.Info, Fixable = false, IsLowered = true };

    public Diagnostic ToDiagnostic(DiagnosticSeverity severity, FixNote fix) => Diagnostic.Create(
        Descriptor, Site.GetLocation(), severity, Related is null ? null
            : [Related.Site.GetLocation()], fix.Properties, Excerpt.Of(Subject ?? Spelling()), Detail, fix.Sentence);

    private string Spelling()
    {
        var opening = Event.Handle?.Opening ?? Event;
        var spelled = opening.IsDirect
            ? Flow.At(opening.Origin).Append(Related)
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
