using System.Collections.Concurrent;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Facts;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Exports;

/// <summary>Describes a project to those that reference it, as catalog lines.</summary>
internal sealed class ProjectExport(CompilationContext project, CancellationToken token)
{
    private const int AllCores = -1;

    private readonly ProjectFacts facts = new(project);
    private readonly Surface surface = new(project);

    /// <summary>The members that the paths so far were made of.</summary>
    private readonly ConcurrentBag<ISymbol> pathMembers = [];

    /// <summary>
    /// The text depends only on the code: not on the order of files or members, and not on the project's own catalog, which
    /// an editor does not show for a referenced project.
    /// </summary>
    /// <returns>Empty where there is nothing to say.</returns>
    public static string TextOf(Compilation compilation, string[]? referencedProjects, CancellationToken token)
    {
        var catalog = new ApiCatalog([], References.Of(compilation, referencedProjects, token));
        var lines = new ProjectExport(new CompilationContext(compilation, catalog, isFiltered: true, token), token).Lines();
        lines.RemoveAll(line => NamesSourceFile(line, compilation));
        return lines.Count == 0 ? "" : string.Join("\n", lines.Prepend($"version {CatalogFile.NewestVersion}"));
    }

    /// <summary><c>[CallerFilePath]</c> is how a path of the building machine gets into a program's paths.</summary>
    private static bool NamesSourceFile(string line, Compilation compilation) =>
        line.Contains(".cs") && compilation.SyntaxTrees.Any(tree =>
            tree.FilePath.Length > 0 && line.Contains(PathTemplate.Escaped(PathResolver.NormalizeText(tree.FilePath))));

    private List<string> Lines()
    {
        var bodies = project.Compilation.SyntaxTrees.Where(file => project.Sites.MayTouch(file) && !Surface.IsGenerated(file))
            .SelectMany(project.Sites.BodiesIn).ToList();
        var loads = Gather(bodies, LoadsIn).Distinct().OrderBy(line => line, StringComparer.Ordinal).ToList();
        var effects = Agreed(Gather(bodies, EffectsOf)).ToList();
        var paths = Agreed(new PathMembers(project, surface, token).Describe(pathMembers));
        return [.. effects.Concat(paths).OrderBy(member => member.Key, StringComparer.Ordinal).SelectMany(member => member.Lines), .. loads];
    }

    /// <summary>An abstract member has lines only where its implementations that touch a file do so alike.</summary>
    private static IEnumerable<MemberLines> Agreed(IEnumerable<MemberLines> members) =>
        from member in members
        where member.Lines.Length > 0
        group member by member.Key into implementations
        where implementations.All(one => one.Lines.SequenceEqual(implementations.First().Lines))
        select implementations.First();

    /// <summary>A build waits for its generators before it compiles anything, so this uses the cores that it would.</summary>
    private IEnumerable<T> Gather<T>(List<SyntaxNode> bodies, Func<SyntaxNode, IEnumerable<T>> describe)
    {
        var results = new T[bodies.Count][];
        var cores = project.Compilation.Options.ConcurrentBuild ? AllCores : 1;
        var options = new ParallelOptions { CancellationToken = token, MaxDegreeOfParallelism = cores };
        Parallel.For(0, bodies.Count, options, index => results[index] = [.. describe(bodies[index])]);
        return results.SelectMany(result => result);
    }

    private void NoteMembersOf(IEnumerable<PathKey?> paths)
    {
        foreach (var member in paths.SelectMany(path => path?.Members ?? []))
        {
            pathMembers.Add(member);
        }
    }

    private IEnumerable<string> LoadsIn(SyntaxNode body)
    {
        var paths = facts.LoadedIn(body, token).Where(WrapperEffects.IsLasting).ToList();
        NoteMembersOf(paths);
        return paths.Select(TemplateWriter.Shape).OfType<string>().Select(shape => $"loaded \"{shape}\"");
    }

    /// <summary>A member that only calls others of its type can be all of a program, and costs as much to walk.</summary>
    private bool IsWorthWalking(SyntaxNode body) =>
        project.FileUses.Wraps(body, FileAccessKinds.Files | FileAccessKinds.Fetches, token)
        || project.FileUses.Names(body, FileAccessKinds.Reads | FileAccessKinds.Writes, token);

    private IEnumerable<MemberLines> EffectsOf(SyntaxNode declaration)
    {
        if (surface.MemberWith(declaration, token) is not { } member
            || surface.CalledAs(member).ToList() is not { Count: > 0 } names
            || !IsWorthWalking(declaration)
            || project.BodyOf(declaration, token) is not { } body)
        {
            return [];
        }

        var uses = new WrapperTrials(project, body, token).Uses();
        NoteMembersOf(uses.Select(use => use.Path));
        return names.Select(name => new MemberLines(member, name, surface.IsAlwaysRunBy(member, name) ? uses : uses.FindAll(use => use.IsCallersChoice)));
    }
}
