using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>The bodies that the pass walks for one call.</summary>
/// <param name="Bodies">Each is a branch of its own.</param>
/// <param name="HasOthers">The call can also run code that is not walked.</param>
internal readonly record struct Dispatch(SyntaxNode[] Bodies, bool HasOthers)
{
    public static readonly Dispatch None = new([], HasOthers: true);
}

/// <summary>
/// Decides which of the project's methods are walked in their caller's state. It goes by what a callee does and is given,
/// and never by its length. One that is not walked counts as unseen code.
/// </summary>
internal sealed class InliningPolicy(FlowBuilder builder)
{
    private FileUses Uses => builder.Project.FileUses;

    private CallSites Sites => builder.Project.Sites;

    private CancellationToken Token => builder.Token;

    private bool HasFileAtStake => builder.HasOpenHandle || builder.ChangedPaths.Count > 0;

    /// <param name="call">A call to a member that is declared in source.</param>
    /// <param name="frame">Where it stands.</param>
    public Dispatch DispatchOf(Call call, Frame frame)
    {
        if (builder.IsValueOnly)
        {
            return Dispatch.None;
        }

        var takesAny = IsTracked(call, frame) || GivesCallbackWithFile(call);
        if (!takesAny && !Sites.MayTouch(call.Name))
        {
            return Dispatch.None;
        }

        var member = ExactTarget(call);
        var candidates = member is not null
            ? Declarations.AllOf(member)
            : builder.Project.Implementations.BodiesOf(call.Member, body => takesAny || Sites.MayTouch(body));
        SyntaxNode[] bodies =
        [
            .. candidates.Where(body => builder.Project.Owns(body) && Declarations.IsSetter(body) == call.IsAssignment)
                .Where(body => (takesAny || SharesFile(call, body, frame)) && !Recurses(body, frame)),
        ];
        if (bodies.Length == 0 || !HasBudget(call, frame))
        {
            return Dispatch.None;
        }

        return new(bodies, HasOthers: member is null
            && builder.Project.Implementations.AllOf(call.Declared).Skip(bodies.Length).Any());
    }

    /// <summary>The call is given, or gives, something that the pass keeps track of.</summary>
    public bool IsTracked(Call call, Frame frame)
    {
        if (Array.Exists(call.Values, value => value is Sequence or Command or StreamWrapper { Producer: not null }))
        {
            return true;
        }

        if (KnownTypes.IsProcess(call.ResultType))
        {
            return true;
        }

        return builder.Handles.Count > 0 && (CanSeeHandlesUnasked(call) || IsGivenHandle(call, frame));
    }

    /// <summary>
    /// Whether the value is a callback with a file in view, or a helper's lambda that can run such a callback.
    /// </summary>
    public bool TouchesFile(Value callback) => callback switch
    {
        Closure closure => Uses.Touches(closure.Lambda.Syntax, Token) || closure.Frame.Call?.Values.Any(TouchesFile) == true,
        MethodGroup group => Uses.Touches(group.Syntax, Token),
        _ => false,
    };

    /// <summary>
    /// Whether the files that the callee picks by itself can be those of the analysed method. Those of one implementation
    /// among several cannot: its caller is written not to know them.
    /// </summary>
    public bool OwnFilesMatter(Call call, SyntaxNode callee, Frame frame) => frame.ShowsOwnFiles
        && (Sites.AreInOneType(callee, frame.Body.Declaration)
            || (MayMeanSameFile(call, frame) && !HasSeveralTargets(call)));

    public bool HasSeveralTargets(Call call) =>
        ExactTarget(call) is null && builder.Project.Implementations.Of(call.Declared) is null;

    /// <returns>Null where the call can end up in any of the member's implementations.</returns>
    private static ISymbol? ExactTarget(Call call)
    {
        if (!Implementations.IsDispatched(call.Member) || call.Instance?.Operation?.Syntax is BaseExpressionSyntax)
        {
            return call.Member;
        }

        return call.Receiver is Instance made ? Implementations.In(made.Creation.Member.ContainingType, call.Member) : null;
    }

    /// <summary>A loop of the analysed method gives the callee its items.</summary>
    private static bool IsFed(Call call, Frame frame) =>
        frame.Depth == 0 && call.Arguments.Length > 0 && Declarations.IsRepeated(call.Syntax);

    /// <summary>A local function has its method's variables, and a static method its type's fields.</summary>
    private bool CanSeeHandlesUnasked(Call call) => call.Member is IMethodSymbol { MethodKind: MethodKind.LocalFunction }
        || (call.Member.IsStatic && builder.HandlesOf(new Term(call.Member.ContainingType, [])).Count > 0);

