namespace SafeWrite.Analyzers.Guesses;

/// <summary>What the names of a UI or web framework suggest about when it runs the program's code.</summary>
internal static class HostNames
{
    /// <summary>Events and overrides after which the process ends, whatever is still running.</summary>
    public static readonly HashSet<string> Exit =
    [
        "ProcessExit", "DomainUnload", "Unloading", "UnhandledException", "CancelKeyPress", "ApplicationStopping",
        "ApplicationStopped", "Exit", "Exiting", "ApplicationExit", "SessionEnding", "ShutdownRequested",
        "OnExit", "OnExiting", "OnSessionEnding", "OnApplicationQuit", "OnStop", "OnShutdown",
    ];

    /// <summary>Those after which it ends if the window was its last.</summary>
    public static readonly HashSet<string> WindowClosing =
        ["Closing", "Closed", "FormClosing", "FormClosed", "OnClosing", "OnClosed", "OnFormClosing", "OnFormClosed"];

    /// <summary>How a handler holds the exit off until it is done.</summary>
    public static readonly string[] Postponing = ["Cancel", "GetDeferral"];

    /// <summary>Calls that are given the handler of a request.</summary>
    public static readonly HashSet<string> Routing = ["MapGet", "MapPost", "MapPut", "MapPatch", "MapDelete", "MapMethods"];

    /// <summary>Types whose public methods handle requests.</summary>
    public static readonly HashSet<string> Controllers = ["Controller", "ControllerBase", "ApiController", "PageModel", "Hub"];

    public static readonly HashSet<string> RouteAttributes = ["HttpGet", "HttpPost", "HttpPut", "HttpPatch", "HttpDelete", "Route"];

    /// <summary>Calls that may take a lock, or a turn at a semaphore or mutex.</summary>
    public static readonly Words Locking = new("Lock", "Enter", "Wait", "Acquire", "Mutex", "Exchange");
}
