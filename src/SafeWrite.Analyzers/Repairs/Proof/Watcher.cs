using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Behaviour;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Repairs.Proof;

/// <summary>A <c>FileSystemWatcher</c>. One is set up in several statements, so all that a type does with watchers is taken together.</summary>
internal sealed class Watcher
{
    private const string TypeName = "FileSystemWatcher";

    /// <summary>The values of its constructor's arguments, of its properties and of its events, by name.</summary>
    private readonly ILookup<string, IOperation> settings;
    private readonly int count;

    private Watcher(RepairContext context, SyntaxNode type)
    {
        var operations = type.DescendantNodes().Where(CanSetUp).Select(context.Sources.OperationOf).ToList();
        count = operations.Count(MakesWatcher);
        settings = operations.SelectMany(SettingsOf).ToLookup(setting => setting.Name, setting => setting.Value, StringComparer.OrdinalIgnoreCase);
    }

    private List<string?> Patterns => [.. settings["Filter"].Select(filter => filter.ConstantValue.Value as string)];

    /// <summary>With several watchers in a type, a filter may belong to only one of them.</summary>
    private bool IsFiltered => Patterns.Count > 0 && Patterns.Count >= count;

    /// <summary>A watcher that may have relied on the file being written in place, or null.</summary>
    public static SyntaxNode? Of(RepairContext context, TargetFile target) => (
        from spellings in context.Sources.Spellings(TypeName).Concat(context.Sources.Spellings("I" + TypeName))
            .GroupBy(Declarations.TypeOrFileAround)
        let watcher = new Watcher(context, spellings.Key)
        where watcher.MayWatch(target) && !watcher.ExpectsRenames()
        select spellings.First()).FirstOrDefault();

    private static bool CanSetUp(SyntaxNode node) =>
        node is BaseObjectCreationExpressionSyntax or AssignmentExpressionSyntax
        || (node is InvocationExpressionSyntax call && call.Expression.GetLastToken().ValueText is "Add" or "New" or "WaitForChanged");

    private static IEnumerable<(string Name, IOperation Value)> SettingsOf(IOperation? operation) => operation switch
    {
        _ when MakesWatcher(operation) => operation!.Arguments().Select(given => (given.Parameter!.Name, given.Value)),
        IAssignmentOperation { Target: IPropertyReferenceOperation set } assignment when IsWatcher(set.Property.ContainingType) =>
            [(set.Property.Name, assignment.Value)],
        IEventAssignmentOperation { Adds: true, EventReference: IEventReferenceOperation raised } added when IsWatcher(raised.Event.ContainingType) =>
            [(raised.Event.Name, added.HandlerValue)],
        IInvocationOperation { Instance: IPropertyReferenceOperation list, Arguments: [var added] } when IsWatcher(list.Property.ContainingType) =>
            [("Filter", added.Value)],
        IInvocationOperation wait when IsWatcher(wait.TargetMethod.ContainingType) => [("Changed", wait)],
        _ => [],
    };

    private static bool MakesWatcher(IOperation? operation) =>
        operation is IObjectCreationOperation or IInvocationOperation { TargetMethod.Name: "New" } && IsWatcher(operation.Type);

    private static bool IsWatcher(ITypeSymbol? type) =>
        type.Inherits("System.IO." + TypeName) || type.FullName() == $"{Abstractions.Prefix}I{TypeName}";

    private static bool PicksNames(string? pattern) => pattern?.Trim('*', '.').Length > 0;

    private bool MayWatch(TargetFile target)
    {
        var isInFolder = target.IsRelatedTo(settings["Path"]);
        return (isInFolder && !IsFiltered) || settings["Filter"].Any(filter => MayPass(filter, target, isInFolder));
    }

    private static bool MayPass(IOperation filter, TargetFile target, bool isInFolder)
    {
        if (filter.ConstantValue.Value is not string pattern)
        {
            var isName = filter.Unconverted().Member()?.Name is "GetFileName" or "Name";
            return isName ? target.MayBeNamedBy(filter) : isInFolder || target.IsRelatedTo([filter]);
        }

        var namesIt = PicksNames(pattern) && PathShape.HasName(target.Path.FileName);
        return (pattern.Length == 0 || target.MayBeNamed(pattern)) && (namesIt || isInFolder);
    }

    /// <summary>Whether it ignores writes in place, overlooks temp files, and treats a file alike whether it is created or renamed.</summary>
    private bool ExpectsRenames()
    {
        var (created, renamed) = (HandlersOf("Created"), HandlersOf("Renamed"));
        var seesNames = settings["NotifyFilter"].All(filter =>
            filter.ConstantValue.Value is int flags && ((NotifyFilters)flags).HasFlag(NotifyFilters.FileName));
        var overlooksTempFiles = IsFiltered && Patterns.TrueForAll(PicksNames) && !settings.Contains("IncludeSubdirectories");
        var treatsThemAlike = created.Count > 0 && created.SetEquals(renamed);
        var ignoresWrites = count == 1 && !settings.Contains("Changed");
        return ignoresWrites && seesNames && overlooksTempFiles && treatsThemAlike;
    }

    private HashSet<string> HandlersOf(string eventName) => [.. settings[eventName].Select(handler => handler.Syntax.ToString())];
}
