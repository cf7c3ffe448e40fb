namespace SafeWrite.CodeFixes.Applying;

/// <summary>A call that is to be repaired, followed through the edits of a run.</summary>
/// <param name="document">One of the documents in which it was reported.</param>
/// <param name="anchor">Its last character. Calls can start at the same place, but do not end there.</param>
internal sealed class Site(DocumentId document, int anchor)
{
    public DocumentId Document => document;

    public int Anchor { get; set; } = anchor;

    /// <summary>How many of its candidate repairs have been tried and taken back.</summary>
    public int Rejected { get; set; }

    /// <summary>How many repairs led to it. One cure can uncover another rule's hazard, but not without end.</summary>
    public int Generation { get; set; }

    /// <summary>It failed together with other repairs of its file, and is tried on its own to see whose fault that was.</summary>
    public bool Alone { get; set; }

    /// <summary>Nothing can be done for it until its file changes.</summary>
    public bool Idle { get; set; }
}
