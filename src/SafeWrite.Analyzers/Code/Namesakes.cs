using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Code;

/// <summary>What members do to files, merged under each spelling that a call to them can have.</summary>
internal sealed class Namesakes(NameTable names)
{
    /// <summary>Calls with this many arguments or more are not told apart.</summary>
    private const int ManyArguments = 12;

    private static readonly int[] AnyUseOfProperty = [WrittenCall.Read, WrittenCall.Assigned, WrittenCall.ReadOrMethodGroup];

    // A spelling's scope is one of these, the name of the type before the dot, or the only file that can make the call.
    private static readonly object Anywhere = new();
    private static readonly object OnObject = new();
    private static readonly object WithoutReceiver = new();

    private readonly Dictionary<(string Name, int Count, object Scope), FileUse> uses = [];
    private readonly HashSet<string> known = [];
    private readonly HashSet<string> wrappers = [];
    private readonly HashSet<string> changed = [];
    private readonly Queue<string> changes = new();

    public bool Has(string name) => known.Contains(name);

    /// <returns>A name whose calls may do more than when it was last taken; null if there is none.</returns>
    public string? TakeChanged()
    {
        var name = changes.Count == 0 ? null : changes.Dequeue();
        changed.Remove(name ?? "");
        return name;
    }

    public FileUse UseOf(WrittenCall call)
    {
        FileUse In(object? scope) =>
            scope is not null && uses.TryGetValue((call.Name, Math.Min(call.Count, ManyArguments), scope), out var use)
                ? use
                : default;
        var qualifier = call.Receiver is null ? WithoutReceiver : Declarations.NameOfType(call.Receiver);
        var ofObject = In(OnObject) is { IsEmpty: false } found && !call.IsOnText ? found : default;
        var use = In(Anywhere) | ofObject | In(call.Declaration.SyntaxTree) | In(qualifier);
        return wrappers.Contains(call.Name) ? use : use.At(call);
    }

    public void AddCatalog(ApiCatalog catalog, Compilation compilation)
    {
        var types = new Dictionary<string, INamedTypeSymbol[]>();
        foreach (var group in catalog.BySpelledName)
        {
            foreach (var entry in group.Where(entry =>
                FileUse.KindsOf(entry) != FileAccessKinds.None && MayBeCalled(entry, group.Key)))
            {
                if (!types.TryGetValue(entry.Type, out var found))
                {
                    types[entry.Type] = found = [.. UserCatalog.FindTypes(compilation, entry.Type)];
                }

                foreach (var member in found.SelectMany(type => MembersOf(type, entry, group.Key)))
                {
                    Add(member, entry);
                }
            }
        }
    }

    public void Add(SyntaxNode declaration, FileUse use)
    {
        if (Declarations.NameOf(declaration) is null)
        {
            return;
        }

        var parameters = Declarations.ParametersOf(declaration)?.Parameters;
        int[] counts = parameters is not { } list ? [] : Counts(
            list.Count(parameter => parameter.Default is null),
            list.Count,
            hasParams: list.LastOrDefault()?.Modifiers.Any(SyntaxKind.ParamsKeyword) == true);
        int[] forms = declaration switch
        {
            ConstructorDeclarationSyntax => counts,
            _ when parameters is not null => [.. counts, WrittenCall.ReadOrMethodGroup],
            _ => Declarations.IsSetter(declaration) ? [WrittenCall.Assigned] : AnyUseOfProperty,
        };
        var spellings = names.NamesOfCallsTo(declaration).ToList();
        wrappers.UnionWith(spellings);
        Add(spellings, forms, ScopesOf(declaration), use);
        if (Declarations.IsExtension(declaration))
        {
            AddExtension(spellings, counts, use);
        }
        else if (Declarations.ExtendedBy(declaration) is not null)
        {
            Add(spellings, counts.Select(count => count + 1), [Anywhere], use with { Paths = use.Paths.AsStaticCall });
        }
    }

