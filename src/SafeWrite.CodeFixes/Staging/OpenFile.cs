using SafeWrite.Analyzers.Catalog;
using SafeWrite.CodeFixes.Code;

namespace SafeWrite.CodeFixes.Staging;

/// <summary>
/// The variables that stand for the result of one call that opens a file. The analysis knows when a file is open; a
/// fix must also know by which names to close it, and that nothing else can still reach it.
/// </summary>
internal sealed partial class OpenFile
{
    private readonly SemanticModel model;
    private readonly ApiCatalog catalog;
    private readonly List<Holder> holders = [];
    private readonly List<IdentifierNameSyntax> mentions = [];
    private readonly HashSet<IdentifierNameSyntax> standIns = [];

    public OpenFile(SemanticModel model, ApiCatalog catalog, ExpressionSyntax site)
    {
        (this.model, this.catalog, Site) = (model, catalog, site);
        Outermost = site;
        var result = model.GetTypeInfo(Expressions.Completed(site)).Type;
        IsHandle = result.IsDisposable();
        if (IsHandle || IsSequence(result))
        {
            Follow(site, new Grip(Owns: IsHandle, CanCloseTwice: IsFrameworkCall(site) || result.FullName() is "System.IO.FileStream" or "System.IO.StreamReader" or "System.IO.StreamWriter", IsNamed: false));
        }

        holders.Sort((one, other) => one.Value.SpanStart.CompareTo(other.Value.SpanStart));
    }

    public ExpressionSyntax Site { get; }

    /// <summary>The last of the wrappers that are made around the call in one expression and own the file.</summary>
    public ExpressionSyntax Outermost { get; private set; }

    /// <summary>False for a call that is done with the file when it returns, and for a lazy sequence.</summary>
    public bool IsHandle { get; }

    /// <summary>Whether something other than the holders may keep the file.</summary>
    public bool Escapes { get; private set; }

    /// <summary>Whether code that cannot be seen gets the stream as a <c>FileStream</c>, and so its name.</summary>
    public bool IsGivenAwayAsFileStream { get; private set; }

    /// <summary>Whether code can reach it without naming a holder: a callee that was given it, or a closure.</summary>
    public bool IsShared => mentions.Any(mention => Statements.FunctionOf(mention) != Statements.FunctionOf(Site)
        || (mention.Parent is ArgumentSyntax { Parent.Parent: ExpressionSyntax call } && (!IsFrameworkCall(call) || model.SymbolOf(call)?.Name is "Add" or "SetOut" or "SetError")));

    /// <summary>In the order of their values.</summary>
    public IReadOnlyList<Holder> Holders => holders;

    public IReadOnlyList<IdentifierNameSyntax> Mentions => mentions;

    /// <summary>The mentions that need the file open. Closing something that only borrowed it is among them.</summary>
    public IEnumerable<IdentifierNameSyntax> Uses => mentions.Where(mention => !mention.IsCleanUp() || standIns.Contains(mention));

    /// <summary>Whether the function that opens the file also disposes an owner, rather than a callee or a callback.</summary>
    public bool IsClosedWhereOpened => holders.Any(holder => holder.Owns && (holder.Value.UsingDeclarationOf() != null
        || SpellingsOf(holder).Any(value => (value.UsingOf() != null || value.ClosingCall() != null) && Statements.FunctionOf(value) == Statements.FunctionOf(Site))));

    /// <summary>Whether the code disposes an owner anywhere.</summary>
    public bool IsEverClosed => holders.Any(holder => holder.Owns && IsClosedSomewhere(holder));

    /// <summary>Whether a callback or a task that nobody waits for can use it after the last statement that names it.</summary>
    public bool IsUsedOutOfTurn => mentions.Any(mention =>
        mention.Ancestors().TakeWhile(outer => !outer.Contains(Site)).Any(outer => Statements.IsFunction(outer) && !RunsAtOnce(outer))
        || (mention.Parent is ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } && Expressions.Completed(call) == call
            && model.SymbolOf(call) is IMethodSymbol { IsAsync: true } or IMethodSymbol { ReturnType.Name: "Task" or "ValueTask" }));

    public bool IsTouchedBy(SyntaxNode code) => code.Span.Contains(Site.Span) || Uses.Any(use => code.Span.Contains(use.Span));

    public bool IsClosedSomewhere(Holder holder) =>
        holder.Value.UsingDeclarationOf() != null || SpellingsOf(holder).Any(value => value.UsingOf() != null || value.ClosingCall() != null);

    /// <summary>The holder's value and the mentions of its local.</summary>
    public IEnumerable<ExpressionSyntax> SpellingsOf(Holder holder) =>
        mentions.Where(mention => mention.Identifier.ValueText == holder.Local?.Name && holder.Local.Is(model.SymbolOf(mention))).Prepend(holder.Value);

    private bool RunsAtOnce(SyntaxNode callback) =>
        callback.Parent is ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call }
        && model.SymbolOf(call)?.ContainingType.FullName() is "System.Linq.Enumerable" or "System.Collections.Generic.List" or "System.Array";
}
