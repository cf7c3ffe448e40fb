using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Code;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>Gives each operation a symbolic value, and records its effects on the way. This part: expressions.</summary>
internal sealed partial class Evaluator(FlowBuilder builder, int definitionDepth)
{
    // Newer than the Roslyn that this assembly is built against.
    private const OperationKind CollectionExpression = (OperationKind)127;

    private static readonly ImmutableArray<IArgumentOperation> NoArguments = ImmutableArray<IArgumentOperation>.Empty;

    private readonly LibraryCalls library = new(builder);
    private readonly InliningPolicy policy = new(builder);

    private CompilationContext Project => builder.Project;

    /// <returns>Null where the body has no graph, or is past a cap.</returns>
    public static MethodFlow? Analyze(CompilationContext project, Body body, CancellationToken token, Supposition? suppose = null) =>
        Walk(project, body, token, suppose) is { } pass ? new MethodFlow(body, pass) : null;

    /// <summary>The record of the pass, which can still be changed.</summary>
    public static FlowBuilder? Walk(CompilationContext project, Body body, CancellationToken token, Supposition? suppose = null)
    {
        var builder = new FlowBuilder(project, null, token);
        try
        {
            if (body.Graph is null)
            {
                return null;
            }

            var evaluator = new Evaluator(builder, 0);
            var frame = new Frame(body, new Term(body.Symbol.ContainingType, []), null, null) { Graph = body.Graph };
            foreach (var parameter in body.Parameters)
            {
                builder.Bind(parameter, suppose?.Invoke(parameter, builder, frame) ?? evaluator.Parameter(parameter, frame));
            }

            new GraphWalker(evaluator, builder, frame).Walk();
            evaluator.RunRemainingLambdas();
            return builder;
        }
        catch (InsufficientExecutionStackException)
        {
            return null;
        }
    }

    public Value Evaluate(IOperation operation, Frame frame)
    {
        builder.Step();
        if (operation.ConstantValue is { HasValue: true } constant)
        {
            var field = constant.Value is string
                && operation is IFieldReferenceOperation named && Solution.Has(named.Field)
                    ? named.Field
                    : null;
            return new Constant(constant.Value, operation.Syntax) { Field = field };
        }

        return operation switch
        {
            IExpressionStatementOperation statement => Discard(statement.Operation, frame),
            IInvocationOperation call => Invoke(Bind(call.TargetMethod, call, call.Instance, call.Arguments, frame), frame),
            ILocalReferenceOperation local => Local(local.Local, frame),
            IParameterReferenceOperation parameter => Parameter(parameter.Parameter, frame),
            IFieldReferenceOperation field =>
                ReadMember(Bind(field.Field, field, field.Instance, NoArguments, frame), frame),
            IPropertyReferenceOperation property =>
                ReadMember(Bind(property.Property, property, property.Instance, property.Arguments, frame), frame),
            IInstanceReferenceOperation => frame.This,
            IConversionOperation conversion => Evaluate(conversion.Operand, frame),
            IFlowCaptureOperation capture => Capture(capture, frame),
            IFlowCaptureReferenceOperation reference =>
                builder.State.Variables[(frame, reference.Id)] ?? builder.Unknown([]),
            ISimpleAssignmentOperation assignment => Assign(assignment.Target, Evaluate(assignment.Value, frame), frame),
            ICompoundAssignmentOperation assignment => Assign(assignment.Target, Update(assignment, frame), frame),
            IIncrementOrDecrementOperation step =>
                Assign(step.Target, builder.Unknown([Evaluate(step.Target, frame)]), frame),
            IDeconstructionAssignmentOperation assignment =>
                Assign(assignment.Target, Evaluate(assignment.Value, frame), frame),
            IEventAssignmentOperation subscription => Subscribe(subscription, frame),
            IObjectCreationOperation { Constructor: { } constructor } creation =>
                Invoke(Bind(constructor, creation, null, creation.Arguments, frame), frame),
            IBinaryOperation binary => Binary(binary, frame),
            IUnaryOperation { OperatorKind: UnaryOperatorKind.Not } not => Negate(Evaluate(not.Operand, frame)),
            IIsNullOperation test => Evaluate(test.Operand, frame) is Constant { Content: null, IsUnsure: false }
                ? new Constant(true)
                : builder.Unknown([]),
            IIsPatternOperation test => Match(Evaluate(test.Value, frame), test.Pattern, frame),
            IInterpolatedStringOperation text =>
                Concatenation.Of([.. text.Parts.Select(part => Interpolate(part, frame))], text.Syntax),
            ITranslatedQueryOperation query => Evaluate(query.Operation, frame),
            IAwaitOperation wait => Evaluate(wait.Operation, frame),
            IDelegateCreationOperation creation => Evaluate(creation.Target, frame),
            IFlowAnonymousFunctionOperation lambda => Close(lambda, frame),
            IMethodReferenceOperation group =>
                new MethodGroup(group.Method, Operands(group, frame).FirstOrDefault(), group.Syntax),
            IArrayElementReferenceOperation element => Element("element", Operands(element, frame), element.Syntax, frame),
            IArrayCreationOperation { Initializer: { } elements } =>
                new Elements(Operands(elements, frame)) { CreatedAtEvent = builder.CreatedAtEvent },
            ITupleOperation or { Kind: CollectionExpression } =>
                new Elements(Operands(operation, frame)) { CreatedAtEvent = builder.CreatedAtEvent },
            ITypeOfOperation type => new Term($"typeof({frame.Substitute(type.TypeOperand)})", []),
            IReturnOperation { ReturnedValue: { } yielded } => Use(Evaluate(yielded, frame)),
            IInvalidOperation { IsImplicit: true } conversion when conversion.Children.Count() == 1 =>
                Evaluate(conversion.Children.First(), frame),
            IInvalidOperation invalid when Recover(invalid, frame) is { } call => Invoke(call, frame),
            IInvalidOperation or IDynamicInvocationOperation or IDynamicObjectCreationOperation =>
                Unresolved(operation, frame),

            // These occur only in a definition, which is evaluated without a graph.
            ICoalesceOperation coalesce => Either(coalesce.Value, coalesce.WhenNull, frame),
            IConditionalOperation { WhenFalse: { } otherwise } conditional => Either(conditional.WhenTrue, otherwise, frame),
            IAnonymousFunctionOperation => builder.Unknown([]),
            _ => builder.Unknown(Operands(operation, frame)),
        };
    }