    private bool IsGivenHandle(Call call, Frame frame) =>
        call.Values.SelectMany(value => builder.HandlesOf(value)).Any(handle => CanClash(handle, call, frame));

    /// <summary>
    /// What becomes of a reader is of no interest where it is opened and parsed by code that writes nothing.
    /// </summary>
    private bool CanClash(Handle handle, Call call, Frame frame)
    {
        if (handle.Mode.CanWrite || KnownTypes.IsDeferredSequence(call.ResultType)
            || KnownTypes.IsDisposable(call.ResultType))
        {
            return true;
        }

        var owner = frame;
        while (owner.Caller is not null && !handle.Opening.Frames.Any(opener => opener.Body == owner.Body))
        {
            owner = owner.Caller;
        }

        return Uses.HasInView(owner.Body.Declaration, FileAccessKinds.Writes, Token)
            || (owner.Caller is null && Uses.CallsWriter(owner.Body.Declaration, Token));
    }

    /// <summary>
    /// A helper that retries, locks or unprotects runs the callback, and so decides where its effects belong.
    /// </summary>
    private bool GivesCallbackWithFile(Call call) =>
        Array.Exists(call.Values, value => (value is Closure && builder.HasOpenHandle) || TouchesFile(value));

    private bool SharesFile(Call call, SyntaxNode callee, Frame frame)
    {
        if (!Sites.MayTouch(callee) || call.IsImplicit)
        {
            return false;
        }

        if (IsWrapperCall(call, callee, frame))
        {
            return true;
        }

        if (builder.HasOpenWriter && Uses.HasInView(callee, FileAccessKinds.Fetches, Token))
        {
            return true;
        }

        if (!OwnFilesMatter(call, callee, frame))
        {
            return false;
        }

        // One that only calls others that name a file is walked for a file that is at stake, or one that it leaves open.
        return HasFileAtStake || IsFed(call, frame) || builder.Stores.Count > 0 || callee is LocalFunctionStatementSyntax
            ? Uses.HasInView(callee, KindsOfInterest(callee), Token)
            : Uses.Names(callee, KindsOfInterest(callee), Token) || Uses.HasInView(callee, FileAccessKinds.Holds, Token);
    }

    /// <summary>
    /// The callee uses a file that the call chooses. In a wrapper, that counts only if the wrapper's own caller has
    /// chosen it, or if it is an existence test, which may guard what the wrapper does.
    /// </summary>
    private bool IsWrapperCall(Call call, SyntaxNode callee, Frame frame)
    {
        var isWanted = frame.ShowsOwnFiles || Uses.HandsOn(frame.Body.Declaration, call.Syntax, Token);
        return Uses.Wraps(callee, isWanted ? FileAccessKinds.Any : FileAccessKinds.Tests, Token);
    }

    /// <summary>Appending to a file of one's own, as a log does, matters only while another is open.</summary>
    private FileAccessKinds KindsOfInterest(SyntaxNode callee)
    {
        var kinds = FileAccessKinds.Reads | FileAccessKinds.Alters | FileAccessKinds.Holds;
        kinds |= builder.HasOpenHandle ? FileAccessKinds.Appends | FileAccessKinds.Launches : 0;
        return builder.Project.SignatureOf(callee).IsPredicate ? kinds | FileAccessKinds.Tests : kinds;
    }

    /// <summary>
    /// A member of another type picks its own file, and answers for it unless the analysed method may mean that file
    /// too.
    /// </summary>
    private bool MayMeanSameFile(Call call, Frame frame)
    {
        if (!frame.IsAtHome)
        {
            return false;
        }

        if (IsFed(call, frame))
        {
            return true;
        }

        var isToldOfFile = call.Arguments.Length > 0 || call.Receiver is Instance
            || KnownTypes.StandsForFile(call.Instance?.Type);
        return (isToldOfFile || HasFileAtStake) && Uses.Names(frame.Root.Body.Declaration, FileAccessKinds.Files, Token);
    }

    /// <summary>The analysed method's own calls are followed into a cycle, and no call is followed around one.</summary>
    private bool Recurses(SyntaxNode callee, Frame frame) =>
        frame.IsInside(callee) || (frame.Depth > 0 && Uses.AreInOneCycle(callee, frame.Body.Declaration, Token));

    private bool HasBudget(Call call, Frame frame)
    {
        Budget? spent = frame.Depth >= Limits.CallDepth ? Budget.CallDepth : builder.HasStepsForCallee(frame)
            ? null
            : Budget.CalleeSteps;
        if (spent is { } budget)
        {
            builder.GiveUp(budget, call, frame);
        }

        return spent is null;
    }
}
