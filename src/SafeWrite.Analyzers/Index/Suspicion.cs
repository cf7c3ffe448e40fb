namespace SafeWrite.Analyzers.Index;

/// <summary>The calls in one body that may touch a file, going by their names. It tells whether the body is worth binding.</summary>
internal sealed class Suspicion
{
    private readonly List<(SyntaxNode Call, Reach Reach)> calls = [];
    private bool isEnough;

    /// <summary>Whether some rule objects to the second kind of call after the first, on one path.</summary>
    public static bool Clash(Reach first, Reach second) =>
        ((first & Reach.Holds) != 0 && (second & (Reach.Places | Reach.Appends | Reach.Overwrites)) != 0)
        || ((first & Reach.Deletes) != 0 && (second & (Reach.Reads | Reach.Places | Reach.Overwrites)) != 0)
        || ((first & (Reach.Reads | Reach.Deletes)) == (Reach.Reads | Reach.Deletes) && (second & Reach.Appends) != 0)
        || ((first & Reach.Tests) != 0 && (second & (Reach.Appends | Reach.Overwrites)) != 0)
        || ((first & Reach.Holds) != 0 && (first & Reach.Writes) != 0 && (second & (Reach.Reads | Reach.Deletes)) != 0)
        || ((first & (Reach.Launches | Reach.Places)) != 0 && (second & (Reach.Deletes | Reach.Places)) == (Reach.Deletes | Reach.Places));

    /// <summary>One of the calls may change a file or start a program.</summary>
    public bool Acts { get; private set; }

    /// <param name="name">The callee's name, with what qualifies it.</param>
    /// <param name="reach">What the call may do.</param>
    /// <param name="namesFile">This body chooses the file, rather than the callee.</param>
    public void Add(SyntaxNode name, Reach reach, bool namesFile)
    {
        calls.Add((name, reach));
        Acts |= (reach & (Reach.Writes | Reach.Launches)) != 0;
        isEnough = isEnough || (namesFile
            ? (reach & (Reach.Overwrites | Reach.Places | Reach.Launches)) != 0 || ((reach & Reach.Holds) != 0 && (reach & Reach.Writes) != 0)
            : (reach & Reach.Overwrites) != 0 && Declarations.IsRepeated(name));
    }

    /// <summary>True wherever <see cref="Flow.CallSurvey.CanHoldHazard"/> would be, and in some more bodies.</summary>
    public bool CanHoldHazard()
    {
        if (isEnough || !Acts)
        {
            return isEnough;
        }

        // An argument is evaluated before the call that it is given to.
        var before = Reach.None;
        foreach (var call in calls.GroupBy(call => call.Call, call => call.Reach).OrderBy(call => Mention.CallOf(call.Key).Span.End))
        {
            var reach = call.Aggregate((all, one) => all | one);
            if (Clash(before, reach))
            {
                return true;
            }

            before |= reach;
        }

        return false;
    }
}
