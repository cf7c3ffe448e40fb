using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Repairs.Editing;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs;

/// <summary>A repair being written at one place in the code.</summary>
internal sealed class RepairDraft(RepairContext context, SyntaxNode at)
{
    private static readonly ConditionalWeakTable<SyntaxTree, StrongBox<bool>> MisreadFiles = new();

    private HelperName? helper;

    public RepairContext Context => context;

    public SemanticModel Model { get; } = context.ModelOf(at);

    public SourceEdit Edit { get; } = new(at);

    public Spelling Spelling { get; } = new(context.ModelOf(at), at);

    /// <summary>Asking for this is what brings the using directive along.</summary>
    public HelperName Helper => helper ??= new HelperName(Model, at);

    /// <summary>
    /// The code that the repair relies on staying as it is. By default the whole member: names and control flow were judged
    /// across it.
    /// </summary>
    public TextSpan? Territory { get; set; }

    /// <summary>Whether it only brings the code into a shape that another repair can cure.</summary>
    public bool IsPreparation { get; init; }

    /// <summary>The options with which the helper does not wait for the disk.</summary>
    public string WithoutWaiting => $"new {Helper.Options} {{ Durable = false }}";

    public bool UsesHelper => helper is not null;

    public bool StagesOnFileSystem { get; private set; }

    /// <summary>Whether the new code reaches the disk by itself, whichever file system the program was given.</summary>
    private bool UsesDisk => helper?.HasNamedSafeFile == true || Spelling.HasNamedDiskType;

    public string StageCall(string path, string? mode, bool mustBeQuick) =>
        $"{Helper.SafeFile}.Stage({List(path, mode, mustBeQuick ? WithoutWaiting : null)})";

    public string StageCall(ExpressionSyntax fileSystem, string path, string? mode, bool mustBeQuick)
    {
        StagesOnFileSystem = true;
        return $"{Helper.SafeFileSystem}.On({List(fileSystem.ToString(), mustBeQuick ? WithoutWaiting : null)}).Stage({List(path, mode)})";
    }

    /// <param name="title">What the light bulb shows.</param>
    /// <param name="obstacles">What speaks against the repair. With none, it is proven.</param>
    public Proposal Finish(string title, params IEnumerable<Obstacle?> obstacles)
    {
        if (helper is not null && !HelperSupport.CanCompile(Model.Compilation))
        {
            return Refusals.HelperDoesNotCompile.At(context.Site);
        }

        if (context.UsesFileSystem && UsesDisk)
        {
            return Refusals.BypassesFileSystem.At(context.Site);
        }

        if (IsMisread())
        {
            return Refusals.SourceIsMisread.At(at);
        }

        if (Edit.ToChanges() is not { } changes)
        {
            return Refusals.NoRepairFits.At(at);
        }

        var import = helper is { NeedsUsing: true } ? UsingDirectives.ImportHelper(at) : (TextChange?)null;
        var member = Statements.MemberOf(at);
        var repair = new Repair(title, at.SyntaxTree, changes, Territory ?? member.Span, import)
        {
            IsPreparation = IsPreparation,
            NewLocals = [.. Spelling.NewLocals.Select(name => (member, name))],
        };
        return Proposal.Of(repair, obstacles.Append(context.UsesFileSystem ? GivenFileSystem.DoubtAbout(this) : null));
    }

    private static string List(params string?[] arguments) => string.Join(", ", arguments.OfType<string>());

    /// <summary>A file in a legacy code page that was read as UTF-8 would be saved with all its accented letters replaced.</summary>
    private bool IsMisread() => MisreadFiles.GetValue(at.SyntaxTree, file => new(file.GetText().ToString().Contains('\uFFFD'))).Value;
}
