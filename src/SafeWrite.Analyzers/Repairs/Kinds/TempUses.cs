using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Staging;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>All that a method does with its temp file before publishing it, if a staged file can take its place in each use.</summary>
internal sealed class TempUses
{
    private readonly RepairContext context;
    private readonly Publication publication;
    private readonly List<FileEvent> all;

    private TempUses(RepairContext context, Publication publication, List<FileEvent> all, TempName name)
    {
        (this.context, this.publication, this.all, Name) = (context, publication, all, name);
        Kept = all.FindAll(use => use.Writes || use is { Effect: Effect.Read or Effect.Defer, Cause: null });
        Paths = [.. Kept.Select(use => PathArgument.Of(context, use)).OfType<PathArgument>()];
    }

    public TempName Name { get; }

    /// <summary>The writes and reads, which stay and get the staged path.</summary>
    public List<FileEvent> Kept { get; }

    /// <summary>One for each of <see cref="Kept"/>.</summary>
    public List<PathArgument> Paths { get; }

    public FileEvent FirstWrite => Kept.First(use => use.Writes);

    public List<OpenFile> Files =>
        [.. Kept.Where(use => use.Opens && !Containment.EndsWithItsCall(use.Handle!)).Select(use => context.FileOf(use.Handle!))];

    /// <summary>The statements that name the temp file, delete it or make room for it.</summary>
    public List<SyntaxNode> Needless =>
        [.. Deletes.Select(delete => Removal.StatementOf(context, delete)!), .. publication.Preparations, .. Name.Declarations];

    private IEnumerable<FileEvent> Deletes => all.Where(use => use.Effect == Effect.Delete);

    public static TempUses? Of(RepairContext context, FileEvent transfer, Publication publication)
    {
        var all = context.Events.Where(use =>
            use.Path == transfer.Source && use.Concerns(transfer.Source) && !publication.Statement.Contains(use.Site)).ToList();
        var uses = TempName.Of(context, publication.Temp) is { } name ? new TempUses(context, publication, all, name) : null;
        return uses is not null && uses.StartAfresh() && uses.CanBeRedirected(transfer) && !HasUncheckedChild(context, transfer) ? uses : null;
    }

    /// <summary>Whether the temp name would be left in code that stays.</summary>
    public bool IsMentionedBeyond(CleanUp cleanUp) =>
        Name.Mentions.Concat(all.Where(use => use.Effect is Effect.Exists or Effect.PathEscapes or Effect.Open).Select(use => use.Site))
            .Any(mention =>
                !cleanUp.Removes(mention)
                    && !publication.Statement.Contains(mention)
                    && !Paths.Exists(path => path.Syntax.Contains(mention)));

    /// <summary>Whether others can know the temp file by its name, and get something from finding it.</summary>
    /// <param name="maySkipPublication">Whether the method can end without publishing it.</param>
    public bool IsMeantToBeSeen(bool maySkipPublication)
    {
        // One that is neither moved nor deleted is there for someone to look at, as after a dry run.
        var mayStay = maySkipPublication && !Deletes.Any();

        // Whoever creates it holds a lock until the rename.
        var isLock = FirstWrite.Mode == FileMode.CreateNew && !Deletes.Any(FirstWrite.Follows);
        return (mayStay || isLock) && context.IsPure(context.Model.ValueOf(publication.Temp));
    }

    /// <summary>Staging cannot tell which exit codes of a child process mean failure, so that hole would only be hidden.</summary>
    private static bool HasUncheckedChild(RepairContext context, FileEvent transfer) =>
        context.Flow.With(Effect.Launch).Any(transfer.Follows) && !context.Flow.With(Effect.ExitCode).Any(transfer.Follows);

    /// <summary>What is appended to, or opened as it is, may be the remains of an earlier attempt that the code means to resume.</summary>
    private bool StartAfresh() => Kept.Find(use => use.Writes) switch
    {
        { Effect: Effect.OpenWithoutTruncating, Handle: var handle } =>
            handle?.Uses.Exists(use => use.Effect is Effect.Seek or Effect.HandleRead) != true,
        var first => first?.Effect is Effect.Truncate or Effect.Create or Effect.Copy,
    };

    private bool CanBeRedirected(FileEvent transfer)
    {
        var areAllNamedAlike = Paths.Count == Kept.Count && Paths.TrueForAll(path => path.Text == publication.Temp.ToString());
        var isGoneAfterwards = transfer.Effect == Effect.Move || Deletes.Any(delete => delete.Follows(transfer));
        var canLoseDeletes =
            Deletes.All(delete => Removal.StatementOf(context, delete) is not null && DeletingWrapper.Doubt(context, delete) is null);
        return areAllNamedAlike
            && isGoneAfterwards
            && canLoseDeletes
            && Kept.TrueForAll(use => !use.Follows(transfer) && CanBeRedirected(use, use.Writes));
    }

    /// <summary>The staged file has the target's extension instead of the temp file's, from which a library may pick its format.</summary>
    private bool CanBeRedirected(FileEvent use, bool writes)
    {
        var mayGoByExtension = use.Entry is { } entry
            && !entry.Type.StartsWith("System.", StringComparison.Ordinal)
            && !entry.Type.StartsWith("SafeWrite.SafeFile", StringComparison.Ordinal);
        return !mayGoByExtension && (!writes || CanBeStaged(use));
    }

    private bool CanBeStaged(FileEvent write) =>
        write.Effect != Effect.Move && !write.ChoosesMode() && Containment.RefusalOf(context, write) is null;
}
