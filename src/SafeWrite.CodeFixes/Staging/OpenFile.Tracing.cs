using SafeWrite.Analyzers.Catalog;
using SafeWrite.CodeFixes.Code;

namespace SafeWrite.CodeFixes.Staging;

// Following the call's result through the expressions and variables that it is given to.
internal sealed partial class OpenFile
{
    private static bool IsSequence(ITypeSymbol? type) =>
        type is { TypeKind: TypeKind.Interface } && type.AllInterfaces.Prepend(type).Any(face => face.Name is "IEnumerable" or "IAsyncEnumerable");

    private static bool IsPlainData(ITypeSymbol? type) => type switch
    {
        null or { SpecialType: not (SpecialType.None or SpecialType.System_Object or SpecialType.System_IDisposable) } or { TypeKind: TypeKind.Enum } => true,
        IArrayTypeSymbol array => IsPlainData(array.ElementType),
        INamedTypeSymbol { Name: "List" or "HashSet" or "Dictionary" or "Nullable" } collection => collection.TypeArguments.All(IsPlainData),
        _ => false,
    };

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
            case ElementAccessExpressionSyntax element:
                Derive(element, grip);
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
        model.SymbolOf(call) is { DeclaringSyntaxReferences.IsEmpty: true } member and not IMethodSymbol { MethodKind: MethodKind.DelegateInvoke }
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
