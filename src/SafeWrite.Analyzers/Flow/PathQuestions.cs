using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>A comparison, a call with a yes-or-no answer, or a look at a file's length.</summary>
/// <param name="Operands">What it is about.</param>
/// <param name="Member">What is called; null for an operator.</param>
/// <param name="EventsBefore">How many events had been recorded by then.</param>
internal sealed record Question(Value[] Operands, ISymbol? Member, int EventsBefore)
{
    /// <summary>Every write of the method asks about the same operands.</summary>
    private PathKey?[] Keys => field ??= Array.ConvertAll(Operands, operand => PathResolver.Resolve(operand, []));

    public bool IsAbout(PathKey path) => Array.Exists(Keys, key => Involves(key, path));

    /// <summary>It is given that very path, and not one made from it.</summary>
    public bool IsGiven(PathKey path) => Array.Exists(Keys, key => key == path);

    /// <summary>One operand is made from the one path, and another from the other.</summary>
    public bool Compares(PathKey one, PathKey other) =>
        MadeFrom(one).Any(first => MadeFrom(other).Any(second => !ReferenceEquals(first, second)));

    private IEnumerable<Value> MadeFrom(PathKey path) => Operands.Where((_, index) => Involves(Keys[index], path));

    private static bool Involves(PathKey? key, PathKey path) =>
        key is not null && (key == path || key.Parts.Any(part => PathKey.Mentions(part, inner => IsPieceOf(inner, path))));

    private static bool IsPieceOf(Value value, PathKey path) =>
        value.Equals(path.AsValue()) || (value is not Constant && path.Parts.Contains(value));
}

/// <summary>Notes, during a pass, what the code asks about text that can be a path.</summary>
internal sealed class PathQuestions(FlowBuilder builder)
{
    public List<Question> Asked { get; } = [];

    public void NoteComparison(Value left, Value right) => Note([left, right], null);

    public void NoteCall(Call call)
    {
        var isAnswer = call.ResultType?.SpecialType is SpecialType.System_Boolean or SpecialType.System_Int32;
        if (isAnswer && Array.Exists(call.Operands, operand => KnownTypes.CarriesPath(operand.Type)))
        {
            Note(call.Values, call.Member);
        }
    }

    public void NoteMeasure(Call read)
    {
        if (read.Member.Name == nameof(FileInfo.Length) && KnownTypes.IsFileSystemInfo(read.Member.ContainingType))
        {
            Note(read.Values, read.Member);
        }
    }

    private void Note(Value[] operands, ISymbol? member)
    {
        if (!builder.IsValueOnly)
        {
            Asked.Add(new Question(operands, member, builder.Events.Count));
        }
    }
}
