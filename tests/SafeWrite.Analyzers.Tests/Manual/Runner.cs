using System.Reflection;

namespace SafeWrite.Analyzers.Tests.Manual;

internal static class Runner
{
    /// <summary>Calls the one static method of the class <c>C</c>.</summary>
    public static object? Run(this Compilation compilation, params object[] arguments)
    {
        using var image = new MemoryStream();
        Assert.DoesNotContain(compilation.Emit(image).Diagnostics, found => found.Severity == DiagnosticSeverity.Error);
        var method = Assembly.Load(image.ToArray()).GetType("C")!.GetMethods(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static).Single();
        return method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);
    }
}
