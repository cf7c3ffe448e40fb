using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Facts;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Intent;

/// <summary>The signs that nobody would miss a file's old content. Each is a guess, and so only lowers a warning.</summary>
internal sealed class Replaceable(MethodFlow flow, ProjectFacts facts, CancellationToken token)
{
    /// <summary>It is called a cache, a stamp or a log.</summary>
    public static bool IsRemade(FileEvent happened, PathKey path)
    {
        var methods = happened.Frames.Select(frame => frame.Body.Symbol).ToList();
        string[] names =
        [
            path.Text,
            (happened.PathSyntax as IdentifierNameSyntax)?.Identifier.ValueText ?? "",
            .. path.Members.Select(member => member.Name),
            .. methods.Select(method => method.ContainingType.Name),

            // SaveCache writes a cache, and SetCacheSize does not.
            .. methods.Select(method => Words.Of(method.Name).LastOrDefault(word => !MemberNames.Filler.Has(word)) ?? ""),
        ];
        var isNamedSo = names.Any(FileNames.Remade.AnyIn) || FileNames.Derived.AnyIn(path.FileName) || FileNames.Log.AnyIn(path.FileName);
        return isNamedSo && !FileNames.Precious.AnyIn(path.FileName) && !FileNames.Precious.AnyIn(methods[^1].ContainingType.Name);
    }

    /// <summary>The program asks a server for it, and so can ask again. An upload comes only once.</summary>
    public static bool IsRequested(FileEvent source) => (source.Cause ?? source).Entry?.TypeName is "HttpClient" or "WebClient" or "WebResponse";

    public static bool SpeaksOfDownload(SyntaxNode code) => DownloadNamesIn(code).Any();

    /// <summary>The program picks the name, and fetches the content again whenever it is asked to.</summary>
    public bool IsDownload(FileEvent write)
    {
        var content = flow.In(write.AllContent).ToList();
        if (content.Exists(source => source.Effect == Effect.Serialize || (source.Effect == Effect.Read && source.Path == write.Path))) return false;
        if (!IsPickedByProgram(write.Path!) && write.Effect != Effect.Copy) return false;

        return content.Exists(IsRequested)
            || DownloadNamesIn(flow.Body.Declaration).Any(name => name.SpanStart < write.Site.SpanStart && name.GetNextToken().ValueText == "(");
    }

    /// <summary>The statement before tells the object that gives the path to make or clear its file, in code that is not in view.</summary>
    public static bool WasJustMadeByItsPath(FileEvent open) => open.IsDirect
        && open.PathSyntax?.GetFirstToken().ValueText is { } owner
        && open.Site.FirstAncestorOrSelf<StatementSyntax>()?.GetFirstToken().GetPreviousToken().Parent
            is ExpressionStatementSyntax { Expression: InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax call } }
        && call.Expression.ToString() == owner
        && MemberNames.Clearing.Has(call.Name.Identifier.ValueText);

    /// <summary>The method has just extracted an archive into the file's folder.</summary>
    public bool WasJustUnpacked(FileEvent write)
    {
        var byOwnCode =
            from call in flow.UnfollowedPathCalls
            where MemberNames.Unpacking.AnyIn(call.Name) && call.Syntax.SpanStart < write.Site.SpanStart
            from value in call.Values
            select PathResolver.Resolve(value, []);
        return flow.With(Effect.FillFolder).Where(write.Follows).Select(unpacking => unpacking.Path).Concat(byOwnCode)
            .Any(folder => folder is not null && write.Path!.IsInside(folder));
    }

    /// <summary>The content is fixed, and the program only ever compares the file with something.</summary>
    public bool IsStamp(FileEvent write) => write is { Handle: null, Source: null, Operands.Length: > 0 }
        && write.Operands[0] is Constant or Term { Head: ISymbol { IsStatic: true }, Inputs.Length: 0 }
        && facts.IsOnlyComparedElsewhere(flow, write.Path!, token);

    /// <summary>The code has looked at the file's length or content, and on its own, before it removes it.</summary>
    public bool WasFoundInvalid(FileEvent removal, FileEvent replacement)
    {
        bool Examines(ISymbol? member) => member is IPropertySymbol
            || (member is IMethodSymbol { ReturnType.SpecialType: not SpecialType.System_Int32 } method
                && !MemberNames.Comparing.AnyIn(method.Name) && facts.Examines(method, token));

        bool IsAboutItAlone(Question question) =>
            question.IsGiven(removal.Path!) && (replacement.Source is null || !question.IsGiven(replacement.Source));

        var keepsOldContent = flow.Before(removal).Where(flow.ReadsOldContent).Any(read => replacement.AllContent.Contains(read));
        return !keepsOldContent && flow.QuestionsBefore(removal).Any(question => Examines(question.Member) && IsAboutItAlone(question));
    }

    /// <summary>
    /// The new content is a file that was there before and is no draft. The old was to be given up for it, and the step
    /// can be taken again.
    /// </summary>
    public bool HasSurvivingSource(FileEvent replacement) => replacement.Source is { IsTemporary: false } source
        && !source.IsDerivedFrom(replacement.Path!) && flow.LastWrite(source, replacement) is null;

    /// <summary>The program has picked the name and reads the file nowhere, and what replaces it can be had again.</summary>
    public bool IsLeftover(FileEvent replacement)
    {
        // New content under a name that is made from another file's can be meant for the user's own.
        var target = replacement.Path!;
        var canBeHadAgain = replacement.Source is null ? PathShape.HasName(target.FileName) : HasSurvivingSource(replacement);
        return IsPickedByProgram(target) && canBeHadAgain && IsReadNowhere(replacement);
    }

    public bool IsReadNowhere(FileEvent write) => !flow.On(write.Path).Any(flow.ReadsOldContent)
        && facts.ReadElsewhere(flow, write.Path!, token) is null
        && new SavedState(flow, facts, token).OfWrite(write) is null;

    private static IEnumerable<SyntaxToken> DownloadNamesIn(SyntaxNode code) =>
        TreeNames.Of(code.SyntaxTree).Names.Where(MemberNames.Downloads).SelectMany(name => TreeNames.Find(code, name));

    private static bool IsPickedByProgram(PathKey path) =>
        !path.IsGivenWhole || (path.Parts[0] is Term { Head: IMethodSymbol } && !path.Has(PathTraits.Chosen));
}
