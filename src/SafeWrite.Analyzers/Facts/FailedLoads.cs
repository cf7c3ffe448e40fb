using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Facts;

/// <summary>Finds the load that a <c>catch</c> guards, and the code that later saves that file.</summary>
internal sealed class FailedLoads(CompilationContext project, ProjectFacts facts, CancellationToken token)
{
    /// <summary>The calls that may read in the <c>try</c>, or before it into a local that the <c>try</c> uses. It binds nothing.</summary>
    public IEnumerable<WrittenCall> CallsGuardedBy(CatchClauseSyntax clause, SyntaxNode declaration) =>
        project.Sites.In(declaration).Where(call => call.Declaration == declaration
            && (IsIn(clause.Attempt(), call.Syntax) || Feeds(call.Syntax, clause.Attempt()))
            && call.MayDo(FileAccessKinds.Reads, project));

    /// <summary>The reads of old content whose failure no <c>catch</c> further in takes.</summary>
    public IEnumerable<Sighting> LoadsOf(WrittenCall call) =>
        call.EventsOf(FileAccessKinds.Reads, read => read.Effect is Effect.Read or Effect.Defer, project, token)
            .Where(load => load.Event.Effect == Effect.Defer || load.Flow.ReadsOldContent(load.Event))
            .Where(load => !IsWrittenBackBy(call, load));

    /// <summary>The writes that replace the file's content, other than in the <c>try</c> that has just failed.</summary>
    public IEnumerable<Sighting> SavesAfter(Sighting load, CatchClauseSyntax clause) =>
        SavesOf(load).Concat(AsCallersSeeIt(load).SelectMany(SavesOf))
            .Where(save => !save.Event.Chain.Any(clause.Attempt().Contains) && !HasItsOwnLoad(save, load.Event));

    /// <summary>A <c>catch</c> between the read and this one takes in every failure of it.</summary>
    public static bool IsCaughtEarlier(FileEvent read, CatchClauseSyntax clause) => read.Chain
        .SelectMany(call => call.Ancestors().OfType<TryStatementSyntax>().Where(inner => inner.Block.Contains(call)))
        .Where(inner => !inner.Contains(clause))
        .SelectMany(inner => inner.Catches)
        .Any(inner => Declarations.NameOfType(inner.Declaration?.Type) is null or nameof(Exception) && !inner.MayStop());

    private static bool IsIn(BlockSyntax attempt, SyntaxNode call) =>
        attempt.Contains(call)
        && (Functions.Around(call) == Functions.Around(attempt) || Functions.CallGiven(Functions.Around(call)) is not null);

    private static bool Feeds(SyntaxNode call, BlockSyntax attempt)
    {
        if (call.Span.End > attempt.SpanStart || call.FirstAncestorOrSelf<VariableDeclaratorSyntax>() is not { } local)
        {
            return false;
        }

        var (name, statement) = (local.Identifier.ValueText, local.Parent!.Parent!);
        var scope = statement is UsingStatementSyntax ? statement : statement.Parent!;
        var takesItPieceByPiece = attempt.Ancestors().Any(outer => Functions.IsLoop(outer) && !outer.Contains(call));
        var isGivenToParser = TreeNames.Find(attempt, name).Any(use => use.Parent?.Parent is ArgumentSyntax);
        return scope.Contains(attempt) && isGivenToParser && !takesItPieceByPiece && !IsUsedAfter(attempt.Parent!, name);
    }

    /// <summary>Content that is still wanted after the <c>try</c> is being tried in one format after another.</summary>
    private static bool IsUsedAfter(SyntaxNode attempt, string local) =>
        TreeNames.Find(Functions.Around(attempt), local).Any(use => use.SpanStart > attempt.Span.End);

    /// <summary>The one call reads the file and writes it back, so it is an update and no load.</summary>
    private static bool IsWrittenBackBy(WrittenCall call, Sighting load) => load.Flow.After(load.Event)
        .Where(write => write.Writes && (load.Event.Site != call.Syntax || write.Site == call.Syntax))
        .Any(write => load.Flow.ReadsBehind(write).Contains(load.Event));

    /// <summary>It writes back what it has read by itself, and not what this load has left.</summary>
    private static bool HasItsOwnLoad(Sighting save, FileEvent load) =>
        save.Flow.ReadsBehind(save.Event).ToList() is { Count: > 0 } reads && !reads.Exists(read => IsPartOf(load, read));

    private static bool IsPartOf(FileEvent load, FileEvent read) =>
        load.Chain.All(read.Chain.Contains) || (read.Cause ?? read.Handle?.Opening)?.Origin == load.Origin;

    private static bool ReplacesContent(Sighting save)
    {
        var write = save.Event;
        var replaces = write.Truncates || write.Effect is Effect.Replace or Effect.Commit or Effect.Move
            || (write is { Effect: Effect.OpenWithoutTruncating, Handle: { } handle } && handle.Any(Effect.HandleWrite));
        var isRestore = write.Source is { } source && save.Flow.LastWrite(source, write) is null;
        return replaces && !isRestore && !write.WritesNothing() && save.Flow.Guard(write, Effect.Absent) is null;
    }

    /// <summary>As <c>file.Path</c>, of which another method's can be that of any other file.</summary>
    private static bool IsOfGivenObject(PathKey path) =>
        path.Parts.Length == 1 && path.Parts[0] is Term { Head: IFieldSymbol or IPropertySymbol } member
        && member.Inputs.Any(owner => owner is Opaque or Term { IsParameter: true });

    private IEnumerable<Sighting> SavesOf(Sighting load)
    {
        var (flow, read) = load;
        var here = flow.After(read).Select(later => new Sighting(flow, later));
        if (IsOfGivenObject(read.Path!) && !MemberNames.Loading.AnyIn(flow.Body.Symbol.Name))
        {
            return here.Where(ReplacesContent);
        }

        var elsewhere = facts.Related.InProject(flow, read.Path!, FileAccessKinds.Alters, token)
            .Select(other => new Sighting(other.Flow, other.Event));
        return here.Concat(elsewhere).Concat(PairedWith(load)).Where(ReplacesContent);
    }

    /// <summary>The writes of the loader's type whose own search finds this read, as <c>Save(path)</c> finds <c>Load(path)</c>.</summary>
    private IEnumerable<Sighting> PairedWith(Sighting load) =>
        from body in load.Event.Path!.DependsOnParameter ? project.Sites.BodiesIn(load.Flow.Body.Declaration.SyntaxTree) : []
        where project.Sites.AreInOneType(body, load.Flow.Body.Declaration)
            && project.FileUses.Names(body, FileAccessKinds.Alters, token)
        let flow = project.FlowOf(project.BodyOf(body, token), token)
        from write in flow?.Events ?? []
        where write is { Writes: true, Path: not null }
            && facts.Related.InType(flow!, write.Path, FileAccessKinds.Reads, token).Any(other => other.Event == load.Event)
        select new Sighting(flow!, write);

    private IEnumerable<Sighting> AsCallersSeeIt(Sighting load) =>
        from caller in load.Event.Path!.DependsOnParameter ? project.Callers.Of(load.Flow.Body, token).Take(Limits.RelatedMethods) : []
        let flow = project.FlowOf(project.BodyOf(caller, token), token)
        from read in flow?.At(load.Event.Origin) ?? []
        where read.Effect == load.Event.Effect && read.Path is not null && read.Frames.Any(frame => frame.Body == load.Flow.Body)
        select new Sighting(flow!, read);
}
