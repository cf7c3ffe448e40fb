namespace SafeWrite.Analyzers.Index;

/// <summary>The calls in one body that may touch a file, going by their names. It tells whether the body is worth binding.</summary>
internal sealed class Suspicion
{
    private readonly Dictionary<SyntaxNode, Suspect> calls = [];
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

    /// <summary>An argument comes before the call that it is given to.</summary>
    public IEnumerable<Mention> Calls => InOrder.Select(call => call.Mention);

    private IEnumerable<Suspect> InOrder => calls.Values.OrderBy(call => call.Mention.Call.Span.End);

    /// <param name="name">The callee's name.</param>
    /// <param name="reach">What the call may do.</param>
    /// <param name="namesFile">This body chooses the file, rather than the callee.</param>
    public void Add(Mention name, Reach reach, bool namesFile)
    {
        (calls.TryGetValue(name.Whole, out var known) ? known : calls[name.Whole] = new Suspect(name)).Reach |= reach;
        Acts |= (reach & (Reach.Writes | Reach.Launches)) != 0;
        isEnough = isEnough || (namesFile
            ? (reach & (Reach.Overwrites | Reach.Places | Reach.Launches)) != 0 || ((reach & Reach.Holds) != 0 && (reach & Reach.Writes) != 0)
            : (reach & Reach.Overwrites) != 0 && Declarations.IsRepeated(name.Whole));
    }

    /// <summary>True wherever <see cref="Flow.CallSurvey.CanHoldHazard"/> would be, and in some more bodies.</summary>
    public bool CanHoldHazard()
    {
        if (isEnough || !Acts)
        {
            return isEnough;
        }

        var before = Reach.None;
        foreach (var call in InOrder)
        {
            if (Clash(before, call.Reach))
            {
                return true;
            }

            before |= call.Reach;
        }

        return false;
    }

    private sealed class Suspect(Mention mention)
    {
        public Mention Mention => mention;

        public Reach Reach { get; set; }
    }
}
