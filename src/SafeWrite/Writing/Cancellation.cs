namespace SafeWrite.Internal
{
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>Ends a call whose token is cancelled, in the way that File's async calls end.</summary>
    internal static class Cancellation
    {
        /// <summary>
        /// The token's own check throws OperationCanceledException, which a <c>catch (TaskCanceledException)</c> that was
        /// written for File would miss. Only a cancelled task makes that type with the token in it on every framework.
        /// </summary>
        public static void Check(CancellationToken cancellationToken)
        {
            if (cancellationToken.IsCancellationRequested)
            {
                Task.FromCanceled(cancellationToken).GetAwaiter().GetResult();
            }
        }
    }
}
