using CsCheck;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Tests.Configuration;
using SafeWrite.Analyzers.Tests.Manual;

namespace SafeWrite.Analyzers.Tests.Catalog;

/// <summary>A well-formed line can say anything of any member, and so gives the analysis events that the built-in catalog never does.</summary>
public class AbsurdLineTests
{
    private static readonly Gen<Verb> Effects = Gen.Enum<Verb>();
    private static readonly Gen<string> Flags = Gen.OneOf("", "", "", "held", "held", "lazy", "download", "patch", "durable");

    public static TheoryData<string> Ids => [.. RulePageTests.Hazards.Select(rule => rule.Id)];

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task No_lines_about_the_calls_on_a_rules_page_crash_the_analyzer(string id)
    {
        var compilation = Snippet.Compile([.. Page.Of(id).Samples.Select((sample, index) => $"class C{index} {{ {sample.Text} }}")]);
        var members =
            from tree in compilation.SyntaxTrees
            let model = compilation.GetSemanticModel(tree)
            from node in tree.GetRoot().DescendantNodes()
            where node is MemberAccessExpressionSyntax or ObjectCreationExpressionSyntax
            select model.GetSymbolInfo(node).Symbol into member
            where member is IMethodSymbol or IPropertySymbol
            select member;
        var catalogs = Gen.OneOf([.. members.Select(LineFor)]).Array[1, 12].Select(lines => string.Join("\n", lines));

        var verdicts = new HashSet<string>();
        foreach (var catalog in catalogs.Seeded(20))
        {
            var crash = await Record.ExceptionAsync(async () => verdicts.Add((await Snippet.Analyze(compilation, Setup.Catalog(catalog))).Where(found => found.Id != "SFW015").Ids()));
            Assert.True(crash is null, $"{catalog}\n{crash?.Message}");
        }

        Assert.True(verdicts.Count > 1, "No line reached the analysis.");
    }

    private static Gen<string> LineFor(ISymbol member)
    {
        var name = $"{member.ContainingNamespace}.{member.ContainingType.Name}.{member.Name.Replace(".ctor", "new")}";
        var parameters = (member as IMethodSymbol)?.Parameters.Select(parameter => parameter.Name) ?? ["value"];
        var operand = Gen.OneOf<string>([.. parameters, .. parameters, "this", "result"]);
        var option = Gen.Select(Gen.OneOf("", "", "from {0}", "from {0}", "when {0}=true", "unless {0}=true"), operand, (form, word) => form.Replace("{0}", word));
        return Gen.Select(Effects, operand, Flags, option, (effect, target, flag, rest) => $"{name} {effect} {target} {flag} {rest}");
    }
}
