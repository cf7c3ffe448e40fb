using System.Collections.Concurrent;

namespace SafeWrite.Analyzers.Code;

/// <summary>
/// A fact about each body that depends on the same fact about its callees, worked out on demand. Bodies that call each
/// other are solved together, so the answer does not depend on which was asked about first, or by which thread.
/// </summary>
/// <param name="calleesOf">The bodies that a body's fact depends on.</param>
/// <param name="summarize">A body's fact, given its callees'. It must not shrink as theirs grow.</param>
internal sealed class Summaries<T>(
    Func<SyntaxNode, CancellationToken, IEnumerable<SyntaxNode>> calleesOf,
    Func<SyntaxNode, Func<SyntaxNode, T>, CancellationToken, T> summarize)
    where T : struct
{
    private readonly ConcurrentDictionary<SyntaxNode, (T Fact, SyntaxNode Cycle)> solved = new();

    public T Of(SyntaxNode body, CancellationToken token) => Solve(body, token).Fact;

    /// <summary>Whether each of the two bodies can come to call the other.</summary>
    public bool AreInOneCycle(SyntaxNode first, SyntaxNode second, CancellationToken token) =>
        Solve(first, token).Cycle == Solve(second, token).Cycle;

    /// <summary>
    /// Tarjan's search for strongly connected components, with a stack of its own: a chain of calls can be long.
    /// </summary>
    private (T Fact, SyntaxNode Cycle) Solve(SyntaxNode start, CancellationToken token)
    {
        if (solved.TryGetValue(start, out var known))
        {
            return known;
        }

        var (visits, path, open) = (new Dictionary<SyntaxNode, Visit>(), new Stack<Visit>(), new Stack<Visit>());
        void Enter(SyntaxNode body)
        {
            var visit = new Visit(body, visits.Count, [.. calleesOf(body, token).Distinct()]);
            visits[body] = visit;
            path.Push(visit);
            open.Push(visit);
        }

        Enter(start);
        while (path.Count > 0)
        {
            token.ThrowIfCancellationRequested();
            var visit = path.Peek();
            if (visit.Next == visit.Callees.Length)
            {
                Leave(path.Pop(), open, token);
            }
            else if (visits.TryGetValue(visit.Callees[visit.Next], out var callee))
            {
                visit.Lowest = callee.IsSolved ? visit.Lowest : Math.Min(visit.Lowest, callee.Lowest);
                visit.Next++;
            }
            else if (solved.ContainsKey(visit.Callees[visit.Next]))
            {
                visit.Next++;
            }
            else
            {
                Enter(visit.Callees[visit.Next]);
            }
        }

        return solved[start];
    }

    private void Leave(Visit visit, Stack<Visit> open, CancellationToken token)
    {
        if (visit.Lowest != visit.Number)
        {
            return;
        }

        var cycle = new List<Visit>();
        while (!visit.IsSolved)
        {
            cycle.Add(open.Pop());
            cycle[^1].IsSolved = true;
        }

        var facts = FactsOf(cycle, token);
        lock (solved)
        {
            // Another thread may have solved this cycle meanwhile, so that a part of it looked like a whole here.
            foreach (var member in cycle)
            {
                solved.TryAdd(member.Body, (facts[member.Body], visit.Body));
            }
        }
    }

    private Dictionary<SyntaxNode, T> FactsOf(List<Visit> cycle, CancellationToken token)
    {
        var facts = cycle.ToDictionary(member => member.Body, _ => default(T));
        var callers = cycle.SelectMany(member => member.Callees, (member, callee) => (member.Body, callee))
            .ToLookup(call => call.callee, call => call.Body);
        var pending = new Queue<SyntaxNode>(facts.Keys);
        while (pending.Count > 0)
        {
            var body = pending.Dequeue();
            var fact = summarize(body, callee => facts.TryGetValue(callee, out var own) ? own : solved[callee].Fact, token);
            foreach (var caller in fact.Equals(facts[body]) ? [] : callers[body])
            {
                pending.Enqueue(caller);
            }

            facts[body] = fact;
        }

        return facts;
    }

    private sealed class Visit(SyntaxNode body, int number, SyntaxNode[] callees)
    {
        public SyntaxNode Body => body;

        public int Number { get; } = number;

        public SyntaxNode[] Callees => callees;

        public int Next { get; set; }

        /// <summary>The number of the earliest unsolved body that this one can reach.</summary>
        public int Lowest { get; set; } = number;

        public bool IsSolved { get; set; }
    }
}
