namespace SafeWrite.Internal
{
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>For a file system of unknown kind, which may expect the very path: the program writes in place.</summary>
    internal sealed class NotStaged : IStagedContent
    {
        public NotStaged(string path) => StagedPath = path;

        public string StagedPath { get; }

        public void Commit()
        {
            // The content is in place already.
        }

        public Task CommitAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public void Dispose()
        {
            // There is no staged file to discard.
        }
    }
}
