using System.Reflection;

namespace SafeWrite.Demo;

/// <summary>The copy of the repository that this program was built from.</summary>
internal static class Checkout
{
    public static string Root { get; } =
        typeof(Checkout).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(metadata => metadata.Key == "Checkout").Value!;
}
