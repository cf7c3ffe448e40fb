using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SafeWrite.Analyzers.Code;

/// <summary>
/// Says of most bodies and calls that they certainly touch no file, so that they need not be bound. It works out what
/// <see cref="FileUses"/> does, but takes a call for one to every member that its spelling could mean.
/// </summary>
internal sealed class NameFilter
{
    private readonly SourceCode code;
    private readonly NameTable names;
    private readonly Namesakes namesakes;
    private readonly Namesakes withFileInView;
    private readonly Dictionary<SyntaxNode, Suspect> suspects = [];
    private readonly Dictionary<(string Name, string Owner), FileAccessKinds> inType = [];
    private readonly HashSet<SyntaxTree> files = [];

    /// <summary>
    /// Climbs from the catalog's names to their callers, for as long as a caller's own callers choose the file.
    /// </summary>
    public NameFilter(SourceCode code, CancellationToken token)
    {
        (this.code, names, namesakes) = (code, code.Names, new Namesakes(code.Names));
        withFileInView = new Namesakes(names);
        namesakes.AddCatalog(code.Catalog, code.Compilation);
        while (namesakes.TakeChanged() is { } name)
        {
            token.ThrowIfCancellationRequested();
            foreach (var call in names.Calls(name))
            {
                NoteCall(call, namesakes.UseOf(call));
            }
        }

        SpreadWithinTypes(token);
    }

    /// <summary>Whether any body in the file may touch a file.</summary>
    public bool Suspects(SyntaxTree file) => files.Contains(file);

    /// <summary>Whether a call of that name can be of any interest.</summary>
    public bool Knows(string name) => namesakes.Has(name) || withFileInView.Has(name);

    public FileUse ForCallers(SyntaxNode declaration) =>
        suspects.TryGetValue(declaration, out var found) ? found.ForCallers : default;

    public FileAccessKinds Named(SyntaxNode declaration) =>
        suspects.TryGetValue(declaration, out var found) ? found.Named : default;

    public FileAccessKinds InView(SyntaxNode declaration) =>
        suspects.TryGetValue(declaration, out var found) ? found.InView : default;

    /// <summary>What the call may do to a file that is chosen where it stands.</summary>
    public FileUse UseOf(WrittenCall call) => namesakes.UseOf(call);

    /// <summary>What the call may do, if it goes to a member of the type that it stands in.</summary>
    public FileAccessKinds InOwnType(WrittenCall call) =>
        inType.TryGetValue((call.Name, call.Owner), out var kinds) ? kinds & InAnyType(call) : default;

    /// <summary>What the call may do, if it goes to a member of any of the project's types.</summary>
    public FileAccessKinds InAnyType(WrittenCall call) => withFileInView.UseOf(call).Kinds;

    private Suspect SuspectFor(SyntaxNode declaration)
    {
        if (!suspects.TryGetValue(declaration, out var suspect))
        {
            suspects[declaration] = suspect = new Suspect();
            files.Add(declaration.SyntaxTree);
        }

        return suspect;
    }

    private void NoteCall(WrittenCall call, FileUse use)
    {
        foreach (var declaration in use.IsEmpty ? [] : call.Bodies)
        {
            var suspect = SuspectFor(declaration);
            suspect.Named |= use.Kinds;
            suspect.InView |= use.Kinds;
            var forCallers = suspect.ForCallers | code.SignatureOf(declaration).HandedOn(call, use);
            if (forCallers != suspect.ForCallers)
            {
                suspect.ForCallers = forCallers;
                namesakes.Add(declaration, forCallers);
            }
        }
    }

    /// <summary>A body has in view what the other members of its type do for it.</summary>
    private void SpreadWithinTypes(CancellationToken token)
    {
        var pending = new Queue<SyntaxNode>(suspects.Keys);
        while (pending.Count > 0)
        {
            token.ThrowIfCancellationRequested();
            var callee = pending.Dequeue();
            var (owner, kinds) = (Declarations.TypeNameAround(callee), suspects[callee].InView);
            withFileInView.Add(callee, new FileUse(kinds, default));
            foreach (var name in names.NamesOfCallsTo(callee))
            {
                inType.TryGetValue((name, owner), out var known);
                if ((known | kinds) == known)
                {
                    continue;
                }

                inType[(name, owner)] = known | kinds;
                foreach (var caller in CallsInType(callee, name, owner).SelectMany(call => call.Bodies))
                {
                    if (SuspectFor(caller) is var suspect && (suspect.InView | kinds) != suspect.InView)
                    {
                        suspect.InView |= kinds;
                        pending.Enqueue(caller);
                    }
                }
            }
        }
    }

    private IEnumerable<WrittenCall> CallsInType(SyntaxNode callee, string name, string owner)
    {
        var parts = names.Declared(owner).OfType<TypeDeclarationSyntax>().Select(part => part.SyntaxTree)
            .Append(callee.SyntaxTree);
        return parts.Distinct().SelectMany(file => TreeNames.Of(file).Calls(name)).Where(call => call.Owner == owner);
    }

    private sealed class Suspect
    {
        public FileUse ForCallers { get; set; }

        public FileAccessKinds Named { get; set; }

        public FileAccessKinds InView { get; set; }
    }
}
