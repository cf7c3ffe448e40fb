using SafeWrite.Analyzers.Catalog;
using SafeWrite.CodeFixes.Code;

namespace SafeWrite.CodeFixes.Staging;

/// <summary>
/// The variables that stand for the result of one call that opens a file. The analysis knows when a file is open; a
/// fix must also know by which names to close it, and that nothing else can still reach it.
/// </summary>
internal sealed class OpenFile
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

    private static bool IsSequence(ITypeSymbol? type) =>
        type is { TypeKind: TypeKind.Interface } && type.AllInterfaces.Prepend(type).Any(face => face.Name is "IEnumerable" or "IAsyncEnumerable");

    private static bool IsPlainData(ITypeSymbol? type) => type switch
    {
        null or { SpecialType: not (SpecialType.None or SpecialType.System_Object or SpecialType.System_IDisposable) } or { TypeKind: TypeKind.Enum } => true,
        IArrayTypeSymbol array => IsPlainData(array.ElementType),
        INamedTypeSymbol { Name: "List" or "HashSet" or "Dictionary" or "Nullable" } collection => collection.TypeArguments.All(IsPlainData),
        _ => false,
    };

    private bool RunsAtOnce(SyntaxNode callback) =>
        callback.Parent is ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call }
        && model.SymbolOf(call)?.ContainingType.FullName() is "System.Linq.Enumerable" or "System.Collections.Generic.List" or "System.Array";

    private void Follow(ExpressionSyntax value, Grip grip)
    {
        if (grip is { Owns: true, IsNamed: false })
        {
            Outermost = value;
        }

        if (!grip.IsNamed && (value.Parent is UsingStatementSyntax || value.ClosingCall() != null))
        {
            holders.Add(new Holder(null, value, grip.Owns, grip.CanCloseTwice));
            return;
        }

        switch (value.Parent)
        {
            case ParenthesizedExpressionSyntax or CastExpressionSyntax or AwaitExpressionSyntax or PostfixUnaryExpressionSyntax or ConditionalExpressionSyntax
                or BinaryExpressionSyntax { RawKind: (int)SyntaxKind.AsExpression or (int)SyntaxKind.CoalesceExpression }:
                Follow((ExpressionSyntax)value.Parent, grip);
                break;
            case MemberAccessExpressionSyntax { Name.Identifier.ValueText: "ConfigureAwait", Parent: InvocationExpressionSyntax configured }:
                Follow(configured, grip);
                break;
            case EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax declarator }:
                Hold(model.GetDeclaredSymbol(declarator), value, grip);
                break;
            case AssignmentExpressionSyntax assignment when assignment.Right == value:
                Hold(model.SymbolOf(assignment.Left), value, grip);
                break;
            case ArgumentSyntax { Parent.Parent: ExpressionSyntax call } argument:
                Pass(call, argument, grip);
                break;
            case MemberAccessExpressionSyntax access when access.Expression == value:
                Derive(access.Parent as InvocationExpressionSyntax ?? (ExpressionSyntax)access, grip);
                break;
            case FromClauseSyntax or JoinClauseSyntax:
                Derive(value.Ancestors().OfType<QueryExpressionSyntax>().First(), grip);
                break;
            case ReturnStatementSyntax or YieldStatementSyntax or ArrowExpressionClauseSyntax or LambdaExpressionSyntax or InitializerExpressionSyntax
                or AnonymousObjectMemberDeclaratorSyntax or ArgumentSyntax or EqualsValueClauseSyntax or SwitchExpressionArmSyntax:
                Escapes |= CanKeepOpen(value, grip);
                break;
            case { } parent when parent.GetType().Name == "ExpressionElementSyntax":
                // Collection expressions are newer than the compiler that this assembly is built against.
                Escapes |= CanKeepOpen(value, grip);
                break;
        }
    }

    private bool CanKeepOpen(ExpressionSyntax value, Grip grip) =>
        grip.Owns || (model.GetTypeInfo(value).Type is var type && (type.IsDisposable() || IsSequence(type)) && !IsDiscardedLambdaBody(value));

    private bool IsDiscardedLambdaBody(ExpressionSyntax value) => value.Parent is LambdaExpressionSyntax lambda && model.SymbolOf(lambda) is IMethodSymbol { ReturnsVoid: true };

    private void Hold(ISymbol? variable, ExpressionSyntax value, Grip grip)
    {
        if (variable is not ILocalSymbol local)
        {
            Escapes |= variable is not IDiscardSymbol && CanKeepOpen(value, grip);
            return;
        }

        if (holders.Any(holder => local.Is(holder.Local)))
        {
            Escapes |= local.Type.IsDisposable() && !holders.Any(holder => holder.Value == value);
            return;
        }

        IsGivenAwayAsFileStream |= local.Type.TypeKind == TypeKind.Dynamic;
        holders.Add(new Holder(local, value, grip.Owns, grip.CanCloseTwice));
        foreach (var mention in model.Mentions(local, Statements.MemberOf(value)))
        {
            if (mention.Parent is AssignmentExpressionSyntax assignment && assignment.Left == mention)
            {
                // A local that is given another file cannot be closed by name.
                Escapes |= local.Type.IsDisposable() && assignment.Right != value && !HolderMentions.IsNull(assignment.Right);
                continue;
            }

            mentions.Add(mention);
            HoldInClosure(mention);
            AddCallsOfClosuresAround(mention);
            Follow(mention, grip with { IsNamed = true });
        }
    }

    /// <summary>A resource that is given a lambda over the file may write to it when it is disposed.</summary>
    private void HoldInClosure(SyntaxNode mention)
    {
        var resource = mention.Ancestors().OfType<AnonymousFunctionExpressionSyntax>().SelectMany(lambda => lambda.Ancestors().OfType<ExpressionSyntax>())
            .FirstOrDefault(outer => !outer.Span.Contains(Site.Span) && (outer.UsingOf() != null || outer.UsingDeclarationOf() != null));
        if (resource != null)
        {
            Follow(resource, Grip.Loose);
        }
    }

    /// <summary>To call a local function or a named lambda is to use the file that it captures.</summary>
    private void AddCallsOfClosuresAround(SyntaxNode mention)
    {
        foreach (var closure in mention.Ancestors().TakeWhile(outer => !outer.Contains(Site)).Where(Statements.IsFunction))
        {
            AddMentionsOf(model.GetDeclaredSymbol(closure.Parent is EqualsValueClauseSyntax { Parent: { } variable } ? variable : closure));
        }
    }

    private void AddMentionsOf(ISymbol? standIn)
    {
        foreach (var mention in standIn is null ? [] : model.Mentions(standIn, Statements.MemberOf(Site)).Where(mention => mention.SpanStart > Site.SpanStart && !mentions.Contains(mention)))
        {
            mentions.Add(mention);
            standIns.Add(mention);
            AddCallsOfClosuresAround(mention);
        }
    }

    private bool IsStoredBy(CallSite call, ArgumentSyntax argument) =>
        model.ParameterOf(argument) is { } parameter && Callees.Declarations(model.Compilation, call.Method)
            .Any(body => model.For(body).Mentions(parameter, body).Any(mention => mention.Parent is AssignmentExpressionSyntax store && store.Right == mention));

    /// <summary>Null for a wrapper that we know nothing about.</summary>
    private bool? ClosesWhatItWraps(ExpressionSyntax call, ITypeSymbol wrapper)
    {
        if (IsFrameworkCall(call))
        {
            return wrapper.ContainingNamespace.ToDisplayString()
                is "System.IO" or "System.IO.Compression" or "System.Formats.Tar" or "System.Resources" or "System.Security.Cryptography" or "System.Xml";
        }

        var parts = wrapper.DeclaringSyntaxReferences.Select(part => part.GetSyntax()).OfType<TypeDeclarationSyntax>().ToList();
        var disposesNothing = wrapper is { TypeKind: not TypeKind.Interface, IsAbstract: false, BaseType.SpecialType: SpecialType.System_Object or SpecialType.System_ValueType } && parts.Count > 0
            && !parts.SelectMany(part => part.DescendantNodes()).Any(node => node is UsingStatementSyntax || (node as ExpressionSyntax)?.ClosingCall() != null);
        return disposesNothing ? false : null;
    }

    private void Pass(ExpressionSyntax syntax, ArgumentSyntax argument, Grip grip)
    {
        if (CallSite.At(model, syntax) is not { } call)
        {
            Escapes |= syntax is not InvocationExpressionSyntax && CanKeepOpen(argument.Expression, grip);
            return;
        }

        IsGivenAwayAsFileStream |= model.ParameterOf(argument)?.Type.FullName() == "System.IO.FileStream" && !Callees.Declarations(model.Compilation, call.Method).Any();
        var result = model.GetTypeInfo(Expressions.Completed(syntax)).Type;
        if (result.IsDisposable())
        {
            var lends = call.Flag("leaveOpen") != false || call.Flag("ownsStream") != (call.Argument("ownsStream") != null);
            var borrows = catalog.EntriesFor(call.Method).Any(entry => entry.Effect == Effect.Borrow);

            // A wrapper that we know nothing about is trusted to close a stream that nobody else could.
            var owns = grip.Owns && !lends && !borrows && (ClosesWhatItWraps(syntax, result!) ?? !grip.IsNamed);

            // With leaveOpen, StreamWriter and BinaryWriter flush on every Dispose, which throws once the stream is closed.
            Follow(syntax, new Grip(owns, CanCloseTwice: IsFrameworkCall(syntax) && !lends && (grip.CanCloseTwice || borrows), IsNamed: false));
        }
        else if (syntax is BaseObjectCreationExpressionSyntax || IsSequence(result) || result.Inherits("System.Threading.Tasks.Task"))
        {
            Follow(syntax, Grip.Loose);
        }
        else if (!IsFrameworkCall(syntax) && call.Receiver is { } receiver && model.OnlyValueOf(model.SymbolOf(receiver)) is { } resource
            && resource.SpanStart > Site.SpanStart && (resource.UsingOf() != null || resource.UsingDeclarationOf() != null))
        {
            // It is disposed before the file, and may have kept it to write the rest then.
            Follow(resource, Grip.Loose);
        }
        else if (call.Receiver is { } keeper && IsStoredBy(call, argument))
        {
            AddMentionsOf(model.SymbolOf(keeper));
        }
    }

    private void Derive(ExpressionSyntax member, Grip grip)
    {
        var result = model.GetTypeInfo(Expressions.Completed(member)).Type;
        if (model.SymbolOf(member) is IMethodSymbol { Name: "GetEnumerator" or "GetAsyncEnumerator" })
        {
            Follow(member, new Grip(Owns: !IsHandle, CanCloseTwice: true, IsNamed: false));
        }
        else if (!IsPlainData(result) && (IsHandle || result is { TypeKind: TypeKind.Interface }))
        {
            Follow(member, Grip.Loose with { CanCloseTwice = grip.CanCloseTwice && IsFrameworkCall(member) });
        }
    }

    private bool IsFrameworkCall(ExpressionSyntax call) =>
        model.SymbolOf(call) is { DeclaringSyntaxReferences.IsEmpty: true } member
        && member.ContainingType.FullName().StartsWith("System.", StringComparison.Ordinal);

    /// <summary>What an expression has of the file.</summary>
    /// <param name="Owns">Whether disposing it closes the file.</param>
    /// <param name="CanCloseTwice">Whether a second <c>Dispose</c> is known to do nothing.</param>
    /// <param name="IsNamed">Whether it is only a mention of a holder.</param>
    private sealed record Grip(bool Owns, bool CanCloseTwice, bool IsNamed)
    {
        public static readonly Grip Loose = new(Owns: false, CanCloseTwice: false, IsNamed: false);
    }
}
