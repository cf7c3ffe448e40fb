using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Repairs.Proof;
using SafeWrite.Analyzers.Repairs.Syntax;

namespace SafeWrite.Analyzers.Repairs.Kinds;

/// <summary>
/// A replaced file is a new entry of its folder, which a listing that is still under way may return again. One that
/// feeds parallel work can return the staged file too. So the listing is finished first.
/// </summary>
internal sealed class Listing
{
    private const string Lazy = "Enumerate";

    private static readonly string[] Buffering = ["Order", "OrderDescending", "OrderBy", "OrderByDescending", "GroupBy", "Reverse"];

    private readonly ValueSources sources;
    private readonly HashSet<IOperation> seen = [];
    private readonly List<SimpleNameSyntax> listings = [];

    private Listing(ValueSources sources) => this.sources = sources;

    /// <summary>For code that replaces files as it lists them, the step that must come before the repair. For other code, the repair.</summary>
    public static Proposal FinishFirst(RepairContext context, Proposal proposal)
    {
        var replaces = context.Rule is not ("SFW007" or "SFW008" or "SFW010" or "SFW012" or "SFW013") && context.Event.Effect != Effect.Append;
        if (proposal.Repair is null || !replaces || new TargetFile(context, context.Event).PathValue is not { } path)
        {
            return proposal;
        }

        var search = new Listing(context.Sources);
        search.Follow([path]);
        if (search.listings is not [var first, ..])
        {
            return proposal;
        }

        var draft = new RepairDraft(context, first) { IsPreparation = true };
        var listings = search.listings.FindAll(listing => listing.SyntaxTree == first.SyntaxTree);
        listings.ForEach(listing => draft.Edit.Replace(listing, "Get" + listing.Identifier.ValueText.Substring(Lazy.Length)));
        var members = listings.ConvertAll(listing => Statements.MemberOf(listing).Span);
        draft.Territory = TextSpan.FromBounds(members.Min(member => member.Start), members.Max(member => member.End));
        return draft.Finish("List the files first, then replace each",
            listings.Select(listing => ChangedMeanwhile(context, listing)).Prepend(proposal.Obstacle));
    }

    /// <summary>A lazy walk does not enter the folders that are removed on its way, and finds what is added to those ahead.</summary>
    private static Obstacle? ChangedMeanwhile(RepairContext context, SimpleNameSyntax listing)
    {
        var call = listing.FirstAncestorOrSelf<InvocationExpressionSyntax>()!;
        var option = context.Sources.OperationOf(call)?.Arguments()
            .FirstOrDefault(argument => argument.Parameter?.Name is "searchOption" or "enumerationOptions");
        if (option is null || Equals(option.Value.ConstantValue.Value, (int)SearchOption.TopDirectoryOnly))
        {
            return null;
        }

        if (Statements.Around(call) is not CommonForEachStatementSyntax loop)
        {
            return Doubts.UsesFiles.At(call);
        }

        return Obstacle.Worst(context.ActivitiesOf([loop.Statement]).All.Select(activity => activity switch
        {
            { IsUnseen: true } => Doubts.RunsUnknownCode.At(activity),
            { Kind: ActivityKind.ListsFolder or ActivityKind.DeletesFile or ActivityKind.PreparesFile } => Doubts.UsesFiles.At(activity),
            { Kind: ActivityKind.ChangesFile or ActivityKind.OpensOutput } when activity.Syntax != context.Event.Origin =>
                Doubts.UsesFiles.At(activity),
            _ => null,
        }));
    }

    private static bool IsLazyListing(IMethodSymbol method) =>
        method.Name.StartsWith(Lazy + "File", StringComparison.Ordinal)
            && Abstractions.ModelOf(method.ContainingType) is "System.IO.Directory" or "System.IO.DirectoryInfo";

    private void Follow(IEnumerable<IOperation> values)
    {
        var pending = new Queue<IOperation>(values);
        while (pending.Count > 0)
        {
            var value = pending.Dequeue().Unconverted();
            if (seen.Add(value))
            {
                SourcesOf(value).Where(source => KnownTypes.IsPath(source.Type) || source.Unconverted().Type.IsDeferred())
                    .ToList().ForEach(pending.Enqueue);
            }
        }
    }

    /// <summary>The values that hand on the very item. A path that is built from one names another file.</summary>
    private IEnumerable<IOperation> SourcesOf(IOperation value)
    {
        switch (value)
        {
            case ILocalReferenceOperation or IParameterReferenceOperation:
                return sources.ValuesOf(value.Variable()!).Found;
            case IPropertyReferenceOperation { Property.Name: "FullName" or "Current" } or IObjectCreationOperation { Type.Name: "FileInfo" }:
            case IInvocationOperation { TargetMethod.Name: "GetFullPath" }:
                return value.Operands();
            case ITranslatedQueryOperation or IConditionalOperation:
                return value.Children;
            case IInvocationOperation { Syntax: InvocationExpressionSyntax syntax } call when IsLazyListing(call.TargetMethod):
                listings.Add((SimpleNameSyntax)syntax.Expression.GetLastToken().Parent!);
                return [];
            case IInvocationOperation call when value.Type.IsDeferred() && !Buffering.Contains(call.TargetMethod.Name):
                return sources.BodyOf(call.TargetMethod)?.Results() ?? call.Operands();
            default:
                return [];
        }
    }
}
