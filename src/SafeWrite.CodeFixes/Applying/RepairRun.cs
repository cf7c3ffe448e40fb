using SafeWrite.Analyzers.Repairs;

namespace SafeWrite.CodeFixes.Applying;

/// <summary>
/// Repairs sites in rounds. A round applies repairs that cannot affect one another, compiles the result for every
/// project that shares a file, and takes back what adds a compiler warning or leaves its diagnostic. The next round
/// starts from a fresh analysis, so neighbouring and nested sites are judged on the code as it then is.
/// </summary>
internal sealed class RepairRun
{
    private const int MaxGenerations = 4;

    private readonly List<Site> sites = [];
    private readonly Dictionary<object, DocumentId> changedFiles = [];
    private readonly CancellationToken cancellation;
    private Snapshot current;

    private RepairRun(Solution solution, CancellationToken cancellation) =>
        (current, this.cancellation) = (new Snapshot(solution, cancellation), cancellation);

    public Solution Solution => current.Solution;

    /// <summary>Null if nothing could be repaired.</summary>
    public string? FirstTitle { get; private set; }

    /// <param name="solution">The code.</param>
    /// <param name="reported">The sites.</param>
    /// <param name="wanted">For a light bulb, the confidence that it offers; null for a bulk fix.</param>
    /// <param name="cancellation">Ends the run.</param>
    public static async Task<RepairRun> ExecuteAsync(
        Solution solution, IEnumerable<(Document Document, Diagnostic Diagnostic)> reported, Confidence? wanted, CancellationToken cancellation)
    {
        var run = new RepairRun(solution, cancellation);
        var original = run.current;
        foreach (var (document, diagnostic) in reported.OrderBy(item => item.Diagnostic.Location.SourceSpan.Start))
        {
            run.Add(new Site(document.Id, diagnostic.Location.SourceSpan.End - 1) { Wanted = wanted });
        }

        while (run.sites.Any(site => !site.Idle))
        {
            await run.RoundAsync().ConfigureAwait(false);
        }

        run.current = await SpareUsings.RemoveAsync(original, run.current, run.changedFiles.Values).ConfigureAwait(false);
        return run;
    }

    private void Add(Site site)
    {
        if (!sites.Any(other => other.Anchor == site.Anchor && IsIn(other, site.Document)))
        {
            sites.Add(site);
        }
    }

    private bool IsIn(Site site, DocumentId document) => current.FileOf(site.Document).Equals(current.FileOf(document));

    private async Task RoundAsync()
    {
        var before = current;
        var batches = await NextBatchesAsync().ConfigureAwait(false);
        var after = await ApplyAsync(before, batches.Values).ConfigureAwait(false);
        List<FileBatch> kept = [];
        foreach (var batch in batches.Values)
        {
            if (await RepairCheck.HoldsAsync(batch, before, after, batches).ConfigureAwait(false))
            {
                kept.Add(batch);
            }
            else if (batch.Members[0].Site is { HasSeveralParts: true } site)
            {
                site.Rejected++;
                return;
            }
            else
            {
                Reject(batch);
            }
        }

        current = kept.Count == batches.Count ? after : await ApplyAsync(before, kept).ConfigureAwait(false);
        var formerly = sites.ToDictionary(site => site, site => site.Anchor);
        kept.ForEach(Keep);
        await AddUncoveredAsync(before, kept, formerly).ConfigureAwait(false);
    }

    /// <summary>A repair of several members has a round to itself, so that all of its parts can be taken back together.</summary>
    private async Task<Dictionary<object, FileBatch>> NextBatchesAsync()
    {
        var batches = new Dictionary<object, FileBatch>();
        foreach (var site in sites.Where(site => !site.Idle))
        {
            cancellation.ThrowIfCancellationRequested();
            if (await NextRepairAsync(site).ConfigureAwait(false) is not var (kind, repair))
            {
                site.Idle = true;
                continue;
            }

            site.HasSeveralParts = repair.Companions.Count > 0;
            if (!site.HasSeveralParts)
            {
                BatchFor(repair).AddIfIndependent(site, kind, repair);
            }
            else if (batches.Count == 0)
            {
                repair.Parts.ToList().ForEach(part => BatchFor(part).Add(site, kind, part));
                break;
            }
        }

        return batches;

        FileBatch BatchFor(Repair part)
        {
            var document = current.Solution.GetDocumentId(part.Tree)!;
            var file = current.FileOf(document);
            return batches.TryGetValue(file, out var batch) ? batch : batches[file] = new FileBatch(document);
        }
    }

