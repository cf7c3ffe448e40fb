namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.Runtime.CompilerServices;
    using global::System.Text;

    /// <summary>The checks that <see cref="File"/> makes before it touches the disk.</summary>
    internal static class Arguments
    {
        /// <summary>UTF-8 with no mark. It is asked of the runtime, since .NET throws for a lone surrogate and Mono does not.</summary>
        public static readonly Encoding DefaultEncoding = new StreamWriter(Stream.Null).Encoding;

        public static void CheckNotNull(object value, string name)
        {
            if (value == null)
            {
                throw new ArgumentNullException(name);
            }
        }

        public static void CheckPath(string path, string name)
        {
            CheckNotNull(path, name);
            if (path.Length == 0)
            {
                throw new ArgumentException("The path is empty.", name);
            }
        }

        public static void CheckStagingMode(FileMode mode, string name)
        {
            if (mode == FileMode.Append)
            {
                throw new ArgumentException("A staged file starts empty, so it cannot append. Use SafeFile.TryAppend or SafeFile.Update.", name);
            }

            if (mode < FileMode.CreateNew || mode > FileMode.Append)
            {
                throw new ArgumentOutOfRangeException(name);
            }
        }

        /// <summary>A safeguard that was asked for is refused rather than left out in silence.</summary>
        public static void CheckFolderOptions(SafeWriteOptions options, string name)
        {
            if (options != null && (options.Backup || options.RefuseEmpty || options.SkipIfUnchanged))
            {
                throw new ArgumentException("Backup, RefuseEmpty and SkipIfUnchanged do not apply to a folder.", name);
            }
        }

        /// <summary>An async lambda converts to an Action, returns at its first await, and would have half a file committed.</summary>
        public static void CheckSynchronous(Delegate callback, string name)
        {
            CheckNotNull(callback, name);
            if (IsAsync(callback))
            {
                throw new ArgumentException("The callback is async, so nothing can wait for it. Call the method's Async form.", name);
            }
        }

        private static bool IsAsync(Delegate callback)
        {
            try
            {
                return callback.Method.IsDefined(typeof(AsyncStateMachineAttribute), inherit: false);
            }
            catch (Exception error) when (error is NotSupportedException || error is MemberAccessException || error is InvalidOperationException)
            {
                // A dynamic method, or one whose metadata an ahead-of-time compiler dropped.
                return false;
            }
        }
    }
}
