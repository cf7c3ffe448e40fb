using SafeWrite.CodeFixes.Code;
using SafeWrite.CodeFixes.Editing;

namespace SafeWrite.CodeFixes.Repairs;

/// <summary>A repair being written at one place in the code.</summary>
internal sealed class RepairDraft(SemanticModel model, SyntaxNode at)
{
    private HelperName? helper;

    public SemanticModel Model => model;

    public SourceEdit Edit { get; } = new(at);

    public Spelling Spelling { get; } = new(model, at);

    /// <summary>Asking for this is what brings the using directive along.</summary>
    public HelperName Helper => helper ??= new HelperName(model, at);

    public string StageCall(string path, FileMode? mode) => StageCall(path, mode is null ? null : $"{Spelling.IO("FileMode")}.{mode}");

    public string StageCall(string path, string? mode) => $"{Helper.SafeFile}.Stage({path}{(mode is null ? "" : $", {mode}")})";

    /// <param name="title">What the light bulb shows.</param>
    /// <param name="territory">By default the whole member: names and control flow were judged across it.</param>
    public Repair? Finish(string title, TextSpan? territory = null) =>
        Edit.ToChanges() is { } changes
            ? new Repair(title, at.SyntaxTree, changes, territory ?? Statements.MemberOf(at).Span, helper is { NeedsUsing: true } ? UsingDirectives.ImportHelper(at) : null)
            : null;

    public Repair? Prepare(string title, TextSpan? territory = null) => Finish(title, territory) is { } repair ? repair with { IsPreparation = true } : null;
}
