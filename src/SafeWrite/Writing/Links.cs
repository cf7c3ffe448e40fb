namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.IO;

    /// <summary>
    /// Follows symbolic links as the kernel does. File.ResolveLinkTarget will not do: it folds ".." as text, which names
    /// the wrong file below a linked directory.
    /// </summary>
    internal static class Links
    {
        private const int MostHops = 40;

        /// <summary>The path at which a rename reaches the file, existing or not, or null if there is none.</summary>
        public static string Follow(string fullPath)
        {
            var platform = Platform.Current;
            if (Platform.IsWindows && Path.GetFileName(fullPath).Split(':').Length > 1)
            {
                return null;
            }

            if (!platform.TryReadLink(fullPath, out var text))
            {
                return null;
            }

            return text == null ? fullPath : Walk(platform, fullPath);
        }

        /// <summary>Whether the path leads to the folder, or to something in it.</summary>
        public static bool IsWithin(string fullPath, string folder)
        {
            var platform = Platform.Current;
            for (var step = Walk(platform, fullPath) ?? fullPath; step != null; step = Path.GetDirectoryName(step))
            {
                if (platform.IsSameFile(step, folder))
                {
                    return true;
                }
            }

            return false;
        }

        private static string Walk(Platform platform, string fullPath)
        {
            var ahead = new Stack<string>();
            var walked = Push(ahead, fullPath, null);
            for (var hops = 0; ahead.Count > 0;)
            {
                var part = ahead.Pop();
                if (part == "." || part == "..")
                {
                    if (!Directory.Exists(walked))
                    {
                        throw Failures.NotFound(fullPath);
                    }

                    walked = part == "." ? walked : Names.FolderOf(walked);
                    continue;
                }

                var next = Path.Combine(walked, part);
                if (IsDescriptorDirectory(walked) || !platform.TryReadLink(next, out var text))
                {
                    return null;
                }

                if (text == null)
                {
                    walked = next;
                }
                else if (++hops > MostHops)
                {
                    throw new IOException($"Too many levels of symbolic links: '{fullPath}'.");
                }
                else
                {
                    walked = Push(ahead, text, walked);
                }
            }

            return walked;
        }

        /// <summary>Its links lead to open files, not to names: replacing the name would cut off a redirected standard output.</summary>
        private static bool IsDescriptorDirectory(string directory) =>
            directory == "/dev/fd" || directory.StartsWith("/proc/", StringComparison.Ordinal);

        /// <summary>Puts the parts of a path ahead, and returns the directory that they start from.</summary>
        private static string Push(Stack<string> ahead, string path, string directory)
        {
            var root = Path.GetPathRoot(path) ?? string.Empty;
            var separators = new[] { Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar };
            var parts = path.Substring(root.Length).Split(separators, StringSplitOptions.RemoveEmptyEntries);
            for (var i = parts.Length - 1; i >= 0; i--)
            {
                ahead.Push(parts[i]);
            }

            // On Windows a root of one backslash means the drive that the link is on.
            return root.Length == 0 ? directory : root == "\\" ? Path.GetPathRoot(directory) : root;
        }
    }
}
