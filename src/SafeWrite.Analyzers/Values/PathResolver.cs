using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Guesses;

namespace SafeWrite.Analyzers.Values;

/// <summary>Brings a value into the normal form of a <see cref="PathKey"/>, following definitions on the way.</summary>
internal sealed class PathResolver
{
    private static readonly string[] DevicePrefixes = ["/dev/", "/proc/", "/sys/", "//./"];
    private static readonly string[] DeviceNames = ["NUL", "CON", "CONOUT$", "PRN"];

    private readonly List<ISymbol> members = [];
    private readonly HashSet<Value> surveyed = [];
    private readonly Dictionary<Value, (Value Given, Value Resolved, PathTraits Traits)> asArguments = [];

    /// <summary>The members whose definitions are being followed, outermost first.</summary>
    private readonly List<ISymbol> inside = [];
    private PathName name = PathName.None;

    /// <summary>Above zero among the inputs of an opaque value, which give the path traits but no parts.</summary>
    private int asides;
    private PathTraits traits;
    private int budget = Limits.PathSteps;

    private PathResolver()
    {
    }

    /// <returns>Null where the value is null or empty, and so names no file.</returns>
    public static PathKey? Resolve(Value value, string[] scratchPatterns)
    {
        var resolver = new PathResolver();
        var parts = Normalize(resolver.Flatten(value));
        if (parts.Length == 0)
        {
            return null;
        }

        var key = new PathKey(parts, resolver.traits, [.. resolver.members]) { Name = resolver.name };
        var spelled = TraitsOfText(key.Text, key.FileName) | (
            scratchPatterns.Any(pattern => Glob.Matches(pattern, key.Text)) ? PathTraits.Scratch : 0);
        return spelled == PathTraits.None ? key : new PathKey(parts, key.Traits | spelled, key.Members) { Name = key.Name };
    }

    /// <summary>The pieces of a string, as they were written.</summary>
    public static List<Value> Pieces(Value value) => new PathResolver().Flatten(value);

    public static PathTraits TraitsOf(Value value)
    {
        var resolver = new PathResolver();
        resolver.Survey(value, 0);
        return resolver.traits;
    }

    public static string NormalizeText(string text)
    {
        text = text.Replace('\\', '/');
        if (text.StartsWith("//./", StringComparison.Ordinal))
        {
            return text;
        }

        for (var length = -1; length != text.Length;)
        {
            length = text.Length;
            text = text.Replace("//", "/").Replace("/./", "/");
        }

        return text;
    }

    public static Value[] Normalize(IEnumerable<Value> pieces)
    {
        var parts = new List<Value>();
        var text = "";
        void EndText()
        {
            text = NormalizeText(text);
            text = parts.Count == 0 && text.StartsWith("./", StringComparison.Ordinal) ? text.Substring(2) : text;
            if (text.Length > 0)
            {
                parts.Add(new Constant(text));
            }

            text = "";
        }

        foreach (var piece in pieces)
        {
            if (piece is Constant constant)
            {
                text += Convert.ToString(constant.Content, CultureInfo.InvariantCulture);
            }
            else
            {
                EndText();
                parts.Add(piece);
            }
        }

        EndText();
        return parts.ToArray();
    }

    private static Value AsOne(List<Value> pieces) =>
        pieces.Count == 1 && pieces[0] is not Constant ? pieces[0] : Normalize(pieces) is var parts && parts.Length == 1
            ? parts[0]
            : Concatenation.Of(parts);

    private static bool IsMadeUp(Value piece) =>
        PathKey.Mentions(piece, static part => part is Opaque { CreatedAtEvent: int.MaxValue });

    private static PathTraits TraitsOfText(string text, string fileName)
    {
        var isDevice = DevicePrefixes.Any(prefix => text.StartsWith(prefix, StringComparison.Ordinal))
            || DeviceNames.Contains(text, StringComparer.OrdinalIgnoreCase);
        var inTempFolder = text.StartsWith("/tmp/", StringComparison.Ordinal)
            || text.StartsWith("/var/tmp/", StringComparison.Ordinal);
        return (isDevice ? PathTraits.Device : 0) | (inTempFolder ? PathTraits.TempFolder
            : 0) | (FileNames.IsTemp(fileName) || FileNames.IsInTempSubfolder(text) ? PathTraits.TempName : 0);
    }

    private List<Value> Flatten(Value value, int depth = 0)
    {
        var pieces = new List<Value>();
        Add(value, pieces, depth);
        return pieces;
    }

    private void Add(Value value, List<Value> pieces, int depth)
    {
        // Past the budget a term stands for itself, and the text around it still counts.
        if (--budget < 0 && value is Term or Opaque)
        {
            // What an opaque value was computed from can be without end, and is only looked through for traits.
            traits |= asides == 0 ? PathTraits.CutShort : 0;
            pieces.Add(value);
        }
        else if (value is Concatenation)
        {
            foreach (var part in value.Inputs)
            {
                Add(part, pieces, depth);
            }
        }
        else if (value is Term term)
        {
            AddTerm(term, pieces, depth);
        }
        else
        {
            if (value is Opaque)
            {
                Survey(value, depth);
            }
            else if (value is Constant constant)
            {
                AddConstant(constant);
            }

            pieces.Add(value);
        }
    }

