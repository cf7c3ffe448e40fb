using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Guesses;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>Records that content is made from an object, or an object from content, and of which type.</summary>
internal sealed class SerializerEffects(FlowBuilder builder)
{
    public void Apply(Call call, Frame frame)
    {
        if (Serializers.Saves(call.Member.Name))
        {
            Save(call.Arguments.FirstOrDefault(IsData) ?? call.Instance, call.Values, call.Syntax, frame);
        }
        else if (Serializers.Loads(call.Member.Name))
        {
            Load(CastAround(call.Syntax, frame) ?? call.ResultType, call.Values, call.Syntax, frame);
        }
    }

    /// <summary>The same for a call to a library that did not resolve.</summary>
    public void ApplyByName(InvocationExpressionSyntax call, IEnumerable<Argument> operands, Value[] values, Frame frame)
    {
        var name = (call.Expression as MemberAccessExpressionSyntax)?.Name;
        if (Serializers.Saves(name?.Identifier.ValueText ?? ""))
        {
            Save(operands.Skip(1).FirstOrDefault(IsData), values, call, frame);
        }
        else if (name is GenericNameSyntax generic && Serializers.Loads(name.Identifier.ValueText))
        {
            Load(TypeOf(generic.TypeArgumentList.Arguments[0], frame), values, call, frame);
        }
    }

    private static bool IsData(Argument argument) =>
        argument.Value is not Constant && !KnownTypes.IsChannel(argument.Type) && !KnownTypes.IsWriter(argument.Type)
        && argument.Type?.Name is not ("Type" or "CancellationToken" or "JsonSerializerOptions");

    /// <summary>A serializer that returns <c>object</c> leaves it to a cast to say what was loaded.</summary>
    private static ITypeSymbol? CastAround(SyntaxNode call, Frame frame) =>
        call.Ancestors().FirstOrDefault(node => node is not (ParenthesizedExpressionSyntax or PostfixUnaryExpressionSyntax)) switch
        {
            CastExpressionSyntax cast => TypeOf(cast.Type, frame),
            BinaryExpressionSyntax cast when cast.IsKind(SyntaxKind.AsExpression) => TypeOf(cast.Right, frame),
            _ => null,
        };

    private static ITypeSymbol? TypeOf(ExpressionSyntax type, Frame frame) =>
        type.SyntaxTree == frame.Body.Model.SyntaxTree ? frame.Body.Model.GetTypeInfo(type).Type : null;

    private void Save(Argument? data, Value[] operands, SyntaxNode call, Frame frame)
    {
        if (data?.Type is not { } type || builder.IsValueOnly)
        {
            return;
        }

        var saving = builder.Record(
            new FileEvent(Effect.Serialize, frame, call) { DataType = frame.Substitute(type), Operands = [data.Value] });
        foreach (var buffer in operands.OfType<Instance>().Where(made => KnownTypes.IsChannel(made.Creation.ResultType)))
        {
            buffer.Absorb(EventSet.Of(saving.Number));
        }
    }

    private void Load(ITypeSymbol? type, Value[] operands, SyntaxNode call, Frame frame)
    {
        if (type is not null && Value.SourcesOf(operands) is { IsEmpty: false } content)
        {
            builder.Record(new FileEvent(Effect.Deserialize, frame, call) { DataType = frame.Substitute(type), Content = content });
        }
    }
}
