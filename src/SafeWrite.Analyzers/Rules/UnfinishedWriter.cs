using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW019, for a writer or compressor that keeps part of the content to itself.</summary>
internal static class UnfinishedWriter
{
    public static IEnumerable<Ruling> Check(BodyContext context) =>
        context.WritingFlow?.Buffers.Select(buffer => Check(buffer, context.WritingFlow)) ?? [];

    private static Ruling Check(WriteBuffer buffer, MethodFlow flow)
    {
        var file = buffer.File;
        if (buffer.IsTakenCareOf) return Exemption.Disposed;
        if (buffer.IsFlushed || (file.FlushesAtOnce && !buffer.HasEnding)) return Exemption.Flushed;
        if (file.Outlives || file.IsLostInBrokenCode || IsInOuterLocal(file, flow)) return Exemption.HandedOn;
        if (buffer.LastWrite is null) return Exemption.WritesNothing;
        if (!file.Opening.IsDirect && file.Opening.Site == buffer.Site && buffer.LastWrite == buffer.Site)
        {
            return Exemption.CalleeAnswersForIt;
        }

        var lack = buffer.HasEnding ? "never disposed" : "neither flushed nor disposed";
        var detail = $"its {buffer.Creation.ResultType!.Name} is {lack}";
        return new Finding(Descriptors.UnfinishedWrite, flow, file.Opening, Detail: detail) { Site = buffer.Site, Buffer = buffer };
    }

    /// <summary>A local function leaves it in a variable of the method around it.</summary>
    private static bool IsInOuterLocal(Handle file, MethodFlow flow) => flow.HoldersOf(file).SelectMany(holder => holder.Locals)
        .Any(local => local.Locations.Any(place => !flow.Body.Declaration.Span.Contains(place.SourceSpan)));
}
