using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Index;

namespace SafeWrite.Analyzers.Flow;

/// <summary>Decides which of the project's methods are walked in their caller's state. One that is not counts as unseen code, which keeps the rules quiet.</summary>
internal sealed class Relevance(Trace trace)
{
    private readonly Dictionary<SyntaxNode, int> visits = [];

    private Project Project => trace.Project;

    /// <param name="call">A call to a member that is declared in source.</param>
    /// <param name="frame">Where it stands.</param>
    /// <param name="declaration">The code to walk; null for a constructor that has none.</param>
    public bool Matters(Call call, Frame frame, out SyntaxNode? declaration)
    {
        declaration = null;
        if (trace.IsPure || frame.Depth >= Limits.CallDepth)
        {
            return false;
        }

        var isTracked = IsTracked(call, frame);
        var isWriting = trace.Handles.Count > 0 && trace.OpenHandles.Any(handle => handle.Opening.Truncates);
        if (!isTracked && !isWriting && !Project.Reach.HasName(call.Member.Name) && call.Member is not IMethodSymbol { AssociatedSymbol: not null })
        {
            return false;
        }

        declaration = Declarations.Of(Project.Implementations.Of(call.Member));
        if (declaration is null)
        {
            return call.IsCreation && isTracked;
        }

        // The analysed method's own calls are as many as it is long. Below them, calls multiply.
        var count = visits.TryGetValue(declaration, out var before) ? before : 0;
        var matters = (frame.Depth == 0 || count < Limits.Visits)
            && (WordIndex.LengthOf(declaration) <= Limits.WrapperLength || (frame.Depth < Limits.RelayDepth && call.Arguments.Any(argument => trace.HandlesOf(argument.Value).Count > 0)))
            && (isTracked || MayShareFile(call, declaration, frame) || (isWriting && WordIndex.Mentions(declaration, Project.FetchWords)));
        visits[declaration] = matters ? count + 1 : count;
        return matters;
    }

    /// <summary>The call is given, or gives, something that the pass keeps track of.</summary>
    private bool IsTracked(Call call, Frame frame) =>
        Array.Exists(call.Values, value => value is Sequence or Command or Channel { Producer: not null })
        || (trace.CanCarryContent(call.Values) && IsGivenHandle(call, frame))
        || ((trace.Handles.Count > 0 || frame.Depth == 0 || KnownTypes.IsChannel((frame.Body.Symbol as IMethodSymbol)?.ReturnType)) && KnownTypes.IsChannel(call.IsCreation ? null : call.ResultType))
        || KnownTypes.IsProcess(call.ResultType)
        || (call.Member is IMethodSymbol { MethodKind: MethodKind.LocalFunction } && trace.Handles.Count > 0)
        || (call.Member.IsStatic && trace.Handles.Count > 0 && trace.HandlesOf(new Paths.Term(call.Member.ContainingType, [])).Count > 0);

    private bool IsGivenHandle(Call call, Frame frame) => call.Values.SelectMany(value => trace.HandlesOf(value)).Any(handle => CanClash(handle, call, frame));

    /// <summary>What becomes of a reader is of no interest where it is opened and parsed by code that writes nothing.</summary>
    private bool CanClash(Handle handle, Call call, Frame frame)
    {
        if (handle.Mode.CanWrite || KnownTypes.IsDeferredSequence(call.ResultType) || KnownTypes.IsDisposable(call.ResultType))
        {
            return true;
        }

        var owner = frame;
        while (owner.Caller is not null && !handle.Opening.Frames.Any(opener => opener.Body == owner.Body))
        {
            owner = owner.Caller;
        }

        return (Project.Reach.Of(owner.Body.Declaration) & Reach.Writes) != 0 || (owner.Caller is null && Project.Reach.Acts(owner.Body.Declaration));
    }

    /// <summary>A callee that picks its own file is followed within its type, and beyond only where the analysed method could mean the same file.</summary>
    private bool MayShareFile(Call call, SyntaxNode callee, Frame frame)
    {
        if (Project.Reach.ContactOf(callee) is not { Reach: not Reach.None, IsShort: true } guess)
        {
            return false;
        }

        var isOpen = trace.OpenHandles.Any();
        var isWanted = callee is LocalFunctionStatementSyntax
            || (SymbolEqualityComparer.Default.Equals(call.Member.ContainingType.OriginalDefinition, frame.Body.Symbol.ContainingType)
                ? frame.Depth == 0 || (frame.Depth < Limits.RelayDepth && (trace.Stores.Count > 0 || !Project.Survey.ContactOf(frame.Body.Declaration, trace.Token).IsConduit))
                : frame.Depth == 0 && (isOpen || trace.ChangedPaths.Count > 0 || call.Arguments.Length > 0 || call.Receiver is Instance || KnownTypes.IsPathWrapper(call.Instance?.Type))
                    && Project.Reach.HasCallIn(call.Syntax));
        var contact = isWanted || guess.IsConduit ? Project.Survey.ContactOf(callee, trace.Token) : Contact.None;
        return contact.IsConduit || (isWanted && (contact.Reach & (isOpen ? ~Reach.None : ~(Reach.Appends | Reach.Launches))) != 0);
    }
}
