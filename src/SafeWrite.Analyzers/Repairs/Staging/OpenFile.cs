using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Staging;

/// <summary>A handle of the flow, with the places in the source that need it open.</summary>
internal sealed class OpenFile
{
    private readonly RepairContext context;
    private readonly HashSet<ISymbol> standIns = new(SymbolEqualityComparer.Default);
    private readonly List<SyntaxNode> uses = [];

    public OpenFile(RepairContext context, Handle handle)
    {
        (this.context, Handle) = (context, handle);
        Holders = [.. context.Flow.HoldersOf(handle).OrderBy(holder => holder.Syntax.SpanStart)];
        foreach (var local in Holders.SelectMany(holder => holder.Locals))
        {
            AddUsesOf(local);
        }
    }

    public Handle Handle { get; }

    public SyntaxNode Site => Handle.Opening.Site;

    /// <summary>In the order of the source, so the outermost wrapper comes last.</summary>
    public IReadOnlyList<Holder> Holders { get; }

    /// <summary>The mentions of its holders that need the file open, and of whatever stands in for them.</summary>
    public IReadOnlyList<SyntaxNode> Uses => uses;

    /// <summary>A use whose task is not awaited where it starts.</summary>
    public SyntaxNode? UnawaitedUse => uses.FirstOrDefault(use => use.Ancestors().TakeWhile(outer => outer is not StatementSyntax).Any(IsUnawaited));

    /// <summary>Whether code can use the file after the last statement that names it: a lambda, a task, or a callee that was not seen.</summary>
    public bool IsUsedOutOfSight => Handle.Any(Effect.HandleEscapes) || UnawaitedUse is not null || uses.Exists(IsInLambda);

    /// <summary>Whether this method disposes of something that may close the file, rather than leaving that to a callee or a callback.</summary>
    public bool IsClosedHere => Holders.Any(holder => holder.ClosesFile != false && holder.Disposals.Any(disposal => !IsInLambda(disposal)));

    /// <summary>Whether the program's flush leaves nothing for the close to write, as it would for a compressor or a cipher.</summary>
    public bool IsWholeOnceFlushed
    {
        get
        {
            var outermost = Holders is [.., { Locals: [var local, ..] }] ? local.Name : null;
            var flushesOutermost = Holders.Count < 2 || Uses.Any(use => IsFlush(use) && use.ToString() == outermost);
            var layers = Holders.Select(holder => holder.Syntax).Append(Outermost).SelectMany(code => code.DescendantNodesAndSelf())
                .Where(node => node is BaseObjectCreationExpressionSyntax or InvocationExpressionSyntax).Cast<ExpressionSyntax>()
                .Where(call => KnownTypes.IsChannel(TypeOf(call)));
            return flushesOutermost && layers.All(IsPlainLayer);

            bool IsPlainLayer(ExpressionSyntax call) =>
                context.CallAt(call)?.TypeName is "System.IO.File" or "System.IO.FileInfo" or "System.IO.FileStream"
                    or "System.IO.BufferedStream" or "System.IO.StreamWriter" or "System.IO.BinaryWriter"
                    or Abstractions.Prefix + "IFile" or Abstractions.Prefix + "IFileStreamFactory";
        }
    }

    /// <summary>The call that opens the file, with the wrappers that are made around it in the same expression.</summary>
    public ExpressionSyntax Outermost
    {
        get
        {
            var value = (ExpressionSyntax)Site;
            while (value.Parent is ArgumentSyntax { Parent.Parent: BaseObjectCreationExpressionSyntax wrapper }
                && KnownTypes.IsChannel(TypeOf(wrapper)))
            {
                value = wrapper;
            }

            return value;
        }
    }

    /// <summary>A writer that nothing disposes of, and that may hold the end of the content.</summary>
    public SyntaxNode? WriterLeftOpen =>
        Holders.Where(IsDisposable).Reverse().TakeWhile(holder => holder.Disposals.Length == 0).FirstOrDefault()?.Syntax
        ?? uses.Find(use => use.Parent is ArgumentSyntax { Parent.Parent: BaseObjectCreationExpressionSyntax made } && IsLooseWriter(made));

    public static bool IsDisposable(Holder holder) => holder.Disposals.Length > 0 || holder.Locals.Any(local => KnownTypes.IsDisposable(local.Type));

    public bool IsHeldBy(ISymbol local) => Holders.Any(holder => holder.Locals.Any(local.Is));

    public bool IsTouchedBy(SyntaxNode code) => code.Contains(Site) || uses.Exists(code.Contains);

