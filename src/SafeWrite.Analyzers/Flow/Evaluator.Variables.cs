using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

// This part: reading and assigning locals, parameters, fields and properties.
internal sealed partial class Evaluator
{
    /// <summary>Makes a variable unknown, because the loop that starts with the event changes it.</summary>
    public void Forget(IOperation target, Frame frame, FileEvent loopStart)
    {
        var key = KeyOf(target, frame);

        // A query that a loop refines still reads the file that it started from.
        if (key is not null && builder.State.Variables[key] is var before and not Sequence
            && (before as Carried)?.LoopStart != loopStart)
        {
            // Only a counter's value owes nothing to what the earlier passes did.
            var origin = EventSet.Of(loopStart.Number);
            if (LoopCountedBy(target) is { } loop)
            {
                origin = EventSet.Of(builder.Record(new FileEvent(Effect.LoopItem, frame, loop)).Number);
                builder.Loop!.Counters |= origin;
            }

            var carried = new Carried(before, loopStart, origin) { CreatedAtEvent = builder.CreatedAtEvent };
            if (builder.HandlesOf(before).Count > 0)
            {
                builder.Hold(carried, before!);
            }

            builder.Bind(key, carried);
        }
    }

    /// <summary>
    /// Keeps a constant from deciding a branch, because an exception can have come before or after any assignment to
    /// it.
    /// </summary>
    public void Unsettle(IOperation target, Frame frame)
    {
        if (KeyOf(target, frame) is { } key && builder.State.Variables[key] is Constant { IsUnsure: false } known)
        {
            builder.Bind(key, Constant.Unsure(known));
        }
    }

    /// <summary>The <c>for</c> that declares the variable and changes it in its header.</summary>
    private static ForStatementSyntax? LoopCountedBy(IOperation target) =>
        target is ILocalReferenceOperation { Local: var local }
        && target.Syntax.FirstAncestorOrSelf<ForStatementSyntax>() is { Declaration: { } counters } loop
        && !loop.Statement.Span.Contains(target.Syntax.Span)
        && local.Locations.Any(place => counters.Span.Contains(place.SourceSpan)) ? loop : null;

    /// <summary>Static members of a generic type differ by its type arguments; instance members by their object.</summary>
    public static ISymbol HeadOf(ISymbol member) => member.IsStatic ? member : member.OriginalDefinition;