    /// <summary><c>dotnet format</c> runs each rule once, so what a repair uncovers for another rule must be repaired now.</summary>
    private async Task AddUncoveredAsync(Snapshot before, List<FileBatch> kept, Dictionary<Site, int> formerAnchors)
    {
        List<(Site Site, DocumentId Document, int Position, SourceView Old)> touched = [];
        foreach (var batch in kept)
        {
            foreach (var (site, _, repair) in batch.Members)
            {
                site.Generation++;
                touched.Add((site, batch.Document, repair.Territory.Start, await before.ViewAsync(batch.Document).ConfigureAwait(false)));
                touched.Add((site, site.Document, formerAnchors[site], await before.ViewAsync(site.Document).ConfigureAwait(false)));
            }
        }

        foreach (var member in touched.GroupBy(place => (place.Document, place.Old.MemberAround(place.Position))))
        {
            var (cause, document, position, old) = member.OrderBy(place => place.Site.Generation).First();
            var edits = kept.Find(batch => before.FileOf(batch.Document).Equals(before.FileOf(document))) ?? new FileBatch(document);
            var changed = await current.ViewAsync(document).ConfigureAwait(false);
            foreach (var anchor in RepairCheck.ChangedFindings(edits, position, old, changed, [.. member.Select(place => place.Site.Anchor)]))
            {
                Add(new Site(document, anchor) { Generation = cause.Generation, Wanted = cause.Wanted });
            }
        }
    }

    private static async Task<Snapshot> ApplyAsync(Snapshot snapshot, IEnumerable<FileBatch> batches)
    {
        foreach (var batch in batches)
        {
            var text = await snapshot.Solution.GetDocument(batch.Document)!.GetTextAsync().ConfigureAwait(false);
            snapshot = snapshot.With(batch.Document, text.WithChanges(batch.Changes));
        }

        return snapshot;
    }

    private static void Reject(FileBatch batch)
    {
        foreach (var (site, _, _) in batch.Members)
        {
            site.Rejected += batch.Members.Count == 1 ? 1 : 0;
            site.Alone = true;
        }
    }

    private async Task<(string Kind, Repair Repair)?> NextRepairAsync(Site site)
    {
        var view = await current.ViewAsync(site.Document).ConfigureAwait(false);
        if (site.Generation >= MaxGenerations || view.FindingEndingAt(site.Anchor) is not { } finding)
        {
            return null;
        }

        var proposals = view.ProposalsEndingAt(site.Anchor);
        if (finding.Event.Entry is { IsExported: true } && proposals.FirstOrDefault() is { Repair.Wrapper: { } wrapper } ofCaller)
        {
            var inWrapper = await new WrapperRepairs(current, site.Wanted, cancellation).OfAsync(wrapper, view).ConfigureAwait(false);
            proposals = inWrapper is null ? [] : [inWrapper.Despite(ofCaller.Obstacle)];
        }

        foreach (var proposal in proposals.Where(proposal => site.Accepts(proposal.Confidence, view.AcceptedFixes)).Skip(site.Rejected))
        {
            if (await Applicability.AllowsAsync(current, site, proposal.Repair!).ConfigureAwait(false))
            {
                site.Title = proposal.Title;
                return (RepairCheck.KindOf(finding), proposal.Repair!);
            }

            site.Rejected++;
        }

        return null;
    }

    private void Keep(FileBatch batch)
    {
        FirstTitle ??= batch.Members[0].Site.Title;
        changedFiles[current.FileOf(batch.Document)] = batch.Document;
        foreach (var site in sites.Where(site => IsIn(site, batch.Document)))
        {
            site.Rejected = batch.Members.Any(member => member.Repair.Territory.Contains(site.Anchor)) ? 0 : site.Rejected;
            (site.Anchor, site.Idle) = (batch.Map(site.Anchor), false);
        }
    }
}
