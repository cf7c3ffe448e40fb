using System.Reflection;

namespace SafeWrite.Analyzers.Tests.Robustness;

/// <summary>The code of the rules' own tests, for tests that change it.</summary>
internal static class Specimens
{
    public static string[] Hazards { get; } = Of("Hazard_Triggers");

    public static string[] All { get; } = [.. Hazards, .. Of("LookAlike_DoesNotTrigger"), .. Of("A_guess_from_a_name_leaves_a_suggestion")];

    private static string[] Of(string test) =>
    [
        .. typeof(Specimens).Assembly.GetTypes().Where(type => type.Namespace == typeof(Rules.StaleTailTests).Namespace)
            .Select(type => type.GetMethod(test)).OfType<MethodInfo>()
            .SelectMany(method => method.GetCustomAttributes<InlineDataAttribute>().SelectMany(row => row.GetData(method)))
            .Select(row => Snippet.InClass(((string)row[^1]).Replace("[|", "").Replace("|]", ""))).Order(StringComparer.Ordinal),
    ];
}
