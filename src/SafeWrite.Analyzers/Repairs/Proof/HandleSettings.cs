using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Intent;
using SafeWrite.Analyzers.Repairs.Staging;

namespace SafeWrite.Analyzers.Repairs.Proof;

/// <summary>What an open handle does besides carrying content, none of which a commit carries over to the target.</summary>
internal static class HandleSettings
{
    private const FileOptions Lasting = FileOptions.DeleteOnClose | FileOptions.Encrypted;

    public static Obstacle? ObstacleOf(RepairContext context, OpenFile writer)
    {
        var (handle, opening) = (writer.Handle, writer.Handle.Opening);
        if (handle.Mode.Has(Lasting) || MayShapeFile(context, opening))
        {
            return Refusals.HandleHasSettings.At(opening);
        }

        if (IsLock(context, handle))
        {
            return Refusals.HandleIsLock.At(opening);
        }

        return handle.FlushesAtOnce && !context.LosesInput ? Refusals.IsRecording.At(opening) : null;
    }

    private static bool MayShapeFile(RepairContext context, FileEvent opening) =>
        context.Sources.OperationOf(opening.Origin)?.Arguments().Any(argument => argument.Parameter?.Type.Name switch
        {
            nameof(FileOptions) => !IsPlain(context, argument.Value),
            "FileStreamOptions" => !ArePlainOptions(context, argument.Value),
            var type => type is "FileSecurity" or "FileSystemRights",
        }) == true;

    private static bool IsPlain(RepairContext context, IOperation flags) => flags.Unconverted() switch
    {
        { ConstantValue.Value: int value } => ((FileOptions)value & Lasting) == 0,
        IConditionalOperation { WhenFalse: { } otherwise } choice => IsPlain(context, choice.WhenTrue) && IsPlain(context, otherwise),
        _ => false,
    };

    /// <summary>An options object can be filled in by any code that sees it, so the one use of it must be the open.</summary>
    private static bool ArePlainOptions(RepairContext context, IOperation options)
    {
        if (options.Unconverted().Variable() is (ILocalSymbol or IFieldSymbol) and var variable)
        {
            var isOnlyOpenedWith = context.Sources.ReferencesTo(variable)
                .All(use => use.Consumer() is IArgumentOperation { Parent: { } call } && !context.Sources.IsOwn(call.Member()));
            return isOnlyOpenedWith && context.Sources.ValuesOf(variable).Found is [var only] && ArePlainOptions(context, only);
        }

        return options.Unconverted() is IObjectCreationOperation creation && creation.Descendants().OfType<IAssignmentOperation>().All(setting =>
            setting.Target.Member()?.Name switch
            {
                "Options" => IsPlain(context, setting.Value),
                var name => name != "UnixCreateMode",
            });
    }

    /// <summary>
    /// Exclusive access means more than the default when nothing is written, when the old content is read under it, or when the
    /// code waits for it.
    /// </summary>
    private static bool IsLock(RepairContext context, Handle handle)
    {
        var opening = handle.Opening;
        var updates = opening.Effect == Effect.OpenWithoutTruncating && handle.Any(Effect.HandleRead);
        var waits = OtherUsers.RetryAround(context, opening.Origin) is not null;
        var actsAsLock = handle.Mode.Share == FileShare.None ? !handle.Any(Effect.HandleWrite) || updates || waits : updates && waits;
        return actsAsLock || new FilePurpose(trustsNames: true).IsLock(opening);
    }
}
