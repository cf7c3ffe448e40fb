using SafeWrite.Analyzers.Facts;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Intent;

namespace SafeWrite.Analyzers.Rules;

/// <summary>What a rule can consult.</summary>
internal sealed record RuleContext(MethodFlow Flow, ProjectFacts Facts, FilePurpose Purpose, CancellationToken Token)
{
    public bool IsNamedHere(FileEvent happened) => Facts.IsNamedHere(happened, Token);

    /// <summary>The write fills a temp file, whether its path, this method or the callers say so.</summary>
    public Exemption? AsDraft(FileEvent write)
    {
        if (Flow.IsDraft(write)) return Exemption.MovedOverAnotherFile;
        if (Purpose.IsTemporary(write.Path!)) return Exemption.TempPath;
        return AsDraftOfCallers(write);
    }

    public Exemption? AsDraftOfCallers(FileEvent write) => OfCallers(
        Facts.Callers.AllGive(Flow, write, Purpose.IsTemporary, (caller, outer) => caller.IsDraft(outer), Token),
        Exemption.CallersGiveTempPaths);

    public Exemption? AsNewFileOfCallers(FileEvent write) => OfCallers(
        Facts.Callers.AllGive(Flow, write, Purpose.IsFresh, (caller, outer) => caller.StartsAfresh(outer), Token),
        Exemption.CallersGiveFreshPaths);

    private static Exemption? OfCallers(bool? allAgree, Exemption exemption) => allAgree switch
    {
        true => exemption,
        null => Exemption.CallersUnknown,
        false => null,
    };
}
