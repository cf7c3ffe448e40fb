using System.Text.Json.Nodes;

namespace SafeWrite.EndToEnd.Tests;

/// <summary>The log that a build writes for code-scanning services.</summary>
internal sealed class SarifLog(UserFolder project)
{
    public const string Property = "<ErrorLog>log.sarif,version=2.1</ErrorLog>";

    private readonly JsonNode run = JsonNode.Parse(project.Read("log.sarif"))!["runs"]![0]!;

    public JsonNode Result(string id) => run["results"]!.AsArray().Single(result => (string?)result!["ruleId"] == id)!;

    public JsonNode Rule(string id) => run["tool"]!["driver"]!["rules"]!.AsArray().Single(rule => (string?)rule!["id"] == id)!;
}
