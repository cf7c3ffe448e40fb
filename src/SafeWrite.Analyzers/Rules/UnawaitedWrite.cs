using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Flow;

namespace SafeWrite.Analyzers.Rules;

/// <summary>SFW019, for a stream that is closed under a write which is still running.</summary>
internal static class UnawaitedWrite
{
    private const string Detail = "the file is closed while a write that nothing awaits is still running";

    public static IEnumerable<Ruling> Check(BodyContext context) =>
        from write in context.WritingFlow?.With(Effect.HandleWrite) ?? []
        where write.Handle is not null && IsAsyncCall(write.Origin, write.Frame, context.Token)
        select Check(write, context.WritingFlow!, context.Token);

    private static Ruling Check(FileEvent write, MethodFlow flow, CancellationToken token)
    {
        var file = write.Handle!;
        if (!write.IsDirect && file.Opening.Site == write.Site) return Exemption.CalleeAnswersForIt;

        // From the write outwards, each function either waits for the task, hands it to its caller, or drops it.
        var isDropped = false;
        foreach (var (call, frame) in write.Chain.AsEnumerable().Reverse().Zip(write.Frames, (call, frame) => (call, frame)))
        {
            isDropped |= Functions.IsDropped(call) && IsAsyncCall(call, frame, token);
            var isRunning = isDropped || (Functions.IsReturned(call) && IsAsyncCall(call, frame, token));
            var closing = file.All(Effect.Close).FirstOrDefault(close => close.Frame == frame && close.Follows(write));
            if (isRunning && closing is not null)
            {
                return IsSlowedDown(write, closing, flow)
                    ? Exemption.WaitsInAnotherWay
                    : new Finding(Descriptors.UnfinishedWrite, flow, write, closing, Detail);
            }
        }

        return isDropped ? Exemption.HandedOn : Exemption.Awaited;
    }

    private static bool IsSlowedDown(FileEvent write, FileEvent closing, MethodFlow flow) =>
        flow.With(Effect.Pause).Any(pause => pause.Follows(write) && closing.Follows(pause));

    private static bool IsAsyncCall(SyntaxNode call, Frame frame, CancellationToken token) =>
        call.SyntaxTree == frame.Body.Model.SyntaxTree && Functions.IsAsyncCall(call, frame.Body.Model, token);
}
