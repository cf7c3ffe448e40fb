using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Staging;

/// <summary>How the one commit of a repair is fitted into the code.</summary>
internal enum CommitForm
{
    /// <summary>After the statement, with the writers closed by name where the program has not closed them.</summary>
    After,

    /// <summary>The same, inside a using statement onto which the <c>Stage</c> is stacked, so that no line is indented.</summary>
    Stacked,

    /// <summary>In the place of the statement, which used to publish a temp file.</summary>
    Instead,

    /// <summary>Between working out the value of a return and returning it.</summary>
    InsideReturn,

    /// <summary>After using declarations that become using statements, since their objects must not be disposed twice.</summary>
    AfterUsings,

    /// <summary>After a call of a local function, which the writing moves into because it can be left early.</summary>
    AfterFunction,
}

/// <summary>Where a staged file is committed.</summary>
/// <param name="Run">From the statement that the <c>Stage</c> precedes to the one that has, or is followed by, the commit.</param>
/// <param name="Statement">The statement that the commit follows or replaces.</param>
/// <param name="Closes">The statements that close the files first.</param>
/// <param name="Form">How it is written.</param>
internal sealed record CommitPoint(StatementRun Run, SyntaxNode Statement, IReadOnlyList<string> Closes, CommitForm Form)
{
    /// <summary>The jumps that leave the writing early, and after which the file is committed too.</summary>
    public IReadOnlyList<StatementSyntax> EarlyExits { get; init; } = [];

    /// <summary>The code that runs between the <c>Stage</c> and the commit, in order.</summary>
    public List<SyntaxNode> Code
    {
        get
        {
            var top = Run.Members.First(member => member.Contains(Statement));
            var earlier = Run.Members.TakeWhile(member => member != top).Concat(Evaluation.CodeBefore(Statement, top));
            return [.. Form == CommitForm.Instead ? earlier : earlier.Append(Statement)];
        }
    }

    public bool Precedes(SyntaxNode code) => code.SpanStart >= Statement.Span.End;
}