    /// <returns>Null for a member of something other than a plain variable.</returns>
    private object? KeyOf(IOperation target, Frame frame) => target switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IMemberReferenceOperation { Instance: null } member => new Term(HeadOf(member.Member), []),
        IMemberReferenceOperation
        {
            Instance: IInstanceReferenceOperation or ILocalReferenceOperation
            or IParameterReferenceOperation
        } member =>
            new Term(HeadOf(member.Member), [Evaluate(member.Instance, frame)]),
        _ => null,
    };

    /// <summary>What a callback or another method may assign is not a constant.</summary>
    private Value? Current(ISymbol variable, Value? assigned) =>
        assigned is Constant && Solution.Has(variable) && Project.Assignments.CanChangeUnseen(variable)
            ? Constant.Unsure(assigned)
            : assigned;

    private Value Local(ILocalSymbol local, Frame frame) =>
        Current(local, builder.State.Variables[local]) ?? new Term(local, [], LazyDefinition(local, frame));

    private Value Parameter(IParameterSymbol parameter, Frame frame)
    {
        parameter = parameter.OriginalDefinition;
        if (parameter.ContainingSymbol is INamedTypeSymbol block && ApiCatalog.IsExtensionBlock(block))
        {
            // The receiver of an extension block is a parameter to its own members, and their object to callers.
            return frame.This is Term { IsThis: true } self && self.Head.Equals(block)
                ? new Term(parameter, [])
                : frame.This;
        }

        NoteShared(parameter);
        var belongsToObject = parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor };
        if (belongsToObject && !SymbolEqualityComparer.Default.Equals(parameter.ContainingSymbol, frame.Body.Symbol))
        {
            return ArgumentOf(frame.This, parameter, builder.State.Variables);
        }

        return Current(parameter, builder.State.Variables[parameter])
            ?? (belongsToObject ? ArgumentOf(frame.This, parameter, builder.State.Variables) : new Term(parameter, []));
    }

    /// <summary>What the object's constructor was given for the parameter.</summary>
    public static Value ArgumentOf(Value self, IParameterSymbol parameter, Bindings variables)
    {
        Value? Given(Value? made) =>
            (made as Instance)?.Creation.Arguments.FirstOrDefault(argument =>
                SymbolEqualityComparer.Default.Equals(argument.Parameter?.OriginalDefinition, parameter))?.Value;

        var term = Term.Of(parameter, [self], () =>
            (self as Term)?.Definition is { Kind: DefinitionKind.Stored } stored && Given(stored.Value) is { } value
                ? new Definition(value, DefinitionKind.Stored)
                : null);
        return variables[term] ?? Given(self) ?? term;
    }

    private Value ReadMember(Call read, Frame frame)
    {
        var (member, operands) = (read.Member, read.Values);
        if (member.ContainingType.IsAnonymousType || (member is IFieldSymbol && member.ContainingType.IsTupleType))
        {
            return Term.Of(member.Name, operands);
        }

        if (builder.State.Variables.Members[new Term(HeadOf(member), operands)] is { } assigned)
        {
            return Current(member, assigned)!;
        }

        if (member is IPropertySymbol && (member.Name == "Current" || KnownTypes.IsDataRecord(member.ContainingType))
            && read.Receiver is not null && builder.Loop is not null)
        {
            return builder.Unknown(
                operands, EventSet.Of(builder.Record(new FileEvent(Effect.LoopItem, frame, read.Syntax)).Number));
        }

        if (KnownTypes.IsFileInfoProperty(member) && PathCalls.Apply(read) is { } path)
        {
            return path;
        }

        if (!Project.MayHaveCodeFor(member) || Project.Catalog.EntriesFor(member).Length > 0)
        {
            builder.Questions.NoteMeasure(read);
            return PathCalls.Apply(read) ?? library.ReadProperty(read, frame)
                ?? Element(HeadOf(member), operands, read.Syntax, frame);
        }

        if (member is IPropertySymbol property
            && (Implementations.IsDispatched(property) || Declarations.Of(property) is not null)
            && Follow(read, frame) is { } got)
        {
            return got;
        }

        // Which handle a field was given cannot wait until a path asks.
        if (read.Receiver is Instance made && made.Inputs.Any(input => builder.HandlesOf(input).Count > 0)
            && Define(read, frame, builder.State.Variables) is { } given
            && builder.HandlesOf(given.Value).Count > 0)
        {
            return given.Value;
        }

        return Term.Of(HeadOf(member), operands, LazyDefinition(read, frame, builder.State.Variables));
    }

    private Value Assign(IOperation target, Value value, Frame frame)
    {
        switch (target)
        {
            case IFlowCaptureReferenceOperation reference when frame.Captured.TryGetValue(reference.Id, out var captured):
                return Assign(captured, value, frame);
            case IDeclarationExpressionOperation declaration:
                return Assign(declaration.Expression, value, frame);
            case ITupleOperation tuple:
                for (var index = 0; index < tuple.Elements.Length; index++)
                {
                    Assign(tuple.Elements[index], value is Elements && value.Inputs.Length == tuple.Elements.Length
                        ? value.Inputs[index]
                        : builder.Unknown([value]), frame);
                }

                break;
            case ILocalReferenceOperation local:
                NoteShared(local.Local);
                builder.Holders.NoteAssignment(local.Local, value, frame, target.Syntax);
                NoteArgument(local.Local, value, frame);
                Rebind(local.Local, value);
                break;
            case IParameterReferenceOperation { Parameter: var parameter }:
                var isCaptured = parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor }
                    && !frame.Body.Parameters.Contains(parameter, SymbolEqualityComparer.Default);
                Rebind(isCaptured ? new Term(parameter, [frame.This]) : parameter, value);
                if (parameter.RefKind != RefKind.None && frame.Caller is null)
                {
                    library.Handles.RecordAll(Effect.HandleStored, Use(value), frame, target.Syntax);
                }

                break;
            case IFieldReferenceOperation field:
                Store(Bind(field.Field, field, field.Instance, NoArguments, frame), value, frame);
                break;
            case IPropertyReferenceOperation property:
                Store(Bind(property.Property, property, property.Instance, property.Arguments, frame), value, frame);
                break;
            case not IDiscardOperation:
                Operands(target, frame);
                library.Handles.RecordAll(Effect.HandleEscapes, Use(value), frame, target.Syntax);
                break;
        }

        return value;
    }

    /// <summary>A local function that the pass does not walk can give the variable another path.</summary>
    private void NoteShared(ISymbol variable)
    {
        var type = (variable as ILocalSymbol)?.Type ?? (variable as IParameterSymbol)?.Type;
        if (KnownTypes.CarriesPath(type) && Project.Assignments.CanChangeUnseen(variable))
        {
            builder.SharedVariables.Add(variable);
        }
    }

    /// <summary>A loop that parses the command line leaves a piece of it in the variable.</summary>
    private void NoteArgument(ILocalSymbol local, Value value, Frame frame)
    {
        if (builder.Loop is not null && frame.Body.Parameters.Any(UserInput.IsCommandLine)
            && builder.State.Variables[local] is Carried carried)
        {
            carried.Traits |= PathResolver.TraitsOf(value) & PathTraits.Chosen;
        }
    }

    private void Rebind(object key, Value value)
    {
        // After the loop, the variable can still be holding this handle.
        if (builder.State.Variables[key] is Carried carried && builder.HandlesOf(value).Count > 0)
        {
            builder.Hold(carried, value);
        }

        builder.Bind(key, value);
    }

    private void Store(Call target, Value value, Frame frame)
    {
        var key = new Term(HeadOf(target.Member), target.Values);
        builder.Varies |= target.Receiver is not Instance && !KnownTypes.CarriesPath(target.ResultType);
        Use(value);
        library.Absorb(target.Receiver, value.Sources);
        if (target.Member is IPropertySymbol { SetMethod: { Parameters.IsEmpty: false } setter })
        {
            var call = new Call(target.Member, target.Syntax.Parent
                ?? target.Syntax, target.Instance, [.. target.Arguments, new Argument(setter.Parameters[^1], value, null)]);
            library.SetProperty(call, frame);
            if (Project.MayHaveCodeFor(target.Member) && Project.Sites.MayTouch(target.Name))
            {
                Follow(new Call(setter, call.Syntax, call.Instance, call.Arguments) { IsImplicit = target.IsImplicit },
                    frame);
            }
        }

        if (builder.HandlesOf(value) is { Count: > 0 } handles)
        {
            builder.Hold(target.Receiver ?? new Term(target.Member.ContainingType, []), value);
            var isTracked = target.Arguments.Length == 0 && Project.Declares(target.Member);
            foreach (var handle in handles)
            {
                builder.Record(new FileEvent(isTracked
                    ? Effect.HandleStored
                    : Effect.HandleEscapes, frame, target.Syntax)
                {
                    Handle = handle,
                    Path =
                        handle.Opening.Path,
                    Operands = [key]
                });
            }
        }

        if (KnownTypes.CarriesPath(target.ResultType) && target.Arguments.Length == 0 && Solution.Has(target.Member))
        {
            builder.Stores.Add(
                (target.Receiver is null or Term { IsThis: true } ? key : new Term(key.Head, [PathShape.AnyObject]), value));
        }

        // A stream's position moves with every use.
        if (target.Name == nameof(Stream.Position) && KnownTypes.IsStream(target.Member.ContainingType))
        {
            return;
        }

        // Any call could flip a flag on a shared object, so its value must not decide a branch.
        var isShared = target.Receiver is not Instance && target.Member.ContainingType.Name != "FileStreamOptions";
        Rebind(key, value is Constant { Content: not string } && isShared ? builder.Unknown([]) : value);
    }

    /// <summary>
    /// After a call that the pass did not follow: ends the identity of the paths that the callee may assign.
    /// </summary>
    private void ForgetAssignedBy(Call call)
    {
        var isLocal = call.Member is IMethodSymbol { MethodKind: MethodKind.LocalFunction };
        foreach (var variable in isLocal ? builder.SharedVariables : [])
        {
            if (Project.Assignments.MayAssign(call.Member, variable, builder.Token))
            {
                builder.Bind(variable, builder.Unknown([]));
            }
        }

        foreach (var member in builder.PathVariables)
        {
            var owners = member.IsStatic
                ? []
                : Array.FindAll(call.Operands, operand => KnownTypes.CanHave(operand.Type, member));
            if ((member.IsStatic || owners.Length > 0) && Project.Assignments.MayAssign(call.Member, member, builder.Token))
            {
                foreach (var operands in member.IsStatic ? [[]] : owners.Select(owner => new[] { owner.Value }))
                {
                    builder.Bind(new Term(HeadOf(member), operands), builder.Unknown([]));
                }
            }
        }
    }

    /// <summary>A variable's value at the start of some pass of a loop.</summary>
    private sealed class Carried(Value? before, FileEvent loopStart, EventSet origin) : Opaque(before is null
        ? []
        : [before], origin)
    {
        public FileEvent LoopStart => loopStart;
    }
}
