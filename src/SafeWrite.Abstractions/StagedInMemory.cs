namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;
    using global::System.IO.Abstractions;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>Stages beside the target in a mock file system, so that a test can show that a failed write keeps the old file.</summary>
    internal sealed class StagedInMemory : IStagedContent
    {
        private readonly IFile file;
        private readonly string target;

        public StagedInMemory(IFile file, string path, FileMode mode)
        {
            var paths = file.FileSystem.Path;
            this.file = file;
            target = paths.GetFullPath(path);
            StagedPath = paths.Combine(paths.GetDirectoryName(target) ?? target, Names.Prefix + Names.Random(12) + Names.ExtensionOf(target));
            CheckTarget(mode);
            if (mode != FileMode.CreateNew)
            {
                file.WriteAllBytes(StagedPath, Array.Empty<byte>());
            }
        }

        public string StagedPath { get; }

        public void Commit() => file.WriteAllBytes(target, file.ReadAllBytes(StagedPath));

        public Task CommitAsync(CancellationToken cancellationToken)
        {
            Cancellation.Check(cancellationToken);
            Commit();
            return Task.CompletedTask;
        }

        public void Dispose()
        {
            if (file.Exists(StagedPath))
            {
                file.Delete(StagedPath);
            }
        }

        private void CheckTarget(FileMode mode)
        {
            var exists = file.Exists(target);
            if (exists && mode == FileMode.CreateNew)
            {
                throw new IOException($"The file '{target}' already exists.");
            }

            if (!exists && (mode == FileMode.Open || mode == FileMode.Truncate))
            {
                throw new FileNotFoundException($"Could not find file '{target}'.", target);
            }
        }
    }
}
