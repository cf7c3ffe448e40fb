using SafeWrite.Analyzers.Facts;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>What a rule about a whole body can consult. Nothing is bound until it asks.</summary>
/// <param name="Declaration">The body.</param>
/// <param name="WritingFlow">Its flow, if it can harm a file by itself.</param>
/// <param name="Project">The code.</param>
/// <param name="Facts">What other methods do.</param>
/// <param name="Token">Cancels the analysis.</param>
internal sealed record BodyContext(
    SyntaxNode Declaration, MethodFlow? WritingFlow, CompilationContext Project, ProjectFacts Facts, CancellationToken Token)
{
    public MethodFlow? FlowOf(SyntaxNode declaration) => Project.FlowOf(Project.BodyOf(declaration, Token), Token);
}

/// <summary>The rules whose finding stands on something other than a write: a writer, a task or a <c>catch</c>.</summary>
internal static class BodyRules
{
    private static readonly (DiagnosticDescriptor Descriptor, Func<BodyContext, IEnumerable<Ruling>> Check)[] Rules =
    [
        (Descriptors.UnfinishedWrite, UnfinishedWriter.Check),
        (Descriptors.UnfinishedWrite, UnawaitedWrite.Check),
        (Descriptors.UnfinishedWrite, SavedAtExit.Check),
        (Descriptors.DefaultsAfterFailedLoad, DefaultsAfterFailedLoad.Check),
    ];

    public static IEnumerable<(DiagnosticDescriptor Rule, Ruling Ruling)> Judge(BodyContext context) =>
        from rule in Rules
        from ruling in rule.Check(context)
        select (rule.Descriptor, ruling);
}
