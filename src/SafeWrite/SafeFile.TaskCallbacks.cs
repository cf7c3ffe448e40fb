namespace SafeWrite
{
    using global::SafeWrite.Internal;
    using global::System;
    using global::System.ComponentModel;
    using global::System.IO;
    using global::System.Text;
    using global::System.Threading.Tasks;

    static partial class SafeFile
    {
        // A lambda such as `stream => SaveAsync(stream)` converts to an Action, which drops its task, and an empty file
        // would be published. The compiler prefers these overloads for it, and they look at the task. There is one for
        // Task and one for structs such as ValueTask. Constraints alone cannot tell overloads apart, so each pair also
        // differs in its delegate type or in an `in`. A single unconstrained one would break a dynamic call of a void method.

        /// <summary>As <see cref="Write(string, Action{Stream})"/>, but refuses an unfinished task.</summary>
        [EditorBrowsable(EditorBrowsableState.Never)]
        public static void Write<T>(string path, Converter<Stream, T> write, SafeWriteOptions options = null)
            where T : Task =>
            Write(path, CallbackResult.Checking<Stream>(write, nameof(write), stream => write(stream), path), options);

        /// <summary>As <see cref="Write(string, Action{Stream})"/>, but refuses an unfinished task.</summary>
        [EditorBrowsable(EditorBrowsableState.Never)]
        public static void Write<T>(string path, Func<Stream, T> write, SafeWriteOptions options = null)
            where T : struct =>
            Write(path, CallbackResult.Checking<Stream>(write, nameof(write), stream => write(stream), path), options);

        /// <summary>As <see cref="TryCreate(string, Action{Stream})"/>, but refuses an unfinished task.</summary>
        [EditorBrowsable(EditorBrowsableState.Never)]
        public static bool TryCreate<T>(string path, Converter<Stream, T> write, SafeWriteOptions options = null)
            where T : Task =>
            TryCreate(path, CallbackResult.Checking<Stream>(write, nameof(write), stream => write(stream), path), options);

        /// <summary>As <see cref="TryCreate(string, Action{Stream})"/>, but refuses an unfinished task.</summary>
        [EditorBrowsable(EditorBrowsableState.Never)]
        public static bool TryCreate<T>(string path, Func<Stream, T> write, SafeWriteOptions options = null)
            where T : struct =>
            TryCreate(path, CallbackResult.Checking<Stream>(write, nameof(write), stream => write(stream), path), options);

        /// <summary>As <see cref="WriteText(string, Action{TextWriter})"/>, but refuses an unfinished task.</summary>
        [EditorBrowsable(EditorBrowsableState.Never)]
        public static void WriteText<T>(
            string path, Converter<TextWriter, T> write, Encoding encoding = null, SafeWriteOptions options = null)
            where T : Task
        {
            var checking = CallbackResult.Checking<TextWriter>(write, nameof(write), writer => write(writer), path);
            WriteText(path, checking, encoding ?? Arguments.DefaultEncoding, options);
        }

        /// <summary>As <see cref="WriteText(string, Action{TextWriter})"/>, but refuses an unfinished task.</summary>
        [EditorBrowsable(EditorBrowsableState.Never)]
        public static void WriteText<T>(string path, Converter<TextWriter, T> write, in SafeWriteOptions options)
            where T : Task =>
            WriteText(path, write, null, options);

        /// <summary>As <see cref="WriteText(string, Action{TextWriter})"/>, but refuses an unfinished task.</summary>
        [EditorBrowsable(EditorBrowsableState.Never)]
        public static void WriteText<T>(
            string path, Func<TextWriter, T> write, Encoding encoding = null, SafeWriteOptions options = null)
            where T : struct
        {
            var checking = CallbackResult.Checking<TextWriter>(write, nameof(write), writer => write(writer), path);
            WriteText(path, checking, encoding ?? Arguments.DefaultEncoding, options);
        }

        /// <summary>As <see cref="WriteText(string, Action{TextWriter})"/>, but refuses an unfinished task.</summary>
        [EditorBrowsable(EditorBrowsableState.Never)]
        public static void WriteText<T>(string path, Func<TextWriter, T> write, in SafeWriteOptions options)
            where T : struct =>
            WriteText(path, write, null, options);

        /// <summary>As <see cref="Update(string, Action{Stream, Stream})"/>, but refuses an unfinished task.</summary>
        [EditorBrowsable(EditorBrowsableState.Never)]
        public static void Update<T>(string path, Func<Stream, Stream, T> transform, SafeWriteOptions options = null)
            where T : Task =>
            Update(path, CallbackResult.Checking(transform, nameof(transform), path), options);

        /// <summary>As <see cref="Update(string, Action{Stream, Stream})"/>, but refuses an unfinished task.</summary>
        [EditorBrowsable(EditorBrowsableState.Never)]
        public static void Update<T>(string path, Func<Stream, Stream, T> transform, in SafeWriteOptions options = null)
            where T : struct =>
            Update(path, CallbackResult.Checking(transform, nameof(transform), path), options);
    }
}
