using SafeWrite.CodeFixes.Code;

namespace SafeWrite.CodeFixes.Staging;

/// <summary>Works out what must be disposed at a given place for some files to be closed, in the order the code would.</summary>
internal sealed class Closings(SemanticModel model, IReadOnlyList<OpenFile> files)
{
    /// <summary>The statements that close the files just before <paramref name="statement"/>; null if that cannot be done.</summary>
    public List<string>? Before(SyntaxNode statement) => At(statement, Earlier(statement), []);

    public List<string>? After(SyntaxNode statement) => At(statement, [statement, .. Earlier(statement)], []);

    /// <summary>The same once <paramref name="run"/> has become a block, whose using declarations have then ended.</summary>
    public List<string>? AfterBlockOf(StatementRun run) => At(run.Last, [.. Earlier(run.First)], [.. ClosedByBlock(run.Members)]);

    /// <summary>Whether jumping out of <paramref name="run"/> at <paramref name="exit"/> closes the files that running to its end does.</summary>
    public bool AreClosedByLeaving(SyntaxNode exit, StatementRun run)
    {
        List<(Holder Holder, bool)> due = [];
        var closed = new HashSet<Holder>();
        foreach (var statement in Statements.AllAround(exit).TakeWhile(run.Contains))
        {
            Unwind(statement, exit, due, []);
            closed.UnionWith(ClosedByBlock(Earlier(statement)));
        }

        closed.UnionWith(due.Select(item => item.Holder));
        return files.Where(file => file.IsHandle && run.Contains(file.Site) && file.Site.SpanStart < exit.SpanStart)
            .All(file => file.Holders.Any(holder => holder.Owns && (closed.Contains(holder) || holder.Value.UsingOf() != null || holder.Value.UsingDeclarationOf() != null))
                || !ClosedByBlock(run.Members).Any(holder => holder.Owns && file.Holders.Contains(holder)));
    }

    public bool Closes(SyntaxNode statement, OpenFile file) => ClosedBy(statement).Any(holder => holder.Owns && file.Holders.Contains(holder));

    private IEnumerable<Holder> Holders => files.SelectMany(file => file.Holders).OrderByDescending(holder => holder.Value.SpanStart);

    private static List<SyntaxNode> Earlier(SyntaxNode statement) => [.. Statements.Siblings(statement).TakeWhile(sibling => sibling != statement).Reverse()];

    private List<string>? At(SyntaxNode point, List<SyntaxNode> passed, HashSet<Holder> closed)
    {
        var here = passed.Contains(point) || closed.Count > 0 ? point.Span.End : point.SpanStart;
        List<(Holder Holder, bool Awaited)> due = [];
        HashSet<OpenFile> unreachable = [];
        foreach (var statement in Statements.AllAround(point))
        {
            if (statement != point)
            {
                Unwind(statement, point, due, unreachable);
                passed.AddRange(Earlier(statement));
            }

            foreach (var earlier in statement == point ? passed : Earlier(statement))
            {
                closed.UnionWith(ClosedBy(earlier));
                due.AddRange(DeclaredBy(earlier).Select(holder => (holder, !((LocalDeclarationStatementSyntax)earlier).AwaitKeyword.IsKind(SyntaxKind.None))));
            }
        }

        var needed = new HashSet<Holder>();
        foreach (var file in files.Where(file => file.Site.SpanStart < here && !file.Holders.Any(holder => holder.Owns && closed.Contains(holder))))
        {
            var own = due.Select(item => item.Holder).Where(holder => file.Holders.Contains(holder) && !closed.Contains(holder)).ToList();
            if (!own.Any(holder => holder.Owns) && LeftOpen(file, passed) is { } leaked)
            {
                // Wrappers that do not own the file may still hold what was written to them.
                var wrappers = file.Holders.Where(holder => holder.Value.SpanStart > leaked.Value.SpanStart && holder is { Local: { } local, CanCloseTwice: true } && local.Type.IsDisposable()
                    && !closed.Contains(holder) && !own.Contains(holder) && passed.Contains(Statements.Around(holder.Value)!)).Reverse();
                foreach (var holder in wrappers.Append(leaked).ToList())
                {
                    own.Add(holder);
                    due.Add((holder, false));
                }
            }

            var owner = own.FindIndex(holder => holder.Owns);
            if (unreachable.Contains(file) || (owner < 0 ? !HasClosedItself(file, point) : file.IsShared && OtherCleanUpComesFirst(file, point, passed)))
            {
                return null;
            }

            needed.UnionWith(own.Take(owner + 1));
        }

        return needed.All(holder => holder.Local != null && (holder.CanCloseTwice || !FileOf(holder).IsClosedSomewhere(holder)))
            ? [.. due.Where(item => needed.Contains(item.Holder)).Select(item => Dispose(item.Holder, item.Awaited, point)).Distinct()]
            : null;
    }

