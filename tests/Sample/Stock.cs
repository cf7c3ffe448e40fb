using System.Globalization;

namespace Sample;

/// <summary>Edits a file of "item,count" lines. Both methods can destroy it, on purpose: the demo repairs a copy.</summary>
internal static class Stock
{
    public static void DropSoldOut(string path)
    {
        File.WriteAllLines(path, File.ReadLines(path).Where(InStock));
    }

    public static void Restock(string path)
    {
        var lines = File.ReadAllLines(path);
        using (var writer = new StreamWriter(path))
        {
            foreach (var line in lines)
            {
                var fields = line.Split(',');
                var count = int.Parse(fields[1], CultureInfo.InvariantCulture);
                writer.WriteLine($"{fields[0]},{count + 10}");
            }
        }
    }

    private static bool InStock(string line) => !line.EndsWith(",0", StringComparison.Ordinal);
}