    public bool IsDisposal(SyntaxNode node) => Holders.Any(holder => holder.Disposals.Contains(node));

    /// <summary>Whether the statement only closes holders, and does nothing if they are closed already.</summary>
    public bool IsCleanUp(SyntaxNode statement) => statement switch
    {
        BlockSyntax block => block.Statements.Count > 0 && block.Statements.All(IsCleanUp),
        IfStatementSyntax { Else: null } test => IsNullTest(test.Condition) && IsCleanUp(test.Statement),
        ExpressionStatementSyntax => statement.DescendantNodes().Any(IsDisposal) && !IsTouchedBy(statement),
        _ => false,
    };

    public static bool IsFlush(SyntaxNode use) => use.Parent switch
    {
        MemberAccessExpressionSyntax { Name.Identifier.ValueText: "BaseStream" } or CastExpressionSyntax or ParenthesizedExpressionSyntax =>
            IsFlush(use.Parent),
        var outer => outer is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Flush" or "FlushAsync" },
    };

    public static bool IsNullTest(SyntaxNode? test) => test switch
    {
        BinaryExpressionSyntax comparison => comparison.Left.IsNull() || comparison.Right.IsNull(),
        IsPatternExpressionSyntax pattern => pattern.Pattern is ConstantPatternSyntax or UnaryPatternSyntax { Pattern: ConstantPatternSyntax },
        _ => false,
    };

    private static bool IsPlainData(ITypeSymbol? type) => type switch
    {
        null or { IsValueType: true } or { SpecialType: SpecialType.System_String } => true,
        IArrayTypeSymbol array => IsPlainData(array.ElementType),
        _ => false,
    };

    private ITypeSymbol? TypeOf(SyntaxNode value) => context.Model.GetTypeInfo(value).Type;

    private bool IsLooseWriter(ExpressionSyntax made) =>
        KnownTypes.IsWriter(TypeOf(made))
            && made.Parent is MemberAccessExpressionSyntax or ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax };

    private bool IsUnawaited(SyntaxNode call) =>
        call is InvocationExpressionSyntax && TypeOf(call)?.Name is "Task" or "ValueTask" && Expressions.Completed(call) == call;

    private bool IsInLambda(SyntaxNode use) =>
        use.Ancestors().TakeWhile(outer => !outer.Contains(Site)).Any(outer => outer is AnonymousFunctionExpressionSyntax);

    private void AddUsesOf(ISymbol variable)
    {
        if (!standIns.Add(variable))
        {
            return;
        }

        foreach (var mention in context.Model.Mentions(variable, Statements.MemberOf(Site)).Where(mention => !NeedsNoFile(mention)))
        {
            var function = mention.Ancestors().TakeWhile(outer => !outer.Contains(Site)).OfType<LocalFunctionStatementSyntax>().LastOrDefault();
            if (function is not null)
            {
                // To call a local function is to use the file that it captures.
                AddUsesOf(context.Model.GetDeclaredSymbol(function)!);
            }
            else if (mention.SpanStart > Site.SpanStart)
            {
                uses.Add(mention);
                if (BorrowerOf(mention) is { } borrower)
                {
                    AddUsesOf(borrower);
                }
            }
        }
    }

    /// <summary>Closing a holder, testing it for null and assigning to it all work on a closed file.</summary>
    private bool NeedsNoFile(IdentifierNameSyntax mention)
    {
        if (Declarations.IsAssigned(mention) || IsNullTest(mention.Parent))
        {
            return true;
        }

        var whole = mention.Ancestors().TakeWhile(outer => outer is ExpressionSyntax).LastOrDefault() ?? mention;
        return whole.DescendantNodesAndSelf().Any(IsDisposal)
            && whole.DescendantNodes().OfType<ArgumentSyntax>().All(argument => !argument.Contains(mention));
    }

    /// <summary>The local that gets something made from the file which may go on using it, such as an archive's entry or a query.</summary>
    private ISymbol? BorrowerOf(SyntaxNode mention)
    {
        var declarator = mention.FirstAncestorOrSelf<VariableDeclaratorSyntax>();
        if (declarator is null || declarator.Contains(Site) || context.Model.GetDeclaredSymbol(declarator) is not ILocalSymbol local)
        {
            return null;
        }

        var isPart = mention.Parent is MemberAccessExpressionSyntax or ArgumentSyntax { Parent.Parent: BaseObjectCreationExpressionSyntax };
        return KnownTypes.IsDisposable(local.Type) || local.Type.IsDeferred() || (isPart && !IsPlainData(local.Type)) ? local : null;
    }
}