    private static IEnumerable<ISymbol> MembersOf(INamedTypeSymbol type, CatalogEntry entry, string name) =>
        entry.Member == CatalogEntry.Constructor
            ? type.InstanceConstructors
            : type.GetTypeMembers().Where(ApiCatalog.IsExtensionBlock).Prepend(type)
                .SelectMany(owner => owner.GetMembers(name));

    private static int[] Counts(int required, int all, bool hasParams)
    {
        var least = Math.Min(hasParams ? Math.Max(required - 1, 0) : required, ManyArguments - 1);
        var most = hasParams ? ManyArguments + 1 : Math.Min(all, ManyArguments + 1);
        return [.. Enumerable.Range(least, most - least + 1)];
    }

    private static bool IsForOwnFile(SyntaxNode declaration)
    {
        if (declaration is LocalFunctionStatementSyntax)
        {
            return true;
        }

        var member = declaration.FirstAncestorOrSelf<MemberDeclarationSyntax>()!;
        var isPrivate = member.Modifiers.Any(SyntaxKind.PrivateKeyword)
            && !member.Modifiers.Any(SyntaxKind.ProtectedKeyword);
        return isPrivate && !member.Ancestors().OfType<TypeDeclarationSyntax>()
            .Any(type => type.Modifiers.Any(SyntaxKind.PartialKeyword));
    }

    private bool MayBeCalled(CatalogEntry entry, string name) =>
        entry.Member == CatalogEntry.Constructor || names.FilesWith(name).Any();

    /// <summary>A static member of a static class is called through that class's name, or with nothing before it.</summary>
    private object[] ScopesOfStaticClass(string type) => [WithoutReceiver, .. names.SpellingsOf(type)];

    private object[] ScopesOf(SyntaxNode declaration)
    {
        if (IsForOwnFile(declaration))
        {
            return [declaration.SyntaxTree];
        }

        return Declarations.TypeAround(declaration) is { } type && type.Modifiers.Any(SyntaxKind.StaticKeyword)
            ? ScopesOfStaticClass(type.Identifier.ValueText)
            : [Declarations.ExtendedBy(declaration) is null ? OnObject : Anywhere];
    }

    private void Add(ISymbol member, CatalogEntry entry)
    {
        var (use, type, method) = (FileUse.Of(entry, member), member.ContainingType, member as IMethodSymbol);
        var isConstructor = method?.MethodKind == MethodKind.Constructor;
        List<string> spellings = isConstructor ? [.. names.NamesOfCreations(type.Name)] : [member.Name];
        var counts = method is null ? [] : Counts(
            method.Parameters.Count(parameter => !parameter.IsOptional),
            method.Parameters.Length,
            hasParams: method.Parameters.LastOrDefault()?.IsParams == true);
        int[] forms = method switch
        {
            null => entry.Takes("value") ? [WrittenCall.Assigned] : AnyUseOfProperty,
            _ => isConstructor ? counts : [.. counts, WrittenCall.ReadOrMethodGroup],
        };
        Add(spellings, forms, type.IsStatic
            ? ScopesOfStaticClass(type.Name)
            : [ApiCatalog.IsExtensionBlock(type) ? Anywhere : OnObject], use);
        if (method is { IsExtensionMethod: true })
        {
            AddExtension(spellings, counts, use);
        }
    }

    private void AddExtension(List<string> spellings, int[] counts, FileUse use)
    {
        var reduced = counts.Select(count => count - 1).Append(WrittenCall.ReadOrMethodGroup);
        Add(spellings, reduced, [Anywhere], use with { Paths = use.Paths.AsExtensionCall });
    }

    private void Add(List<string> spellings, IEnumerable<int> counts, object[] scopes, FileUse use)
    {
        var keys =
            from name in use.IsEmpty ? [] : spellings
            from count in counts
            from scope in scopes
            select (Name: name, Math.Min(count, ManyArguments), scope);
        foreach (var key in keys)
        {
            uses.TryGetValue(key, out var before);
            uses[key] = before | use;
            known.Add(key.Name);
            if ((before | use) != before && changed.Add(key.Name))
            {
                changes.Enqueue(key.Name);
            }
        }
    }
}
