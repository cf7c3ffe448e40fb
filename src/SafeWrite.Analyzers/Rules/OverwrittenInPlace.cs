using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Intent;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW003.</summary>
internal static class OverwrittenInPlace
{
    private const string ReadAndOverwritten = "read and then overwritten";
    private const string Overwritten = "overwritten";

    public static Ruling Check(FileEvent write, RuleContext context)
    {
        if (!write.Truncates) return Ruling.NotTriggered;

        var flow = context.Flow;
        if (write.WritesNothing() && flow.Refill(write) is null) return Exemption.WritesNothing;
        if (flow.StartsAfresh(write)) return Exemption.NoOldFile;
        if (flow.IsDraft(write)) return Exemption.MovedOverAnotherFile;
        if (context.Purpose.IsExpendable(write.Path!)) return Exemption.FreshOrScratchPath;
        if (context.Purpose.IsLock(write)) return Exemption.LockFile;

        return flow.Before(write).FirstOrDefault(flow.ReadsOldContent) is { } read
            ? After(read, write, context)
            : ReadElsewhere(write, context);
    }

    private static Ruling ReadElsewhere(FileEvent write, RuleContext context)
    {
        var (flow, path) = (context.Flow, write.Path!);
        if (flow.IsDeletedAfter(write)) return Exemption.DeletedAfterwards;
        if (!context.IsNamedHere(write)) return Exemption.CalleeChoosesFile;
        if (context.Purpose.HasTempName(path)) return Exemption.TempPath;
        if (context.Purpose.IsLog(write)) return Exemption.LogFile;
        if (context.Facts.ReadElsewhere(flow, path, context.Token) is not { } read) return OnEvidence(write, context);
        if (AreOnlyHandedOut(read, write)) return Exemption.ReadIsUnrelated;
        if (IsInAnotherType(read, flow) && context.Purpose.HasLogName(path)) return Exemption.LogFile;
        if (AsToCallers(write, context) is { } exemption) return exemption;

        var ruling = After(read, write, context);
        return ruling.Finding is { } finding && path.DependsOnParameter && SavedState.IsExport(write)
            ? Ruling.Suggest(finding, Exemption.Export)
            : ruling;
    }

    /// <summary>No read of the same path is known, but the write itself can show that the file matters.</summary>
    private static Ruling OnEvidence(FileEvent write, RuleContext context)
    {
        if (new SavedState(context.Flow, context.Facts, context.Token).OfWrite(write) is not { } evidence)
        {
            return Exemption.NoReadOfOldContent;
        }

        if (context.Purpose.HasLogName(write.Path!)) return Exemption.LogFile;
        if (AsToCallers(write, context) is { } exemption) return exemption;
        if (IsRecovery(write, context)) return Exemption.Recovery;

        var finding = new Finding(Descriptors.OverwrittenInPlace, context.Flow, write, evidence.Read?.Cause ?? evidence.Read, Overwritten)
        {
            Evidence = $"It is worth keeping because {evidence.Reason}",
        };
        return AtStake.Weigh(finding, write, context);
    }

    private static Exemption? AsToCallers(FileEvent write, RuleContext context)
    {
        if (write.Path!.Parts[0] is Term { IsParameter: true } && context.AsDraftOfCallers(write) is { } draft) return draft;

        var (flow, callers) = (context.Flow, context.Facts.Callers);
        var isHelper = flow.Body.Symbol.DeclaredAccessibility is Accessibility.Private or Accessibility.Internal;
        return isHelper && callers.EachConfirms(flow, write, (caller, outer) => caller.Guard(outer, Effect.Absent) is not null, context.Token)
            ? Exemption.CallersFindNoFile
            : null;
    }

    private static Ruling After(FileEvent read, FileEvent write, RuleContext context) => IsRecovery(write, context)
        ? Exemption.Recovery
        : AtStake.Weigh(new Finding(Descriptors.OverwrittenInPlace, context.Flow, write, read.Cause ?? read, ReadAndOverwritten), write, context);

    /// <summary>Streams that are only handed out, for whatever name the caller gives.</summary>
    private static bool AreOnlyHandedOut(FileEvent read, FileEvent write) =>
        write.Handle is { IsReturned: true } && read.Handle is { IsReturned: true } && write.Path!.DependsOnParameter;

    private static bool IsInAnotherType(FileEvent read, MethodFlow flow) =>
        !SymbolEqualityComparer.Default.Equals(read.Frame.Root.Body.Symbol.ContainingType, flow.Body.Symbol.ContainingType);

    /// <summary>
    /// The file could not be loaded, or is restored from its backup, so what it holds is not the only good copy.
    /// </summary>
    private static bool IsRecovery(FileEvent write, RuleContext context)
    {
        var flow = context.Flow;
        if (write.IsInCatch() && flow.Before(write).Any(read => read.Effect == Effect.Read && write.IsInCatchOf(read)))
        {
            return true;
        }

        if (write.Source is not { } source) return false;
        if (write.IsInCatch() && flow.From(write.Path).Any(backup => backup.Path == source && backup.Number < write.Number))
        {
            return true;
        }

        return context.Purpose.IsBackupOf(source, write.Path!);
    }
}
