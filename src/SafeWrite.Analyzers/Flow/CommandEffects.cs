using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>Follows a child process from its program and arguments to its start.</summary>
internal sealed class CommandEffects(FlowBuilder builder)
{
    /// <returns>The command that the call returns; null for anything else.</returns>
    public Value? Apply(Call call, List<CatalogEntry> entries, Frame frame)
    {
        var given = (Command?)Array.Find(call.Values, value => value is Command);
        var isDescribed = entries.Exists(entry =>
            entry.Verb is Verb.Program or Verb.Arguments or Verb.Launch or Verb.ExitCode);
        if (given is null && !isDescribed && !(call.IsCreation && KnownTypes.IsProcess(call.ResultType)))
        {
            return null;
        }

        // A builder that returns its own type leaves its receiver as it was.
        var isBuilder = call.Receiver is Command && call.Member is IMethodSymbol
            && SymbolEqualityComparer.Default.Equals(call.ResultType, call.Member.ContainingType);
        var command = isBuilder ? Derive(given!, call.Values, frame, call.Syntax)
            : given ?? Start(new Command(call.Values) { CreatedAtEvent = builder.CreatedAtEvent }, frame, call.Syntax);
        if (call.Receiver is Command && call.Arguments is { Length: 1 } arguments && entries.Count == 0)
        {
            if (call.Member.Name == "Add")
            {
                command.Arguments.Add(arguments[0].Value);
            }
            else if (arguments[0].Value is Command settings)
            {
                (command.Program, command.CommandLine) = (settings.Program, settings.CommandLine);
                command.Arguments.AddRange(settings.Arguments);
            }
        }

        foreach (var entry in entries)
        {
            Apply(entry, entry.Target.Select(call.Named)
                .FirstOrDefault(operand => operand is not null), command, call, frame);
        }

        var givesObject = call.ResultType is { IsReferenceType: true, SpecialType: SpecialType.None };
        var makesCommand = call.Receiver is null && (isDescribed || given is null);
        return givesObject && (isBuilder || makesCommand) ? command : null;
    }

    /// <summary>
    /// A copy of the command that also depends on the other operands, such as the file that it is piped into.
    /// </summary>
    public Command Derive(Command command, Value[] operands, Frame frame, SyntaxNode syntax)
    {
        var derived = new Command(operands)
        {
            CreatedAtEvent = builder.CreatedAtEvent,
            Program =
            command.Program,
            CommandLine = command.CommandLine
        };
        derived.Arguments.AddRange(command.Arguments);
        return Start(derived, frame, syntax);
    }

    private Command Start(Command command, Frame frame, SyntaxNode syntax)
    {
        builder.Record(new FileEvent(Effect.Program, frame, syntax) { Operands = [command] });
        return command;
    }

    private void Apply(CatalogEntry entry, Argument? target, Command command, Call call, Frame frame)
    {
        switch (entry.Verb)
        {
            case Verb.Program when target is not null:
                command.Program = target.Value;
                break;
            case Verb.Arguments when target?.Value is Elements:
                command.Arguments.AddRange(target.Value.Inputs);
                break;
            case Verb.Arguments when target?.Parameter?.Type.SpecialType == SpecialType.System_String:
                command.CommandLine = target.Value;
                break;
            case Verb.Launch or Verb.ExitCode:
                builder.Record(new FileEvent(
                    Effects.Of(entry.Verb), frame, call.Syntax)
                { Entry = entry, Operands = [command] });
                break;
        }
    }
}
