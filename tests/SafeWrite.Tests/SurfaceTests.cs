using System.Reflection;
using System.Xml.Linq;

namespace SafeWrite.Tests;

public class SurfaceTests
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    private static readonly Assembly Helper = typeof(SafeFile).Assembly;

    private static IEnumerable<MemberInfo> Members =>
        Helper.GetExportedTypes().SelectMany(type => type.GetMembers(Declared)).Where(member => member is MethodInfo { IsSpecialName: false } or PropertyInfo);

    [Fact]
    public void The_public_surface_is_the_listed_one() =>
        Assert.Equal(File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, "PublicSurface.txt")), Members.Select(Describe).Order(StringComparer.Ordinal));

    [Theory]
    [InlineData("0.1.0")]
    public void Every_released_signature_is_still_there(string release) =>
        Assert.Empty(File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, $"PublicSurface-{release}.txt")).Except(Members.Select(Describe)));

    [Fact]
    public void Every_overload_that_File_has_is_there_with_the_same_names_and_defaults()
    {
        var originals = typeof(File).GetMethods().Where(method => method.Name.StartsWith("WriteAll", StringComparison.Ordinal) || method.Name is "Copy" or "Move").ToList();

        Assert.NotEmpty(originals);
        Assert.Empty(originals.Select(method => "Safe" + Describe(method)).Except(Members.Select(Describe)));
    }

    [Fact]
    public void Importing_the_namespace_brings_four_names_and_nothing_else_leaks()
    {
        var types = Helper.GetTypes().Where(type => !type.IsNested && type.Namespace?.StartsWith("SafeWrite", StringComparison.Ordinal) == true);

        Assert.Equal(["SafeFile", "SafeWriteOptions", "StagedDirectory", "StagedFile"], types.Where(type => type.Namespace != "SafeWrite.Internal").Select(type => type.Name).Order(StringComparer.Ordinal));
        Assert.DoesNotContain(types, type => type.IsDefined(typeof(System.Runtime.CompilerServices.ExtensionAttribute)));
    }

    [Fact]
    public void Every_member_has_a_summary()
    {
        var documented = XDocument.Load(Path.ChangeExtension(Helper.Location, ".xml")).Descendants("member")
            .Where(member => member.Element("summary") != null).Select(member => member.Attribute("name")!.Value[2..].Split('(', '`')[0]).ToList();

        Assert.All(Members.GroupBy(member => $"{member.DeclaringType}.{member.Name}"), overloads => Assert.Equal(overloads.Count(), documented.Count(name => name == overloads.Key)));
    }

    private static string Describe(MemberInfo member) => $"{member.DeclaringType!.Name}.{member.Name}" + member switch
    {
        MethodInfo method => $"({string.Join(", ", method.GetParameters().Select(Describe))}) -> {Describe(method.ReturnType)}",
        PropertyInfo property => $" {{ get;{(property.SetMethod?.IsPublic == true ? " set;" : "")} }} -> {Describe(property.PropertyType)}",
        _ => throw new ArgumentException(member.Name, nameof(member)),
    };

    private static string Describe(ParameterInfo parameter) =>
        $"{(parameter.IsOut ? "out " : parameter.IsIn ? "in " : "")}{Describe(parameter.ParameterType)} {parameter.Name}{(parameter.IsOptional ? " = default" : "")}";

    private static string Describe(Type type) =>
        type.IsByRef ? Describe(type.GetElementType()!)
        : type.IsGenericType ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GetGenericArguments().Select(Describe))}>"
        : type.Name;
}
