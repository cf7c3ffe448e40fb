using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW004.</summary>
internal static class TruncatedBeforeDelivery
{
    private const string ResourceStream = nameof(System.Reflection.Assembly.GetManifestResourceStream);

    public static Ruling Check(FileEvent write, RuleContext context)
    {
        var flow = context.Flow;
        var isCache = write.Effect is Effect.Truncate or Effect.Create or Effect.OpenWithoutTruncating
            && flow.Guard(write, Effect.Absent) is { } test && !LooksForFreeName(test, write);
        if (write.Effect != Effect.Truncate && !isCache) return Ruling.NotTriggered;

        var producer = flow.In(write.Handle?.Content ?? default).Where(source => source.Number > write.Number)
            .FirstOrDefault(source => source.Effect is Effect.ExternalRead or Effect.Fetch or Effect.Launch
                || (isCache && IsUnbufferedCopy(source, write.Handle!, flow)));
        producer ??= OtherProjects.SourceDrawnBy(write, flow);
        if (producer is null && !write.Has(EntryFlags.Download)) return Exemption.NoFailingSource;
        if (flow.Clearing(write) is not null) return Exemption.TargetWasRemovedFirst;
        if (isCache && flow.After(write).Any(later => later.Effect == Effect.Delete && later.IsInHandler()))
        {
            return Exemption.PartialFileIsDeleted;
        }

        if (flow.IsDeletedAfter(write)) return Exemption.DeletedAfterwards;
        if (context.Purpose.IsLog(write) || context.Purpose.IsSpelledAsLog(write)) return Exemption.LogFile;
        if (context.AsDraft(write) is { } draft) return draft;

        var finding = new Finding(Descriptors.TruncatedBeforeDelivery, flow, write, producer);
        return isCache ? finding : AtStake.WeighDelivery(finding, context);
    }

    /// <summary>The source is a stream that is not in memory yet, and is still open while the file is written.</summary>
    private static bool IsUnbufferedCopy(FileEvent source, Handle target, MethodFlow flow)
    {
        if (source.Effect != Effect.HandleRead) return false;
        if (source.Operands.Any(stream => IsEmbeddedResource(stream, flow))) return false;
        if (flow.In(source.Content).Any(earlier => earlier.Effect == Effect.Fetch)) return false;
        if (source.Handle is not { } origin) return true;
        return target.All(Effect.HandleWrite).Any(put => put.Follows(source) && !IsClosedAt(origin, put));
    }

    /// <summary>The test ends a loop, so it vouches for no file that it finds.</summary>
    private static bool LooksForFreeName(FileEvent test, FileEvent write) => test.Loop is { } loop && !loop.Contains(write);

    /// <summary>It comes from the program's own assembly, directly or from a helper.</summary>
    private static bool IsEmbeddedResource(Value stream, MethodFlow flow) =>
        ((stream as Opaque)?.Maker ?? (stream as Term)?.Head) is ISymbol maker
        && (maker.Name == ResourceStream || (Declarations.Of(maker) is { } helper
            && flow.Body.Model.Compilation.ContainsSyntaxTree(helper.SyntaxTree) && TreeNames.Find(helper, ResourceStream).Any()));

    private static bool IsClosedAt(Handle handle, FileEvent point) => handle.All(Effect.Close).Any(point.Follows);
}