    public void Return(Value value, Frame frame, SyntaxNode syntax)
    {
        // A helper that has looked for a free name gives a new one.
        builder.Bind(frame, builder.FreeNames.Contains(value) ? builder.Unknown([value], traits: PathTraits.Fresh) : value);
        if (frame.Caller is null && !frame.IsLambda)
        {
            builder.Outcomes.Add(new Outcome(builder.State.WithoutVariables(), Use(value)));
            library.Handles.RecordAll(Effect.HandleStored, value, frame, syntax);
        }
    }

    private Value Negate(Value value) => value switch
    {
        ExistsResult answer => new ExistsResult(answer.Test, !answer.IsNegated) { CreatedAtEvent = builder.CreatedAtEvent },
        Probe probe => new Probe(probe.Path, !probe.IsNegated),
        Constant { Content: bool known } => new Constant(!known),
        _ => builder.Unknown([value]),
    };

    private Value Use(Value value)
    {
        builder.Used |= value.Sources;
        return value;
    }

    /// <summary>The operands of an operation that may keep them, so that a handle among them is lost from sight.</summary>
    private Value[] Operands(IOperation operation, Frame frame)
    {
        var values = new List<Value>();
        foreach (var child in operation.Children)
        {
            var value = Evaluate(child, frame);
            library.Handles.RecordAll(Effect.HandleEscapes, value, frame, operation.Syntax);
            library.Sequences.Drain(value, frame, operation.Syntax);
            values.Add(value);
        }

        return values.ToArray();
    }

    private Value Discard(IOperation operation, Frame frame)
    {
        var start = builder.Events.Count;
        var value = Evaluate(operation, frame);
        if ((operation is IAwaitOperation wait
            ? wait.Operation
            : operation) is IInvocationOperation { IsImplicit: false } call && !value.Sources.IsEmpty)
        {
            Use(value);
            var isOutput = call.TargetMethod.ContainingType.Name is "Console" or "Debug" or "Trace"
                || MemberNames.Logs(call.TargetMethod.Name);
            if (builder.Loop is not null && builder.EventsSince(start).All(happened => happened.Effect == Effect.LoopItem)
                && !isOutput && value is not Instance
                && !value.Inputs.Any(input => input is Instance made && builder.Loop.Made(made)))
            {
                builder.Record(new FileEvent(Effect.LoopItemUsed, frame, operation.Syntax) { Content = value.Sources });
            }
        }

        return value;
    }

    private Value Capture(IFlowCaptureOperation capture, Frame frame)
    {
        frame.Captured[capture.Id] = capture.Value;
        var value = Evaluate(capture.Value, frame);
        builder.Bind((frame, capture.Id), value);
        return value;
    }