    /// <summary>Notes what leaving <paramref name="outer"/> would dispose.</summary>
    private void Unwind(SyntaxNode outer, SyntaxNode point, List<(Holder, bool)> due, HashSet<OpenFile> unreachable)
    {
        switch (outer)
        {
            case UsingStatementSyntax statement:
                due.AddRange(ResourcesOf(statement).Select(holder => (holder, !statement.AwaitKeyword.IsKind(SyntaxKind.None))));
                break;
            case TryStatementSyntax { Finally: { } last } when !last.Span.Contains(point.Span):
                due.AddRange(ClosedBy(last.Block).Select(holder => (holder, false)));
                unreachable.UnionWith(files.Where(file => file.IsTouchedBy(last)));
                break;
            case CommonForEachStatementSyntax loop:
                unreachable.UnionWith(files.Where(file => !file.IsHandle && file.IsTouchedBy(loop.Expression) && model.GetTypeInfo(loop.Expression).Type is { TypeKind: TypeKind.Interface }));
                break;
        }
    }

    /// <summary>Whether leaving from <paramref name="point"/> runs code of the program's own before it closes the file.</summary>
    private bool OtherCleanUpComesFirst(OpenFile file, SyntaxNode point, List<SyntaxNode> passed) =>
        Statements.AllAround(point).Skip(1).Concat(passed.Where(Statements.IsUsingDeclaration)).Any(scope => scope switch
        {
            TryStatementSyntax { Finally: { } last } => !last.Contains(point) && (scope.SpanStart > file.Site.SpanStart || file.Mentions.Any(last.Contains))
                && last.DescendantNodes().OfType<InvocationExpressionSyntax>().Any(call => !file.Mentions.Any(mention => mention.ClosingCall()?.Contains(call) == true)),
            _ when scope.SpanStart < file.Site.SpanStart => false,
            UsingStatementSyntax statement => !ResourcesOf(statement).Any() && MayRunOwnCode(statement.Declaration?.Type ?? statement.Expression!),
            LocalDeclarationStatementSyntax declaration => !DeclaredBy(declaration).Any() && MayRunOwnCode(declaration.Declaration.Type),
            CommonForEachStatementSyntax loop => file.IsTouchedBy(loop.Expression),
            _ => false,
        });

    private bool MayRunOwnCode(ExpressionSyntax resource) =>
        model.GetTypeInfo(resource).Type is not { TypeKind: not TypeKind.Interface } type || !type.FullName().StartsWith("System.", StringComparison.Ordinal);

    /// <summary>The outermost owner that the code has certainly assigned, and that no scope will dispose.</summary>
    private static Holder? LeftOpen(OpenFile file, List<SyntaxNode> passed) =>
        file.Holders.LastOrDefault(holder => holder is { Owns: true, Local: not null } && holder.Value.UsingOf() is null && passed.Contains(Statements.Around(holder.Value)!));

    private static bool HasClosedItself(OpenFile file, SyntaxNode point) =>
        !file.IsHandle || (file.IsEverClosed && !Statements.FunctionOf(point).Ancestors().Contains(Statements.FunctionOf(file.Site)));

    private static string Dispose(Holder holder, bool awaited, SyntaxNode point)
    {
        var name = holder.Local!.ToDisplayString(new SymbolDisplayFormat(miscellaneousOptions: SymbolDisplayMiscellaneousOptions.EscapeKeywordIdentifiers));
        return awaited ? $"await {name}.DisposeAsync(){(holder.Local.Type.Name == "ConfiguredAsyncDisposable" ? "" : Awaits.ConfigurationAt(point))};" : $"{name}.Dispose();";
    }

    private OpenFile FileOf(Holder holder) => files.First(file => file.Holders.Contains(holder));

    private IEnumerable<ExpressionSyntax> SpellingsOf(Holder holder) => FileOf(holder).SpellingsOf(holder);

    private IEnumerable<Holder> ResourcesOf(UsingStatementSyntax statement) => Holders.Where(holder => SpellingsOf(holder).Any(value => value.UsingOf() == statement));

    private IEnumerable<Holder> DeclaredBy(SyntaxNode statement) => Holders.Where(holder => holder.Value.UsingDeclarationOf() == statement);

    private IEnumerable<Holder> ClosedByBlock(IEnumerable<SyntaxNode> statements) => statements.SelectMany(statement => ClosedBy(statement).Concat(DeclaredBy(statement)));

    /// <summary>The holders that are certainly disposed when a statement has run to its end.</summary>
    private IEnumerable<Holder> ClosedBy(SyntaxNode statement) => statement switch
    {
        ExpressionStatementSyntax or ExpressionSyntax =>
            Holders.Where(holder => SpellingsOf(holder).Any(value => value.ClosingCall() is { } call && Statements.MadeOf(call) == statement)),
        UsingStatementSyntax scope => ClosedBy(scope.Statement).Concat(ResourcesOf(scope)),
        BlockSyntax block => ClosedByBlock(block.Statements),
        LockStatementSyntax guarded => ClosedBy(guarded.Statement),
        IfStatementSyntax { Else: null } test =>
            ClosedBy(test.Statement).Where(holder => SpellingsOf(holder).Any(value => value.IsNullTest() && value.Parent == test.Condition)),
        IfStatementSyntax test => ClosedBy(test.Statement).Intersect(ClosedBy(test.Else.Statement)),
        TryStatementSyntax attempt => attempt.Catches.Where(clause => Statements.EndIsReachable(model, clause.Block))
            .Aggregate(ClosedBy(attempt.Block), (sofar, clause) => sofar.Intersect(ClosedBy(clause.Block)))
            .Concat(attempt.Finally is { } last ? ClosedBy(last.Block) : []),
        _ => [],
    };
}
