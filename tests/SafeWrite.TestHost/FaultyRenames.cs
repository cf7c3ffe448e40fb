using SafeWrite.Internal;

namespace SafeWrite.TestHost;

/// <summary>A system that cannot exchange names, and on which something happens before each rename of a folder.</summary>
internal sealed class FaultyRenames(Action<int> beforeRename) : Platform
{
    private int renames;

    public static FaultyRenames FailingAt(params int[] steps) => new(step =>
    {
        if (steps.Contains(step))
        {
            throw new IOException("injected");
        }
    });

    /// <summary>It waits there for its parent to kill it.</summary>
    public static FaultyRenames DyingAt(int fatalStep) => new(step =>
    {
        if (step == fatalStep)
        {
            Console.WriteLine(Children.Ready);
            Console.In.ReadToEnd();
        }
    });

    public FolderSwap Swap(string path, SafeWriteOptions? options = null) => new(path, options, this);

    public StagedDirectory Stage(string path, SafeWriteOptions? options = null) => new(PendingFolder.Begin(Swap(path, options)));

    public override void RenameFolder(string source, string destination)
    {
        beforeRename(++renames);
        Current.RenameFolder(source, destination);
    }
}
