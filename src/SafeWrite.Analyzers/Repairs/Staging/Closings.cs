using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Staging;

/// <summary>Works out what must be disposed at a given place for some files to be closed, in the order the code would.</summary>
internal sealed class Closings(RepairContext context, IReadOnlyList<OpenFile> files)
{
    /// <summary>The statements that close the files just before <paramref name="statement"/>; null if that cannot be done.</summary>
    public List<string>? Before(SyntaxNode statement) => At(new Place(statement, statement.SpanStart));

    public List<string>? After(SyntaxNode statement) => At(new Place(statement, statement.Span.End));

    /// <summary>The same once <paramref name="run"/> has become a block, whose using declarations have then ended.</summary>
    public List<string>? AfterBlockOf(StatementRun run) => At(new Place(run.Last, run.Span.End) { Ended = run });

    /// <summary>Whether the program itself has closed the file by the end of the statement.</summary>
    public bool IsClosedAfter(OpenFile file, SyntaxNode statement) => IsClosed(file, new Place(statement, statement.Span.End));

    /// <summary>Whether jumping out of <paramref name="run"/> at <paramref name="exit"/> closes the file.</summary>
    public bool IsClosedByLeaving(OpenFile file, SyntaxNode exit, StatementRun run) =>
        exit.SpanStart < file.Site.SpanStart || IsClosed(file, new Place(exit, exit.SpanStart))
        || file.Holders.Where(holder => holder.ClosesFile != false).SelectMany(holder => holder.Disposals)
            .Any(disposal => run.Contains(disposal) && ScopeOf(disposal).Contains(exit.Span));

    /// <summary>The statement that has the disposal: the call, the using statement, the using declaration or the <c>foreach</c>.</summary>
    public static SyntaxNode StatementOf(SyntaxNode disposal) => Statements.Around(disposal) ?? disposal;

    /// <summary>The code that is sure to come to the disposal, however it is left. It happens at the end of that.</summary>
    public static TextSpan ScopeOf(SyntaxNode disposal)
    {
        var statement = StatementOf(disposal);
        if (Statements.IsUsingDeclaration(statement) && IsResource(disposal))
        {
            var list = statement.Parent is GlobalStatementSyntax ? statement.Parent.Parent! : statement.Parent!;
            return TextSpan.FromBounds(statement.SpanStart, list.FullSpan.End + 1);
        }

        var handler = Statements.AllAround(statement).FirstOrDefault(outer => outer.Parent is FinallyClauseSyntax);
        return handler is null ? statement.Span : TextSpan.FromBounds(handler.Parent!.Parent!.SpanStart, statement.Span.End);
    }

    private static bool IsResource(SyntaxNode disposal) => disposal is VariableDeclaratorSyntax or VariableDeclarationSyntax or StatementSyntax;

    private static bool IsInScope(ILocalSymbol local, Place place) =>
        local.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is { } declarator && Statements.Around(declarator) is { } declaration
        && (declaration is LocalDeclarationStatementSyntax
            ? Statements.Siblings(declaration).Any(sibling => sibling.Contains(place.Statement)) && place.Ended?.Contains(declaration) != true
            : declaration != place.Statement && declaration.Contains(place.Statement));

    private static bool IsAwaited(Holder holder) => holder.Disposals.Select(StatementOf).Any(statement =>
        statement is UsingStatementSyntax { AwaitKeyword.RawKind: not 0 } or LocalDeclarationStatementSyntax { AwaitKeyword.RawKind: not 0 });

    /// <summary>The unnamed resource in <c>await using (stream.ConfigureAwait(false))</c> is only the stream again.</summary>
    private static bool IsConfigured(Holder holder) =>
        holder.Locals is [] && Expressions.MethodNameOf(holder.Syntax) == "ConfigureAwait";

    private List<string>? At(Place place)
    {
        List<Holder> due = [];
        foreach (var file in files.Where(file => file.Site.SpanStart < place.Position && !IsClosed(file, place)))
        {
            if (DueFor(file, place) is not { } own)
            {
                return null;
            }

            due.AddRange(own);
        }

        var isAsync = files.SelectMany(file => file.Holders).Any(holder => IsConfigured(holder) && IsAwaited(holder));
        return [.. due.Distinct().OrderByDescending(holder => holder.Syntax.SpanStart).Select(holder => Dispose(holder, isAsync, place)).Distinct()];
    }