    private void AddConstant(Constant constant)
    {
        if (constant.Field is { } field)
        {
            members.Add(field);
        }

        if (asides == 0 && constant.Content is string text && PathShape.HasName(text))
        {
            // The compiler has joined constants, and only their pieces stand in the source.
            var written = constant.Syntax is BinaryExpressionSyntax or InterpolatedStringExpressionSyntax
                ? constant.Syntax.DescendantTokens()
                    .Where(token => token.Kind() is SyntaxKind.StringLiteralToken
                        or SyntaxKind.InterpolatedStringTextToken).Select(token => token.ValueText)
                            .LastOrDefault(PathShape.HasName)
                : null;
            name = new PathName(written ?? text, constant.Field is null ? [.. inside] : [.. inside, constant.Field]);
        }
    }

    private void AddTerm(Term term, List<Value> pieces, int depth)
    {
        if (term.Head is not (ISymbol symbol and (IFieldSymbol or IPropertySymbol or IMethodSymbol))
            || !Solution.Has(symbol))
        {
            Expand(term, pieces, depth);
            return;
        }

        members.Add(symbol);
        inside.Add(symbol);
        var before = name;
        if ((!Expand(term, pieces, depth) || ReferenceEquals(name, before)) && asides == 0)
        {
            name = new PathName("", [.. inside]);
        }

        inside.RemoveAt(inside.Count - 1);
    }

    /// <summary>A helper that has come back to itself this often has nothing new to say, and stands for itself.</summary>
    private bool Recurses(Term term) =>
        term.Head is IMethodSymbol && inside.Count > Limits.Recursion && inside.Count(term.Head.Equals) > Limits.Recursion;

    /// <returns>Whether its definition took the term's place.</returns>
    private bool Expand(Term term, List<Value> pieces, int depth)
    {
        if (term.Head is ISymbol { Kind: SymbolKind.Field or SymbolKind.Property } member
            && MemberNames.HoldsTempFolder(member.Name))
        {
            traits |= PathTraits.TempName;
        }

        traits |= term.Head is ISymbol source && UserInput.ComesFrom(source) ? PathTraits.Chosen : 0;

        // What a temp file's object says of itself holds however it makes its path.
        traits |= term is { Head: ISymbol { IsStatic: false }, Inputs.Length: 1 } && term.Inputs[0] is Opaque holder
            ? holder.Traits
            : PathTraits.None;
        traits |= depth == Limits.DefinitionDepth && asides == 0 ? PathTraits.CutShort : 0;
        if (depth < Limits.DefinitionDepth && !Recurses(term) && term.Definition is { } definition)
        {
            var defined = Flatten(definition.Value, depth + 1);

            // What the definition made up itself would differ at each use, so the term stands for it, unless it really
            // does differ.
            var isTransparent = !defined.Exists(IsMadeUp);
            if (definition.Kind switch
            {
                DefinitionKind.Computed => isTransparent || (traits & PathTraits.AnyFresh) != 0,
                DefinitionKind.Stored => isTransparent,
                var kind => kind == DefinitionKind.Varying,
            })
            {
                pieces.AddRange(defined.Select(piece => IsMadeUp(piece)
                    ? Term.Of("made up", [piece, term.Occasion])
                    : piece));
                return true;
            }

            SurveyText(defined);
        }

        // The name of a file in the temp folder is not in the temp folder, and a function's arguments are not its result.
        var outer = traits;
        var arguments = term.Inputs.Length == 0 ? term.Inputs : new Value[term.Inputs.Length];
        for (var index = 0; index < arguments.Length; index++)
        {
            arguments[index] = AsArgument(term.Inputs[index], depth);
        }

        if (term.Head is PathFunctions.FileName or PathFunctions.Stem or PathFunctions.Extension)
        {
            traits = outer | (traits & (PathTraits.AnyFresh | PathTraits.Chosen));
        }

        pieces.Add(Term.Of(term.Head, arguments));
        return false;
    }

    /// <summary>
    /// The branches of a helper repeat its operands, which would otherwise be worked out once for each way through it.
    /// </summary>
    private Value AsArgument(Value value, int depth)
    {
        if (!asArguments.TryGetValue(value, out var known)
            || (IsMadeUp(known.Resolved) && !ReferenceEquals(known.Given, value)))
        {
            var resolved = AsOne(Flatten(value, depth));
            asArguments[value] = known = (value, resolved, traits);
        }

        traits |= known.Traits;
        return known.Resolved;
    }

    /// <summary>Collects the traits of a value whose identity cannot be taken apart.</summary>
    private void Survey(Value value, int depth)
    {
        if (value is not Opaque opaque)
        {
            SurveyText(Flatten(value, depth));
        }
        else if (depth < Limits.DefinitionDepth && surveyed.Add(value))
        {
            traits |= opaque.Traits | (opaque.Maker is { } maker && UserInput.ComesFrom(maker) ? PathTraits.Chosen : 0);
            asides++;
            foreach (var input in opaque.Inputs)
            {
                Survey(input, depth + 1);
            }

            asides--;
        }
    }

    private void SurveyText(List<Value> pieces)
    {
        if (pieces.Count > 1 && PathKey.TextOf(pieces[^1]) is { } ending && FileNames.IsTemp(ending))
        {
            traits |= PathTraits.TempName;
        }
    }
}
