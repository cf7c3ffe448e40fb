#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System.Runtime.InteropServices;

    /// <summary>The error of the latest native call. Read it before anything else is called.</summary>
    internal static class LastError
    {
#if NET6_0_OR_GREATER
        /// <summary>DisableRuntimeMarshalling forbids SetLastError, so the error is read straight from the system.</summary>
        public const bool SavedByRuntime = false;

        public static int Code => Marshal.GetLastSystemError();
#else
        public const bool SavedByRuntime = true;

        public static int Code => Marshal.GetLastWin32Error();
#endif
    }
}
#endif