    /// <summary>From the outermost wrapper down to the first holder that is sure to close the file.</summary>
    private List<Holder>? DueFor(OpenFile file, Place place)
    {
        var pending = file.Holders.Where(holder => holder.Syntax.SpanStart < place.Position && OpenFile.IsDisposable(holder) && !IsConfigured(holder))
            .Where(holder =>
                !holder.Disposals.Any(disposal => HasHappened(disposal, file, place))
                    && !HasGoneOutOfScope(holder, place)).Reverse().ToList();
        var owner = pending.FindIndex(holder => holder.ClosesFile == true);
        var due = pending.Take((owner >= 0 ? owner : pending.FindLastIndex(holder => holder.ClosesFile is null)) + 1).ToList();
        return due.Count > 0 && due.TrueForAll(holder => CanBeClosed(holder, place)) ? due : null;
    }

    private static bool HasGoneOutOfScope(Holder holder, Place place) =>
        holder.Locals.Length > 0
            ? !holder.Locals.Any(local => IsInScope(local, place))
            : !holder.Disposals.Any(disposal => ScopeOf(disposal).End > place.Position);

    private bool CanBeClosed(Holder holder, Place place) =>
        holder.Locals.Length > 0 && (holder.CanCloseTwice || holder.Disposals.Length == 0) && IsAssigned(holder, place);

    /// <summary>The local holds this object, and no other, on every way to the place.</summary>
    private bool IsAssigned(Holder holder, Place place)
    {
        var values = context.Sources.ValuesOf(holder.Locals[0]).Found.Count(value =>
            value.Unconverted().ConstantValue is not { HasValue: true, Value: null });
        return values == 1
            && Statements.AllAround(holder.Syntax).Skip(1).TakeWhile(outer => !outer.Contains(place.Statement) || outer == place.Statement)
            .All(outer => outer is BlockSyntax or UsingStatementSyntax or LockStatementSyntax or TryStatementSyntax { Catches.Count: 0 });
    }

    /// <summary>The flow takes any wrapper to close its stream, so a stream that has a name must be seen closed.</summary>
    private bool IsClosed(OpenFile file, Place place)
    {
        var owners = file.Holders.Where(holder => holder.ClosesFile == true).ToList();
        var isNamed = owners.Exists(owner => owner.Locals.Any(local => IsInScope(local, place)));
        var closes = isNamed ? owners.SelectMany(owner => owner.Disposals) : file.Handle.All(Effect.Close).Select(close => close.Site);
        return closes.Any(close => HasHappened(close, file, place));
    }

    private bool HasHappened(SyntaxNode disposal, OpenFile file, Place place)
    {
        var statement = StatementOf(disposal);
        if (statement != place.Statement && statement.Contains(place.Statement))
        {
            return false;
        }

        var hasEnded = ScopeOf(disposal).End <= place.Position || place.Ended?.Contains(disposal) == true || IsInEndedBlock(statement, place);
        return hasEnded
            && statement.Ancestors()
                .TakeWhile(outer => !outer.Contains(file.Site) && (!outer.Contains(place.Statement) || outer == place.Statement))
            .All(outer => IsPassedThrough(outer, statement));
    }

    private static bool IsInEndedBlock(SyntaxNode statement, Place place) =>
        statement.Parent is BlockSyntax block && block.Span.End <= place.Position;

    private bool IsPassedThrough(SyntaxNode outer, SyntaxNode disposal) => outer switch
    {
        BlockSyntax or UsingStatementSyntax or LockStatementSyntax or FinallyClauseSyntax or LabeledStatementSyntax or GlobalStatementSyntax => true,
        IfStatementSyntax test => OpenFile.IsNullTest(test.Condition),
        TryStatementSyntax attempt =>
            !attempt.Block.Contains(disposal) || attempt.Catches.All(clause => !Statements.EndIsReachable(context.Model, clause.Block)),
        _ => false,
    };

    private static string Dispose(Holder holder, bool isAsync, Place place)
    {
        var local = holder.Locals.First(one => IsInScope(one, place));
        var name = local.ToDisplayString(new SymbolDisplayFormat(miscellaneousOptions: SymbolDisplayMiscellaneousOptions.EscapeKeywordIdentifiers));
        var canAwait = local.Type.Name == "ConfiguredAsyncDisposable" || local.Type.AllInterfaces.Any(face => face.Name == "IAsyncDisposable");
        if (!canAwait
            || !(isAsync || IsAwaited(holder))
            || Statements.AllAround(place.Statement).Any(outer => outer is LockStatementSyntax && outer != place.Statement))
        {
            return $"{name}.Dispose();";
        }

        return $"await {name}.DisposeAsync(){(local.Type.Name == "ConfiguredAsyncDisposable" ? "" : Awaits.ConfigurationAt(place.Statement))};";
    }

    /// <summary>The start or the end of a statement.</summary>
    private sealed record Place(SyntaxNode Statement, int Position)
    {
        /// <summary>Statements that the repair puts into a block of their own, which has just been left.</summary>
        public StatementRun? Ended { get; init; }
    }
}
