using System.Diagnostics;
using System.Text.Json;
using StreamJsonRpc;

namespace SafeWrite.EndToEnd.Tests;

/// <summary>As much of an editor as it takes to open one file in csharp-ls and ask for its diagnostics.</summary>
internal sealed class Editor : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process server;
    private readonly JsonRpc rpc;
    private readonly string root;
    private readonly string uri;
    private int version;

    public Editor(string languageServer, UserFolder project, string file)
    {
        root = new Uri(project.Root).AbsoluteUri;
        uri = new Uri(project.PathOf(file)).AbsoluteUri;
        server = project.Tool(languageServer).Start();
        server.BeginErrorReadLine();
        rpc = new JsonRpc(new HeaderDelimitedMessageHandler(server.StandardInput.BaseStream, server.StandardOutput.BaseStream, new SystemTextJsonFormatter()));
        Answer("workspace/configuration", new[] { new { analyzersEnabled = true } });
        Answer("client/registerCapability", null);
        Answer("workspace/diagnostic/refresh", null);
        rpc.StartListening();
    }

    public async Task OpenAsync(string text)
    {
        var capabilities = new { workspace = new { configuration = true }, textDocument = new { diagnostic = new { dynamicRegistration = false } } };
        await AskAsync("initialize", new { processId = Environment.ProcessId, rootUri = root, capabilities });
        await rpc.NotifyWithParameterObjectAsync("initialized", new { });
        await rpc.NotifyWithParameterObjectAsync("textDocument/didOpen", new { textDocument = new { uri, languageId = "csharp", version = ++version, text } });
    }

    public Task ReplaceTextAsync(string text) =>
        rpc.NotifyWithParameterObjectAsync("textDocument/didChange", new { textDocument = new { uri, version = ++version }, contentChanges = new[] { new { text } } });

    /// <summary>The file's errors and warnings, with their lines counted from 1.</summary>
    public async Task<(string Id, int Line)[]> ProblemsAsync()
    {
        const int Warning = 2;
        var report = await AskAsync("textDocument/diagnostic", new { textDocument = new { uri } });
        return
        [
            .. report.GetProperty("items").EnumerateArray()
                .Where(item => item.GetProperty("severity").GetInt32() <= Warning)
                .Select(item => (item.GetProperty("code").GetString()!, item.GetProperty("range").GetProperty("start").GetProperty("line").GetInt32() + 1)),
        ];
    }

    public void Dispose()
    {
        rpc.Dispose();
        server.Kill(entireProcessTree: true);
        server.Dispose();
    }

    private Task<JsonElement> AskAsync(string method, object parameters) => rpc.InvokeWithParameterObjectAsync<JsonElement>(method, parameters).WaitAsync(Patience);

    private void Answer(string method, object? answer)
    {
        Func<JsonElement, object?> withParameters = _ => answer;
        rpc.AddLocalRpcMethod(withParameters.Method, withParameters.Target, new JsonRpcMethodAttribute(method) { UseSingleObjectParameterDeserialization = true });
    }
}
