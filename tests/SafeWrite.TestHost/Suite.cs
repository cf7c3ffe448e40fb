using System.Reflection;
using SafeWrite.TestHost.Checks;

namespace SafeWrite.TestHost;

/// <summary>The checks that hold on every runtime. Each is a public static method that is given an empty folder.</summary>
public static class Suite
{
    // Each class is named in a call of its own, so that the trimmer keeps its methods.
    private static readonly Dictionary<string, MethodInfo> Checks = new[]
    {
        typeof(DropIns).GetMethods(), typeof(Writes).GetMethods(), typeof(Stages).GetMethods(), typeof(Options).GetMethods(),
        typeof(Updates).GetMethods(), typeof(Encodings).GetMethods(), typeof(Identity).GetMethods(), typeof(Races).GetMethods(),
        typeof(Kills).GetMethods(), typeof(Swaps).GetMethods(), typeof(WindowsFiles).GetMethods(),
        typeof(Cancellations).GetMethods(), typeof(Callbacks).GetMethods(), typeof(HiddenFolders).GetMethods(),
        typeof(Background).GetMethods(), typeof(Directories).GetMethods(), typeof(DirectorySwaps).GetMethods(),
        typeof(KeptCopies).GetMethods(), typeof(Locks).GetMethods(),
    }.SelectMany(methods => methods).Where(method => method.IsStatic).ToDictionary(method => $"{method.DeclaringType!.Name}.{method.Name}");

    public static IEnumerable<string> Names => Checks.Keys;

    public static void Run(string name)
    {
        using var folder = new Folder();
        var check = Checks[name];
        if (check.ReturnType == typeof(Task))
        {
            Task.Run(() => Bind<Func<Folder, Task>>(check)(folder)).GetAwaiter().GetResult();
        }
        else
        {
            Bind<Action<Folder>>(check)(folder);
        }
    }

    // Not MethodInfo.Invoke, which would send exceptions through native frames.
    private static T Bind<T>(MethodInfo check)
        where T : Delegate => (T)Delegate.CreateDelegate(typeof(T), check);
}

/// <summary>The check cannot be made on this system, for the reason in the message.</summary>
public sealed class NotApplicableException(string reason) : Exception(reason);
