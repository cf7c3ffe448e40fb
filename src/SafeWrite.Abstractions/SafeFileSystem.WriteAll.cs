namespace SafeWrite
{
    using global::System.Collections.Generic;
    using global::System.Text;

    // Each overload of IFile has its own, so that a mock which expects one of them gets that one.
    partial class SafeFileSystem
    {
        /// <inheritdoc cref="SafeFile.WriteAllBytes(string, byte[])"/>
        public void WriteAllBytes(string path, byte[] bytes)
        {
            if (IsReal)
            {
                SafeFile.WriteAllBytes(path, bytes, options);
            }
            else
            {
                file.WriteAllBytes(path, bytes);
            }
        }

        /// <inheritdoc cref="SafeFile.WriteAllText(string, string)"/>
        public void WriteAllText(string path, string contents)
        {
            if (IsReal)
            {
                SafeFile.WriteAllText(path, contents, options);
            }
            else
            {
                file.WriteAllText(path, contents);
            }
        }

        /// <inheritdoc cref="SafeFile.WriteAllText(string, string, Encoding)"/>
        public void WriteAllText(string path, string contents, Encoding encoding)
        {
            if (IsReal)
            {
                SafeFile.WriteAllText(path, contents, encoding, options);
            }
            else
            {
                file.WriteAllText(path, contents, encoding);
            }
        }

        /// <inheritdoc cref="SafeFile.WriteAllLines(string, IEnumerable{string})"/>
        public void WriteAllLines(string path, IEnumerable<string> contents)
        {
            if (IsReal)
            {
                SafeFile.WriteAllLines(path, contents, options);
            }
            else
            {
                file.WriteAllLines(path, Drawn(contents));
            }
        }

        /// <inheritdoc cref="SafeFile.WriteAllLines(string, IEnumerable{string}, Encoding)"/>
        public void WriteAllLines(string path, IEnumerable<string> contents, Encoding encoding)
        {
            if (IsReal)
            {
                SafeFile.WriteAllLines(path, contents, encoding, options);
            }
            else
            {
                file.WriteAllLines(path, Drawn(contents), encoding);
            }
        }

        /// <inheritdoc cref="SafeFile.WriteAllLines(string, string[])"/>
        public void WriteAllLines(string path, string[] contents)
        {
            if (IsReal)
            {
                SafeFile.WriteAllLines(path, contents, options);
            }
            else
            {
                file.WriteAllLines(path, contents);
            }
        }

        /// <inheritdoc cref="SafeFile.WriteAllLines(string, string[], Encoding)"/>
        public void WriteAllLines(string path, string[] contents, Encoding encoding)
        {
            if (IsReal)
            {
                SafeFile.WriteAllLines(path, contents, encoding, options);
            }
            else
            {
                file.WriteAllLines(path, contents, encoding);
            }
        }
    }
}
