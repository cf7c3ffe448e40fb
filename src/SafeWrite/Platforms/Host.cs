#if !SAFEWRITE_MANAGED_ONLY
namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;

    /// <summary>
    /// Recognises, without a native call, the hosts on which one may end the process. A project that targets them is
    /// compiled without such calls, but a library that was built for any host can be loaded there too.
    /// </summary>
    internal static class Host
    {
        public static bool ForbidsNativeCalls => IsAndroid || IsWebAssembly || IsAppleDevice;

        /// <summary>It kills a process for a system call that its filter does not know.</summary>
        private static bool IsAndroid =>
            Environment.GetEnvironmentVariable("ANDROID_ROOT") != null && Directory.Exists("/system/bin");

        /// <summary>Unity's web player aborts at the first dlopen. The folder is one that Emscripten always makes.</summary>
        private static bool IsWebAssembly => IntPtr.Size == 4 && Directory.Exists("/home/web_user");

#if NET5_0_OR_GREATER
        private static bool IsAppleDevice => OperatingSystem.IsIOS() || OperatingSystem.IsTvOS();
#else
        /// <summary>Older frameworks cannot tell. There the one call to uname shows a machine that is no Mac.</summary>
        private static bool IsAppleDevice => false;
#endif
    }
}
#endif
