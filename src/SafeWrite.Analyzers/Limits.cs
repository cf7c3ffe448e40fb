namespace SafeWrite.Analyzers;

/// <summary>A bound on work that the analysis can run out of. What lies past it is unknown, and proves nothing.</summary>
internal enum Budget
{
    Steps,
    CalleeSteps,
    CallDepth,
    Nesting,
    PathSize,
    RelatedMethods,
}

/// <summary>The sizes of the budgets, set far above real code. docs/performance.md lists them.</summary>
internal static class Limits
{
    /// <summary>Operations evaluated for one method, callees included. Callees get the first half.</summary>
    public const int Steps = 800_000;

    /// <summary>Events recorded for one method, callees included. Callees get the first half.</summary>
    public const int Events = 32_768;

    /// <summary>Operations evaluated below one call of the analysed method.</summary>
    public const int CalleeSteps = 30_000;

    /// <summary>Calls followed below the analysed method.</summary>
    public const int CallDepth = 48;

    /// <summary>Nesting of operations in one method, beyond which no graph is built.</summary>
    public const int OperationDepth = 1024;

    /// <summary>Definitions followed from a path expression to what it is made of.</summary>
    public const int DefinitionDepth = 24;

    /// <summary>Times that one path helper is followed inside itself.</summary>
    public const int Recursion = 4;

    /// <summary>Values looked at to work out one path.</summary>
    public const int PathSteps = 4096;

    /// <summary>Parts of one symbolic value.</summary>
    public const int ValueSize = 96;

    /// <summary>Values that a path can be, beyond which it is unknown.</summary>
    public const int Alternatives = 32;

    /// <summary>Methods of other types consulted for one spelling of a path.</summary>
    public const int RelatedMethods = 256;

    /// <summary>Methods whose callers are searched for one that runs an update beside itself.</summary>
    public const int RivalCallers = 16;

    /// <summary>Characters of a shell command.</summary>
    public const int ShellLength = 65_536;

    /// <summary>Groups within groups, or quotes within quotes, in a shell command.</summary>
    public const int ShellNesting = 32;
}
