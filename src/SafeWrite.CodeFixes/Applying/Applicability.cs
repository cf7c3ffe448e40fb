using SafeWrite.Analyzers.Repairs;

namespace SafeWrite.CodeFixes.Applying;

/// <summary>Whether a repair that was planned in one compilation suits all the projects that have its files.</summary>
internal static class Applicability
{
    public static async Task<bool> AllowsAsync(Snapshot snapshot, Site site, Repair repair)
    {
        var documents = repair.Parts.Select(part => snapshot.Solution.GetDocument(part.Tree)).ToList();
        if (documents.Exists(document => document is null or SourceGeneratedDocument))
        {
            return false;
        }

        // One in another project has been through this at the wrapper's own site.
        if (documents[0]!.Project.Id != site.Document.ProjectId)
        {
            return true;
        }

        // A project that shares only some of the files would get half of the repair.
        var hasSeveralParts = documents.Count > 1;
        if (hasSeveralParts && !documents.TrueForAll(document => ProjectsOf(document!.Id).SetEquals(ProjectsOf(site.Document))))
        {
            return false;
        }

        // There is one text for all target frameworks, so each that has the hazard must arrive at the same repair.
        foreach (var copy in snapshot.CopiesOf(site.Document).Where(copy => copy != site.Document))
        {
            var view = await snapshot.ViewAsync(copy).ConfigureAwait(false);
            var accepted = view.ProposalsEndingAt(site.Anchor).Where(other => other.Confidence <= (site.Wanted ?? view.AcceptedFixes));
            var mustAgree = hasSeveralParts || view.FindingEndingAt(site.Anchor) != null;
            if (mustAgree && !accepted.Any(other => ChangesOf(other.Repair!).SequenceEqual(ChangesOf(repair))))
            {
                return false;
            }
        }

        return true;

        HashSet<ProjectId> ProjectsOf(DocumentId document) => [.. snapshot.CopiesOf(document).Select(copy => copy.ProjectId)];
    }

    private static IEnumerable<TextChange> ChangesOf(Repair repair) => repair.Parts.SelectMany(part => part.Changes);
}
