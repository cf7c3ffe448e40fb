namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Runtime.CompilerServices;
    using global::System.Threading.Tasks;

    /// <summary>
    /// Looks at what a callback of a synchronous call returns, since a task may stand for content still to come.
    /// </summary>
    internal static class CallbackResult
    {
        public static Action<TOutput> Checking<TOutput>(Delegate callback, string name, Func<TOutput, object> call, string path)
        {
            Arguments.CheckSynchronous(callback, name);
            return output => Check(call(output), path);
        }

        public static Action<Stream, Stream> Checking<TResult>(Func<Stream, Stream, TResult> callback, string name, string path)
        {
            Arguments.CheckSynchronous(callback, name);
            return (input, output) => Check(callback(input, output), path);
        }

        /// <summary>
        /// Throws if the result is a task that is not known to have finished, and rethrows a failed one's error.
        /// </summary>
        private static void Check(object result, string path)
        {
            if (!HasFinished(result))
            {
                throw new InvalidOperationException(
                    $"'{path}' is unchanged: the callback returned an unfinished task. Call the method's Async form.");
            }
        }

        private static bool HasFinished(object result)
        {
            switch (result)
            {
                case null:
                    return true;
                case Task task:
                    return HasFinished(task.ConfigureAwait(false));
                case ConfiguredTaskAwaitable awaitable when awaitable.GetAwaiter().IsCompleted:
                    awaitable.GetAwaiter().GetResult();
                    return true;
#if NETCOREAPP || NETSTANDARD2_1_OR_GREATER
                case ValueTask task:
                    return HasFinished(task.AsTask());
#endif
                default:
                    return !IsNamedLikeATask(result.GetType().Name.Split('`')[0]);
            }
        }

        /// <summary>
        /// Only reflection could find another awaitable's awaiter, and a trimmed program may have lost it.
        /// </summary>
        private static bool IsNamedLikeATask(string type) =>
            type.EndsWith("Awaitable", StringComparison.Ordinal) || type == "ValueTask" || type == "UniTask";
    }
}
