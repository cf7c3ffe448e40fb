using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>Which findings on a call into another project are that project's own business.</summary>
internal static class OtherProjects
{
    /// <summary>As within a project, a wrapper is reported once, and its caller only for a hazard that the caller adds.</summary>
    public static bool AnswerFor(Finding finding)
    {
        if (finding.Event.Entry is not { IsExported: true } line) return false;
        if (finding.Descriptor == Descriptors.UnsafeOverwrite) return true;

        var other = finding.Related?.Entry is { IsExported: true } exported ? exported : null;
        var isAllInOneCall = other is not null && finding.Related!.Site == finding.Event.Site;
        if (isAllInOneCall && ShareOperand(line, other!)) return true;

        // That two of its operands may be one file is as plain there as here.
        if (isAllInOneCall && finding.Descriptor == Descriptors.OutputMayBeInput) return true;

        // It names the file itself, and so sees its own loads of it.
        var isReadHere = finding.Related is not null && other is null;
        return finding.Descriptor == Descriptors.OverwrittenInPlace && line.Target.Any(PathTemplate.IsSpelledBy) && !isReadHere;
    }

    /// <summary>The stream that can fail, and that the call copies into the file which it has emptied.</summary>
    public static FileEvent? SourceDrawnBy(FileEvent write, MethodFlow flow) =>
        write is { Entry.IsExported: true, Handle: null } && !write.Has(EntryFlags.Buffered)
            ? flow.At(write.Origin).FirstOrDefault(read => read.Effect == Effect.ExternalRead && read.Follows(write))
            : null;

    private static bool ShareOperand(CatalogEntry first, CatalogEntry second) =>
        first.Target.Concat(first.Source).Intersect(second.Target.Concat(second.Source)).Any();
}
