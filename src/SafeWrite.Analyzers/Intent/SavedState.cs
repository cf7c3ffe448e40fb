using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Facts;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Intent;

/// <summary>Why a write is taken to save something that the program needs again.</summary>
/// <param name="Reason">A clause for the message.</param>
/// <param name="Read">The load that goes with it, if that is in view.</param>
internal sealed record Evidence(string Reason, FileEvent? Read);

/// <summary>The evidence at a write itself that its file is worth keeping, where no read of the same path is known.</summary>
internal sealed class SavedState(MethodFlow flow, ProjectFacts facts, CancellationToken token)
{
    /// <summary>The user has just named the file, or the code calls it an export. Either way it is not the only copy.</summary>
    public static bool IsExport(FileEvent write) => IsJustChosen(write.Path!)
        || (write.Path!.DependsOnParameter && write.Frames.Any(frame => MemberNames.Exports(frame.Body.Symbol.Name)));

    /// <summary>It is an export here, or in each caller that chooses its path.</summary>
    public bool IsAlwaysExport(FileEvent write) => IsExport(write) || IsOnlyExportedByCallers(write);

    public Evidence? OfWrite(FileEvent write)
    {
        var path = write.Path!;
        if (facts.IsLoadedByOtherProject(path)) return new("another project loads it", null);
        if (write.Handle is { IsAdopted: true } || write is { CutsToNewContent: true, Handle.Mode.CanRead: true })
        {
            return new("it is open to be read too, and is cut to its new content", null);
        }

        if (BackupBefore(write) is { } backup) return new("the code thinks it worth a backup", backup);
        if (facts.Loaders.ThatRemembers(flow, path, token) is { } opening) return new("its path was kept by a load", opening);
        if (IsExport(write) || IsOfUnknownOrigin(path)) return null;

        var evidence = InListedFolder(write) ?? Serialized(write);
        return evidence is not null && IsOnlyExportedByCallers(write) ? null : evidence;
    }

    private static bool IsJustChosen(PathKey path) => path.Has(PathTraits.Chosen)
        && !path.Members.Any(member => member is IPropertySymbol or IFieldSymbol { IsConst: false });

    /// <summary>Some call or library object gave the whole path, as a dialog would.</summary>
    private static bool IsOfUnknownOrigin(PathKey path) => path.IsGivenWhole && path.Parts[0] switch
    {
        Term { Head: ISymbol symbol } => !Solution.Has(symbol),
        var part => part is not (Constant or Choice or Term { Head: PathFunctions.Either }),
    };

    private FileEvent? BackupBefore(FileEvent write) => flow.From(write.Path)
        .FirstOrDefault(copy => copy.Effect != Effect.Move && write.Follows(copy) && copy.Path!.IsDerivedFrom(write.Path!));

    /// <summary>A copy into the folder has a source that survives, and is an import.</summary>
    private Evidence? InListedFolder(FileEvent write) =>
        write.Source is null && facts.Loaders.OfFolder(flow, write.Path!, token) is { } read
            ? new("the program loads the files of that folder", read)
            : null;

    private Evidence? Serialized(FileEvent write)
    {
        if (flow.In(write.AllContent).LastOrDefault(source => source.Effect == Effect.Serialize) is not { DataType: { } type } saving)
        {
            return null;
        }

        // The callers of a generic method know what it saves, and are judged by that.
        var isLeftToCallers = type is ITypeParameterSymbol && write.Path!.DependsOnParameter && facts.Callers.Exist(flow, token);
        if (!isLeftToCallers && facts.Loaders.OfType(flow, type, write.Path!, token) is { } read)
        {
            var name = Excerpt.Of(type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat));
            return new($"it holds a '{name}', which the program also loads from a file", read);
        }

        var isNamedByCaller = write.Path!.IsGivenWhole && write.Path.DependsOnParameter;
        return saving.Operands[0] is Term { IsThis: true } && !isNamedByCaller
            ? new("it holds the object's own state", null)
            : null;
    }

    private bool IsOnlyExportedByCallers(FileEvent write) => write.Path!.DependsOnParameter && facts.Callers.AllGive(
        flow, write, path => path.IsTemporary || IsJustChosen(path), (_, outer) => IsExport(outer), token) != false;
}
