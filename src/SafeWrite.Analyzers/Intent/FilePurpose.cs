using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Intent;

/// <summary>
/// What a file is for. Some answers rest on a name, and so are guesses. The rules run once with those, and again without
/// if one was used, which is how a guess lowers a warning and cannot erase it.
/// </summary>
/// <param name="trustsNames">False gives only what the code itself shows.</param>
internal sealed class FilePurpose(bool trustsNames)
{
    public bool HasGuessed { get; private set; }

    /// <summary>
    /// Whether the file's name, or that of a member which gives it, has one of the words. It notes no guess.
    /// </summary>
    public static bool NameHas(FileEvent happened, Words words)
    {
        var path = happened.Path!;
        return path.FileName.Trim('*').Length > 0
            ? words.AnyIn(path.FileName)
            : path.Members.Take(1).Any(member => words.AnyIn(member.Name));
    }

    /// <summary>Nothing had the name before.</summary>
    public bool IsFresh(PathKey path) => path.Has(PathTraits.Fresh) || Guess(path.Has(PathTraits.FreshByName));

    /// <summary>It holds nothing that a write could lose.</summary>
    public bool IsExpendable(PathKey path) => path.Has(PathTraits.Scratch | PathTraits.Device) || IsFresh(path);

    public bool IsTemporary(PathKey path) => path.Has(PathTraits.TempFolder) || IsExpendable(path) || HasTempName(path);

    public bool HasTempName(PathKey path) => Guess(path.Has(PathTraits.TempName));

    public bool IsLock(FileEvent open) => open.Handle?.Mode.Has(FileOptions.DeleteOnClose) == true
        || Guess(FileNames.Lock.Has(Words.Of(open.Path!.FileName).LastOrDefault() ?? ""));

    /// <summary>Others watch it grow, so its content is never whole.</summary>
    public bool IsLog(FileEvent write) => write.Handle is { } handle
        ? handle.FlushesAtOnce || IsKeptTextWriter(handle) || Guess(NameHas(write, FileNames.Log))
        : Guess(write.Has(EntryFlags.Download) && NameHas(write, FileNames.Log));

    /// <summary>The code gives no name, and the variable or callback that does is called a log's.</summary>
    public bool IsSpelledAsLog(FileEvent write) => Guess(write.Path!.FileName == "*"
        && write.PathSyntax is InvocationExpressionSyntax { ArgumentList.Arguments: { Count: > 1 } parts }
        && FileNames.Log.AnyIn(parts.Last().GetFirstToken().ValueText));

    /// <summary>As in <c>app.log</c> and <c>log.txt</c>. Another type that reads such a file only shows it.</summary>
    public bool HasLogName(PathKey path) => Guess(path.FileName.Split('.').Any(FileNames.Log.Has));

    public bool IsBackupOf(PathKey copy, PathKey original) =>
        Guess(copy.IsDerivedFrom(original) && FileNames.Backup.AnyIn(copy.FileName));

    /// <summary>The method that makes the copy is called for that, and is not one that restores it.</summary>
    public bool IsMadeAsBackup(FileEvent copy) => Guess(MemberNames.MakesBackup(copy.Frame.Body.Symbol.Name));

    public bool IsCheckpoint(FileEvent write) => Guess(NameHas(write, FileNames.Checkpoint));

    public bool IsDeclaredOpenWrite(ISymbol method) => Guess(MemberNames.DeclaresOpenWrite(method.Name));

    private static bool IsKeptTextWriter(Handle handle) => handle is { CarriesText: true, Outlives: true, IsReturned: false }
        && !handle.All(Effect.Close).Any(close => close.State.Failure?.Kind == FailureKind.Finally);

    private bool Guess(bool nameSuggests)
    {
        HasGuessed |= nameSuggests && trustsNames;
        return nameSuggests && trustsNames;
    }
}
