namespace SafeWrite.Analyzers;

/// <summary>The caps on work. Past one, the analysis stays silent. docs/performance.md lists them.</summary>
internal static class Limits
{
    /// <summary>Calls followed below the analysed method.</summary>
    public const int CallDepth = 6;

    /// <summary>Of those, calls to methods that are given no path and pick their own file.</summary>
    public const int RelayDepth = 3;

    /// <summary>Names in a method, with those between it and the catalogued call, for its callers to see through it.</summary>
    public const int WrapperLength = 160;

    /// <summary>Times that one callee is walked for one method, not counting that method's own calls to it.</summary>
    public const int Visits = 6;

    /// <summary>Names in a path helper that is looked into. A longer one stands for itself.</summary>
    public const int HelperLength = 50;

    /// <summary>Definitions followed from a path expression to what it is made of.</summary>
    public const int DefinitionDepth = 8;

    /// <summary>Nesting of operations in one method, beyond which no graph is built.</summary>
    public const int OperationDepth = 1024;

    /// <summary>Operations evaluated for one method, callees included.</summary>
    public const int Steps = 400_000;

    /// <summary>Events recorded for one method, callees included.</summary>
    public const int Events = 8192;

    /// <summary>Parts of one symbolic value.</summary>
    public const int ValueSize = 96;

    /// <summary>Other methods consulted for one question: who reads this path, who calls this method.</summary>
    public const int Witnesses = 32;

    /// <summary>Uses of a method's name beyond which its callers are looked for only in files that can know its type.</summary>
    public const int CommonName = 64;

    /// <summary>Uses of a type and its relatives beyond which every file is taken to know it.</summary>
    public const int CommonType = 512;

    /// <summary>Constants and helpers tried as other ways to spell one file's name.</summary>
    public const int Aliases = 3;

    /// <summary>Characters of a shell command.</summary>
    public const int ShellLength = 65_536;
}
