using Microsoft.CodeAnalysis.Operations;

namespace SafeWrite.Analyzers.Behaviour;

/// <summary>Takes the folders off an expression that puts a path together.</summary>
internal static class LastSegment
{
    /// <summary>The parts that can end up in the file's name; null if the value is not put together here.</summary>
    public static IEnumerable<IOperation>? Of(IOperation value) => value switch
    {
        IInvocationOperation { TargetMethod.Name: "Combine" or "Join" } call when call.TargetMethod.ContainingType.FullName() == "System.IO.Path" =>
            [LastOf(call.Arguments[call.Arguments.Length - 1].Value)],
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Add, Type.SpecialType: SpecialType.System_String } =>
            FromLastSeparator([.. Summands(value)]),
        IInterpolatedStringOperation text => FromLastSeparator([.. text.Parts.Select(part => part.Children.First())]),
        _ => null,
    };

    /// <summary>A <c>params</c> argument is an array that the compiler has made.</summary>
    private static IOperation LastOf(IOperation argument) =>
        argument.IsImplicit && argument is not IConversionOperation && argument.Children.LastOrDefault() is { } last ? LastOf(last) : argument;

    private static IEnumerable<IOperation> Summands(IOperation value) =>
        value.Unconverted() is IBinaryOperation { OperatorKind: BinaryOperatorKind.Add } sum
            ? Summands(sum.LeftOperand).Append(sum.RightOperand.Unconverted())
            : [value.Unconverted()];

    private static IEnumerable<IOperation> FromLastSeparator(List<IOperation> parts) => parts.Skip(parts.FindLastIndex(HasSeparator));

    private static bool HasSeparator(IOperation part) =>
        part.ConstantValue.Value?.ToString().IndexOfAny(['/', '\\']) >= 0 || part.Member()?.Name == nameof(Path.DirectorySeparatorChar);
}
