namespace SafeWrite.Internal
{
    using global::System;
    using global::System.Threading;
    using global::System.Threading.Tasks;

    /// <summary>What stands behind a <see cref="StagedFile"/>. It is disposed once, after the commit if there is one.</summary>
    internal interface IStagedContent : IDisposable
    {
        string StagedPath { get; }

        void Commit();

        Task CommitAsync(CancellationToken cancellationToken);
    }
}
