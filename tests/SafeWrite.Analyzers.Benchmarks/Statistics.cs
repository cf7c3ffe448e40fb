namespace SafeWrite.Analyzers.Benchmarks;

internal static class Statistics
{
    public static int Rounds(int usually) =>
        int.TryParse(Environment.GetEnvironmentVariable("SAFEWRITE_ROUNDS"), out var asked) && asked > 0 ? asked : usually;

    public static double Median<T>(this IReadOnlyCollection<T> rounds, Func<T, double> figure) => rounds.Select(figure).Order().ElementAt(rounds.Count / 2);
}
