using SafeWrite.Analyzers.Repairs;

namespace SafeWrite.CodeFixes.Applying;

/// <summary>A call that is to be repaired, followed through the edits of a run.</summary>
/// <param name="document">One of the documents in which it was reported.</param>
/// <param name="anchor">Its last character. Calls can start at the same place, but do not end there.</param>
internal sealed class Site(DocumentId document, int anchor)
{
    public DocumentId Document => document;

    public int Anchor { get; set; } = anchor;

    /// <summary>For a light bulb: the confidence of the repair that it offers. Null for what the project accepts in bulk.</summary>
    public Confidence? Wanted { get; init; }

    /// <summary>The title of the repair that is being tried.</summary>
    public string? Title { get; set; }

    /// <summary>How many of its candidate repairs have been tried and taken back.</summary>
    public int Rejected { get; set; }

    /// <summary>How many repairs led to it. One cure can uncover another rule's hazard, but not without end.</summary>
    public int Generation { get; set; }

    /// <summary>It failed together with other repairs of its file, and is tried on its own to see whose fault that was.</summary>
    public bool Alone { get; set; }

    /// <summary>The repair that is being tried edits several members, which are kept or taken back as one.</summary>
    public bool HasSeveralParts { get; set; }

    /// <summary>Nothing can be done for it until its file changes.</summary>
    public bool Idle { get; set; }

    /// <summary>A light bulb's own repair must be as sure as it says, and those that finish its work at least as sure.</summary>
    public bool Accepts(Confidence confidence, Confidence inBulk) =>
        Wanted is { } wanted && Generation == 0 ? confidence == wanted : confidence <= (Wanted ?? inBulk);
}
