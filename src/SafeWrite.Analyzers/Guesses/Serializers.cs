namespace SafeWrite.Analyzers.Guesses;

/// <summary>How serializers name the calls that turn an object into content, and back.</summary>
internal static class Serializers
{
    private static readonly string[] Saving = ["Serialize", "ToJson", "ToXml", "ToYaml", "ToToml", "WriteObject"];
    private static readonly string[] Loading = ["Deserialize", "FromJson", "FromXml", "FromYaml", "FromToml", "ReadObject"];

    public static bool Saves(string method) => StartsWithAny(method, Saving);

    public static bool Loads(string method) => StartsWithAny(method, Loading);

    private static bool StartsWithAny(string name, string[] verbs) =>
        Array.Exists(verbs, verb => name.StartsWith(verb, StringComparison.Ordinal));
}
