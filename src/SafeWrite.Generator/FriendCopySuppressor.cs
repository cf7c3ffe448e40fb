using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace SafeWrite.Generator;

/// <summary>
/// Through <c>InternalsVisibleTo</c> a project sees its friends' copies of the helper beside its own. The compiler
/// picks the project's own, which is right, and says so with CS0436 at every use.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class FriendCopySuppressor : DiagnosticSuppressor
{
    private static readonly SuppressionDescriptor OwnCopyWins = new(
        id: "SFWS001",
        suppressedDiagnosticId: "CS0436",
        justification: "Each project has its own copy of the SafeWrite helper, and uses that one.");

    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } = ImmutableArray.Create(OwnCopyWins);

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        // The message gives the file of the type that won, and a generated file's path holds its generator's name.
        // Reading that needs no binding, and is the same for a call, a using directive and a cref.
        var generator = typeof(HelperGenerator).FullName;
        foreach (var conflict in context.ReportedDiagnostics)
        {
            if (conflict.GetMessage(CultureInfo.InvariantCulture).Contains(generator))
            {
                context.ReportSuppression(Suppression.Create(OwnCopyWins, conflict));
            }
        }
    }
}
