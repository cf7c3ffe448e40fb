using System.Globalization;
using System.Text.RegularExpressions;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>The library functions that build paths. A <c>FileInfo</c> or <c>DirectoryInfo</c> is its path.</summary>
internal static class PathCalls
{
    private static readonly Regex Placeholder = new(@"\{([0-9]{1,2})([,:][^{}]*)?\}");

    /// <returns>Null where the call is not one of them.</returns>
    public static Value? Apply(Call call)
    {
        var type = call.Member.ContainingType;
        if (type.SpecialType == SpecialType.System_String)
        {
            return OfString(call);
        }

        var isOtherForm = call is { Member.Name: nameof(ToString), Arguments.Length: 0 } || KnownTypes.IsFileInfoProperty(call.Member);
        if (isOtherForm && KnownTypes.IsPathWrapper(call.Instance?.Type))
        {
            return call.Receiver;
        }

        if (!(type.Name is "Path" or "IPath" or "Directory" or "IDirectory" or "IFileInfoFactory"
            or "IDirectoryInfoFactory" || KnownTypes.IsFileSystemInfo(type)) || !KnownTypes.IsInSystemIO(type))
        {
            return null;
        }

        var arguments = Spread(call);
        return type.Name switch
        {
            "Path" or "IPath" => OfPath(call.Member.Name, arguments),
            "Directory" or "IDirectory" when arguments.Length > 0 => call.Member.Name switch
            {
                "CreateDirectory" => arguments[0],
                "GetParent" => Term.Of(PathFunctions.Folder, [arguments[0]]),
                _ => null,
            },
            "IFileInfoFactory" or "IDirectoryInfoFactory" when arguments.Length == 1 => arguments[0],
            _ when KnownTypes.IsFileSystemInfo(type) =>
                call.Receiver is { } path ? OfInfo(call.Member.Name, path, arguments) : arguments.FirstOrDefault(),
            _ => null,
        };
    }

    private static Value[] Spread(Call call) =>
        [.. call.Arguments.OrderBy(argument => argument.Parameter?.Ordinal)
            .SelectMany(argument => argument.Value is Elements ? argument.Value.Inputs : [argument.Value])];

    private static Value? OfPath(string name, Value[] arguments) => (name, arguments.Length) switch
    {
        ("Combine" or "Join", > 0) => PathFunctions.Combine(arguments),
        ("GetFullPath" or "TrimEndingDirectorySeparator", 1) => arguments[0],
        ("GetFileName", 1) => Term.Of(PathFunctions.FileName, arguments),
        ("GetFileNameWithoutExtension", 1) => Term.Of(PathFunctions.Stem, arguments),
        ("GetExtension", 1) => Term.Of(PathFunctions.Extension, arguments),
        ("GetDirectoryName", 1) => Term.Of(PathFunctions.Folder, arguments),
        ("ChangeExtension", 2) => Concatenation.Of(
            [Term.Of(PathFunctions.WithoutExtension, [arguments[0]]), new Constant("."),
                PathKey.TextOf(arguments[1]) is { } text ? new Constant(text.TrimStart('.')) : arguments[1]]),
        ("DirectorySeparatorChar" or "AltDirectorySeparatorChar", 0) => Constant.Separator,
        _ => null,
    };

    private static Value? OfInfo(string name, Value path, Value[] arguments) => name switch
    {
        "FullName" or "ToString" => path,
        "Name" => Term.Of(PathFunctions.FileName, [path]),
        "Extension" => Term.Of(PathFunctions.Extension, [path]),
        "Directory" or "DirectoryName" or "Parent" => Term.Of(PathFunctions.Folder, [path]),
        "CreateSubdirectory" => PathFunctions.Combine([path, .. arguments]),
        _ => null,
    };

    private static Value? OfString(Call call) => call.Member.Name switch
    {
        "Empty" => new Constant(""),
        "ToString" => call.Receiver,
        "Concat" when call.Arguments.All(argument => argument.Value is Elements
            || argument.Operation?.Type?.SpecialType == SpecialType.System_String) =>
            Concatenation.Of(Spread(call), call.Syntax),
        "Format" => Format(Spread(call), call.Syntax),
        _ => null,
    };

    private static Value? Format(Value[] arguments, SyntaxNode syntax)
    {
        // A format provider may come first.
        var first = arguments.Length > 1 && arguments[0] is Term { Head: IPropertySymbol { Type.Name: "CultureInfo" } }
            ? 1
            : 0;
        if (arguments.Length == 0 || PathKey.TextOf(arguments[first]) is not { Length: < Limits.ShellLength } format)
        {
            return null;
        }

        var parts = new List<Value>();
        var end = 0;
        foreach (Match match in Placeholder.Matches(format))
        {
            var index = first + 1 + int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
            if (index >= arguments.Length)
            {
                return null;
            }

            parts.Add(new Constant(format.Substring(end, match.Index - end)));
            parts.Add(match.Groups[2].Success ? Term.Of(match.Groups[2].Value, [arguments[index]]) : arguments[index]);
            end = match.Index + match.Length;
        }

        parts.Add(new Constant(format.Substring(end)));
        return Concatenation.Of(parts.ToArray(), syntax);
    }
}
