namespace SafeWrite.Internal
{
    using global::System;
    using global::System.IO;

    /// <summary>A staged folder, from its creation to its commit.</summary>
    internal sealed class PendingFolder : IDisposable
    {
        private readonly FolderSwap swap;
        private readonly ScratchFolder staged;

        private PendingFolder(FolderSwap swap)
        {
            this.swap = swap;
            staged = new ScratchFolder(swap.RealPath);
        }

        public string StagedPath => staged.FullPath;

        public static PendingFolder Begin(FolderSwap swap)
        {
            Directory.CreateDirectory(Names.FolderOf(swap.RealPath));
            swap.Prepare();
            var pending = new PendingFolder(swap);
            var ready = false;
            try
            {
                // The permissions come first, so that what is put in inherits what it would in the target.
                Directory.CreateDirectory(pending.StagedPath);
                swap.GivePermissionsTo(pending.StagedPath);
                Platform.Current.OpenToOwner(pending.StagedPath);
                ready = true;
                return pending;
            }
            catch (Exception error) when (Failures.Mentions(error, pending.StagedPath))
            {
                throw Failures.Reword(error, pending.StagedPath, swap.FullPath);
            }
            finally
            {
                if (!ready)
                {
                    pending.Dispose();
                }
            }
        }

        public void Commit()
        {
            if (staged.WasCleared || !FolderTree.IsFolder(StagedPath))
            {
                throw new DirectoryNotFoundException($"'{swap.FullPath}' is unchanged: its staged folder was deleted before the commit.");
            }

            swap.Publish(StagedPath);
        }

        public void Dispose() => staged.Dispose();
    }
}
