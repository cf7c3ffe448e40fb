using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Guesses;

namespace SafeWrite.Analyzers.Facts;

/// <summary>
/// What a method that takes its path as a parameter saves, so that the method which loads the same can be told.
/// </summary>
internal sealed class SaveLoadPairing(ISymbol saver)
{
    public bool Exists =>
        saver is IMethodSymbol { MethodKind: not MethodKind.Constructor } method && !IsExchange(saver)
        && !KnownTypes.IsChannel(KnownTypes.Awaited(method.ReturnType))
        && (Says(saver, MemberNames.Saving) || Types().Any(IsOwn));

    public bool IsLoadedBy(ISymbol symbol)
    {
        if (symbol is not IMethodSymbol loader || IsExchange(loader))
        {
            return false;
        }

        var results = loader.Parameters.Where(parameter => parameter.RefKind == RefKind.Out)
            .Select(parameter => parameter.Type).Append(KnownTypes.Awaited(loader.ReturnType)!).ToList();
        var common = results.Select(SavedTypes.Element)
            .Intersect(Types().Select(SavedTypes.Element), SymbolEqualityComparer.Default)
            .OfType<ITypeSymbol>().ToList();
        var isNamedAlike = Says(saver, MemberNames.Saving) && Says(loader, MemberNames.Loading)
            && Subject(saver) == Subject(loader);
        if (common.Exists(IsOwn))
        {
            // A report about a document is not the document, though its method takes one.
            return Subject(saver).Length == 0 || Subject(saver) == Subject(loader) || !Says(saver, MemberNames.Saving)
                || common.Exists(type => type.Name.Contains(Subject(saver)));
        }

        // ReadText(path) and WriteText(path, text) are wrappers, not a pair; Load and Save are one whatever they carry.
        var isStateful = !saver.IsStatic && !loader.IsStatic && !((IMethodSymbol)saver).Parameters.Any(IsContent);
        return loader.MethodKind == MethodKind.Constructor
            ? isStateful && Says(saver, MemberNames.Saving) && Subject(saver).Length == 0
            : isNamedAlike && (isStateful || MemberNames.AreSaveAndLoad(saver.Name, loader.Name));
    }

    private static bool IsContent(IParameterSymbol parameter) =>
        parameter.Ordinal > 0 && parameter.Type.SpecialType != SpecialType.System_Boolean
        && parameter.Type.Name != "CancellationToken";

    private static bool IsExchange(ISymbol method) => MemberNames.Exchanges(method.Name);

    private static bool IsOwn(ITypeSymbol type) => SavedTypes.OwnTypeIn(type) is not null;

    private static bool Says(ISymbol method, Words verbs) => Words.Of(method.Name).Take(2).Any(verbs.Has);

    private static string Subject(ISymbol method) =>
        string.Concat(Words.Of(method.Name)
            .Where(word => !MemberNames.Saving.Has(word) && !MemberNames.Loading.Has(word)
                && !MemberNames.Filler.Has(word)));

    private IEnumerable<ITypeSymbol> Types()
    {
        var parameters = ((IMethodSymbol)saver).Parameters.Select(parameter => parameter.Type);
        return saver.IsStatic ? parameters : parameters.Append(saver.ContainingType);
    }
}
