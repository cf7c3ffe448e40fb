using System.Runtime.CompilerServices;

namespace SafeWrite.Analyzers.Guesses;

/// <summary>The places where a program takes text from whoever runs it.</summary>
internal static class UserInput
{
    private static readonly Words Choosers = new("Dialog", "Picker", "Pick", "Browse", "Chooser", "Prompt");
    private static readonly Words OptionTypes = new("Options", "Args", "Arguments", "Settings", "Parameters", "Verb");
    private static readonly Words OptionAttributes = new("Option", "Argument", "Value", "Parameter");
    private static readonly ConditionalWeakTable<ISymbol, StrongBox<bool>> Sources = new();

    /// <summary>The command line, the console, a text box or a dialog.</summary>
    public static bool ComesFrom(ISymbol symbol) => Sources.GetValue(symbol, static key => new(IsSource(key))).Value;

    private static bool IsSource(ISymbol symbol) => symbol switch
    {
        IParameterSymbol parameter => IsCommandLine(parameter),
        IMethodSymbol or IPropertySymbol => (symbol.ContainingType?.Name, symbol.Name) switch
        {
            ("Console", "ReadLine") or ("Environment", "GetCommandLineArgs") or ("ParseResult", _) => true,
            ("TextBox" or "TextBoxBase" or "Entry", "Text") => true,
            var (type, name) => IsChooser(type) || (symbol is IMethodSymbol && IsChooser(name)),
        },
        _ => false,
    };

    public static bool IsCommandLine(IParameterSymbol parameter) =>
        parameter.Type is IArrayTypeSymbol { ElementType.SpecialType: SpecialType.System_String }
        && (parameter.Name is "args" or "argv" || parameter.ContainingSymbol.Name == "Main");

    /// <summary>A member that a parser of the command line, or of a configuration file, fills in.</summary>
    public static bool IsOption(ISymbol member) => member is IPropertySymbol { SetMethod: not null } or IFieldSymbol { IsReadOnly: false }
        && (OptionTypes.AnyIn(member.ContainingType.Name)
            || member.GetAttributes().Any(attribute => OptionAttributes.AnyIn(attribute.AttributeClass?.Name ?? "")));

    public static bool IsChooser(string? name) => name is not null && Choosers.AnyIn(name);
}
