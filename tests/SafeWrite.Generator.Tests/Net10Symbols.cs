namespace SafeWrite.Generator;

/// <summary>What the SDK defines for net10.0, which decides the parts of the helper that get compiled.</summary>
internal static class Net10Symbols
{
    public static readonly string[] All =
    [
        "NET", "NET10_0", "NETCOREAPP",
        .. Enumerable.Range(5, 6).Select(version => $"NET{version}_0_OR_GREATER"),
        .. "1_0 1_1 2_0 2_1 2_2 3_0 3_1".Split(' ').Select(version => $"NETCOREAPP{version}_OR_GREATER"),
    ];
}
