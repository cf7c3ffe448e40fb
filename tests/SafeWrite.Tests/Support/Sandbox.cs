using System.Diagnostics;
using System.Text;

namespace SafeWrite.Tests.Support;

/// <summary>
/// A temporary folder with a mount namespace of its own, so that its mounts vanish with it. It starts with data.txt.
/// In a script, <c>host</c> runs the test host, and <c>as_user</c> runs a command without privileges.
/// </summary>
internal sealed class Sandbox : IDisposable
{
    public const string User = "52001";
    public const string Colleague = "52002";
    public const string Team = "52003";
    public const string New = "new content\n";

    private readonly Folder folder = new();
    private readonly Process keeper;
    private bool hasMock;

    private Sandbox()
    {
        keeper = Command.Start(["unshare", "--mount", "sh", "-c", "echo; read never"]);
        keeper.StandardOutput.ReadLine();

        // The checkout may be closed to other users, so the host is mounted where they can reach it.
        Shell($"chmod 755 .. && mkdir ../host ../tmp && chmod 1777 ../tmp && mount --bind '{AppContext.BaseDirectory}' ../host", "mkdir -m 755 work && ");
        Reseed();
    }

    public string Work => folder["work"];

    public static Sandbox Open(params string[] programs)
    {
        Command.Need(["unshare", "nsenter", "mount", "setpriv", .. programs]);
        Skip.IfNot(Environment.IsPrivilegedProcess && Command.Run(["unshare", "--mount", "true"]).ExitCode == 0, "Needs root, with the right to mount.");
        return new Sandbox();
    }

    /// <summary>The path by which this process reaches a file in the namespace.</summary>
    public string PathOf(string name) => $"/proc/{keeper.Id}/root{Work}/{name}";

    public string Read(string name = "data.txt") => File.ReadAllText(PathOf(name));

    public string[] Entries(string name = "") => [.. Directory.GetFileSystemEntries(PathOf(name)).Select(entry => Path.GetFileName(entry)).Order(StringComparer.Ordinal)];

    public string Shell(string script, string preparation = "") => Command.Run(Words(script, preparation)).Succeeded().Trim();

    public Outcome Try(string script, string input = New) => Command.Run(Words(script), Encoding.UTF8.GetBytes(input));

    public Process Start(string script) => Command.Start(Words(script));

    /// <summary>Puts a fresh volume in the place of the folder. It too starts with data.txt.</summary>
    public void Mount(string arguments)
    {
        Skip.IfNot(Try($"mount {arguments} '{Work}'").ExitCode == 0, $"Cannot mount {arguments}.");
        Shell("rm -rf lost+found && chmod 755 .");
        Reseed();
    }

    /// <summary>Nothing reaches this disk's image unasked, so a copy of it is what a power cut would leave.</summary>
    public void MountDiskThatLosesPower()
    {
        Shell("truncate -s 16M ../disk && mkfs.ext4 -q ../disk");
        Mount("-o loop,noauto_da_alloc,commit=600 ../disk");
        Shell("sync -f .");
    }

    /// <summary>Puts a FUSE volume with one of the habits of mock-volume.py in the place of the folder.</summary>
    public void MountMock(string habit)
    {
        const string Python = "/usr/bin/python3";
        Skip.IfNot(Try($"test -c /dev/fuse && {Python} -c 'import fusepy'").ExitCode == 0, "Needs FUSE and python3-fusepy.");
        var script = Path.Combine(Command.RepositoryRoot, "tests/SafeWrite.Tests/Support/mock-volume.py");
        Shell($"mkdir ../store && cd .. && mv work/data.txt store && {Python} '{script}' {habit} $PWD/store '{Work}'");
        hasMock = true;
    }

    public void Dispose()
    {
        if (hasMock)
        {
            // Its server runs in the namespace, and would keep that alive.
            Try($"cd / && umount --lazy '{Work}'");
        }

        keeper.StandardInput.Close();
        keeper.WaitForExit();
        keeper.Dispose();
        folder.Dispose();
    }

    private void Reseed() => Try("cat > data.txt", Folder.Old).Succeeded();

    private string[] Words(string script, string preparation = "")
    {
        var prelude = $"""
            umask 022; export TMPDIR='{folder["tmp"]}' DOTNET_EnableDiagnostics=0
            host='{folder["host/SafeWrite.TestHost"]}'
            as_user='setpriv --reuid {User} --regid {User} --groups {Team}'
            cd '{folder.Root}' && {preparation} cd work || exit 99
            """;
        return ["nsenter", "--target", $"{keeper.Id}", "--mount", "sh", "-c", $"{prelude}\n{script}"];
    }
}
