using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Values;

namespace SafeWrite.Analyzers.Flow;

/// <summary>
/// How a call opens its file, from its <c>FileMode</c>, <c>FileAccess</c>, <c>FileShare</c> and <c>FileOptions</c>.
/// </summary>
internal sealed record OpenMode(Effect Effect, FileMode? Mode, FileAccess Access, FileShare? Share, FileOptions Options)
{
    public bool CanRead => (Access & FileAccess.Read) != 0;

    public bool CanWrite => (Access & FileAccess.Write) != 0;

    public static OpenMode For(Effect effect) =>
        new(effect, null, effect == Effect.Read ? FileAccess.Read : FileAccess.Write, null, FileOptions.None);

    public static OpenMode Of(Call call, Effect effect, Bindings variables)
    {
        var share = (FileShare?)Number(Setting(call, "FileShare", variables));
        var options = (FileOptions)(Number(Setting(call, "FileOptions", variables)) ?? 0);
        if (effect != Effect.Open)
        {
            // File.Create gives a stream that can also be read.
            var basic = For(effect) with { Share = share, Options = options };
            return effect == Effect.Truncate && KnownTypes.IsStream(call.ResultType)
                ? basic with { Access = FileAccess.ReadWrite }
                : basic;
        }

        // Only File.OpenHandle and FileStreamOptions can leave the mode out, and both then open for reading.
        var modeValue = Setting(call, "FileMode", variables) ?? new Constant((int)FileMode.Open);
        var mode = (FileMode?)Number(modeValue);
        var implied = HasOptionsObject(call) ? FileAccess.Read : mode == FileMode.Append
            ? FileAccess.Write
            : FileAccess.ReadWrite;
        var access = Setting(call, "FileAccess", variables) is { } given ? (FileAccess?)Number(given) : implied;
        effect = (mode, access) switch
        {
            (FileMode.Create or FileMode.Truncate, _) => Effect.Truncate,
            (FileMode.CreateNew, _) => Effect.Create,
            (FileMode.Append, _) => Effect.Append,
            (_, FileAccess.Read) => Effect.Read,
            (not null, not null) => Effect.OpenWithoutTruncating,
            _ when modeValue is Choice
                && modeValue.Inputs.All(one =>
                    (FileMode?)Number(one) is FileMode.Create or FileMode.Truncate or FileMode.CreateNew) => Effect.Truncate,
            _ => Effect.Open,
        };
        return new OpenMode(effect, mode, access ?? FileAccess.ReadWrite, share, options);
    }

    public bool Shares(FileShare what) => (Share & what) == what;

    public bool Has(FileOptions option) => (Options & option) != 0;

    private static bool HasOptionsObject(Call call) =>
        call.Arguments.Any(argument => argument.Parameter?.Type.Name == "FileStreamOptions");

    private static int? Number(Value? value) => (value as Constant)?.Content as int?;

    /// <returns>Null where the call leaves the setting out.</returns>
    private static Value? Setting(Call call, string typeName, Bindings variables)
    {
        foreach (var argument in call.Arguments)
        {
            var type = argument.Parameter?.Type;
            if (type?.Name == typeName)
            {
                return argument.Value;
            }

            if (type?.Name == "FileStreamOptions" && type.GetMembers().OfType<IPropertySymbol>()
                .FirstOrDefault(property => property.Type.Name == typeName) is { } setting)
            {
                return variables[new Term(setting, [argument.Value])]
                    ?? (argument.Value is Instance ? null : argument.Value);
            }
        }

        return null;
    }
}