    private Value Either(IOperation first, IOperation second, Frame frame) =>
        second is IThrowOperation or IConversionOperation { Operand: IThrowOperation }
            ? Evaluate(first, frame)
            : builder.Either(Evaluate(first, frame), Evaluate(second, frame));

    private Value Update(ICompoundAssignmentOperation assignment, Frame frame)
    {
        Value[] sides = [Evaluate(assignment.Target, frame), Evaluate(assignment.Value, frame)];
        return assignment.Type?.SpecialType == SpecialType.System_String
            ? Concatenation.Of(sides, assignment.Syntax)
            : builder.Unknown(sides);
    }

    private Value Interpolate(IInterpolatedStringContentOperation part, Frame frame) => part switch
    {
        IInterpolatedStringTextOperation text => Evaluate(text.Text, frame),
        IInterpolationOperation { FormatString: { } format } hole =>
            Term.Of($":{format.ConstantValue.Value}", [Evaluate(hole.Expression, frame)]),
        IInterpolationOperation hole => Evaluate(hole.Expression, frame),
        _ => builder.Unknown(Operands(part, frame)),
    };

    private Value Binary(IBinaryOperation binary, Frame frame)
    {
        Value[] sides = [Evaluate(binary.LeftOperand, frame), Evaluate(binary.RightOperand, frame)];
        if (binary.Type?.SpecialType == SpecialType.System_Boolean && KnownTypes.CarriesPath(binary.LeftOperand.Type))
        {
            builder.Questions.NoteComparison(sides[0], sides[1]);
        }

        switch (binary.OperatorKind)
        {
            case BinaryOperatorKind.Add when binary.Type?.SpecialType == SpecialType.System_String
                || binary.LeftOperand.Type?.SpecialType == SpecialType.System_String
                || binary.RightOperand.Type?.SpecialType == SpecialType.System_String:
                return Concatenation.Of(sides, binary.Syntax);
            case BinaryOperatorKind.Add when sides[1] is Constant { Content: 0 or 0L }:
                return sides[0];
            case BinaryOperatorKind.Divide when KnownTypes.IsPathWrapper(binary.Type)
                && KnownTypes.CarriesPath(binary.RightOperand.Type):
                return PathFunctions.Combine(sides);
            case BinaryOperatorKind.Equals:
                return Compare(sides[0], sides[1]);
            case BinaryOperatorKind.NotEquals:
                return Negate(Compare(sides[0], sides[1]));
            case BinaryOperatorKind.Or when sides[0] is Command command:
                return library.Commands.Derive(command, sides, frame, binary.Syntax);
            default:
                return Term.Of($"{binary.OperatorKind}", sides);
        }
    }

    private Value Compare(Value left, Value right)
    {
        switch (left, right)
        {
            case (Constant { Content: not null, IsUnsure: false }, Constant { Content: not null, IsUnsure: false }):
                return new Constant(left.Equals(right));
            case (ExistsResult or Probe, Constant { Content: bool wanted }):
                return wanted ? left : Negate(left);
            case (Constant { Content: null }, _) or (_, Constant { Content: null }):
                return builder.Unknown([]);
            case (Constant { Content: "" or not string }, _) or (_, Constant { Content: "" or not string }):
                return builder.Unknown([left, right]);
            default:
                builder.Compared |= left.Sources | right.Sources;
                return builder.Unknown([]);
        }
    }

    private Value Match(Value value, IPatternOperation pattern, Frame frame)
    {
        switch (pattern)
        {
            case IConstantPatternOperation constant:
                return Compare(value, Evaluate(constant.Value, frame));
            case INegatedPatternOperation negated:
                return Negate(Match(value, negated.Pattern, frame));
        }

        foreach (var part in pattern.DescendantsAndSelf())
        {
            if (((part as IDeclarationPatternOperation)?.DeclaredSymbol
                ?? (part as IRecursivePatternOperation)?.DeclaredSymbol) is { } declared)
            {
                builder.Bind(declared, part == pattern ? value : builder.Unknown([value]));
            }
        }

        return builder.Unknown([value]);
    }

    /// <summary>An element of an array or list. Picked by a loop's variable, it is that loop's item.</summary>
    private Value Element(object head, Value[] operands, SyntaxNode syntax, Frame frame) =>
        builder.Loop is { } loop && operands.Length == 2 && operands[0].Size + operands[1].Size < Limits.ValueSize
        && loop.Varies(operands[1])
            ? new Term(head, operands, EventSet.Of(builder.Record(new FileEvent(Effect.LoopItem, frame, syntax)).Number))
            : Term.Of(head, operands);
}
