namespace SafeWrite.Internal
{
    using global::System;

    /// <summary>
    /// A free name beside a folder. What is put there is deleted on disposal or, after a kill, as any other litter is.
    /// </summary>
    internal sealed class ScratchFolder : IDisposable
    {
        private const string Extension = ".tree";

        private readonly Claim claim;

        public ScratchFolder(string neighbour)
        {
            claim = StagingPlace.ClaimBeside(neighbour, Extension);
        }

        public string FullPath => claim.StagedPath;

        /// <summary>Something has taken it for litter, and may have deleted a part of it.</summary>
        public bool WasCleared => claim.WasCleared;

        /// <summary>Deletes what a dead writer has staged, if that is such a folder. Returns false if some of it stays.</summary>
        public static bool Clear(string staged) =>
            !staged.EndsWith(Extension, StringComparison.Ordinal) || FolderTree.Delete(staged);

        public void Dispose()
        {
            // What will not go now is not tried again, or every later write in the folder would pay for it.
            if (!Clear(FullPath))
            {
                Failures.Attempt(() => Platform.Current.RenameFolder(FullPath, Names.Beside(FullPath, Names.Kept())));
            }

            if (Platform.Current.IsNameTaken(FullPath))
            {
                claim.Abandon();
            }

            claim.Dispose();
        }
    }
}
