using System.Reflection;
using Microsoft.CodeAnalysis.Text;
using SafeWrite.Analyzers.Catalog;

namespace SafeWrite.Analyzers.Tests.Catalog;

public class BuiltInCatalogTests
{
    private static readonly Compilation Everything = Libraries.CompileWithAll("");

    private static IEnumerable<CatalogEntry> Entries =>
        ApiCatalog.BuiltIn.Except([ApiCatalog.FromSource]).SelectMany(file => file.Entries).Select(line => line.Entry);

    [Fact]
    public void Every_line_parses() => Assert.Empty(ApiCatalog.BuiltIn.SelectMany(file => file.Errors));

    [Fact]
    public void Every_entry_matches_a_real_member() => Assert.Empty(Entries.Select(Fault).OfType<string>());

    [Fact]
    public void Every_member_in_a_path_is_a_real_one()
    {
        var members = Entries.SelectMany(entry => entry.Templates).SelectMany(path => path.Holes).Where(name => name.Contains('.')).ToList();
        Assert.NotEmpty(members);
        Assert.All(members, name => Assert.Single(SymbolNames.Find(Everything, name)));
    }

    [Theory]
    [InlineData("System.IO.Fiel.Delete delete path")]
    [InlineData("System.IO.File.Remove delete path")]
    [InlineData("System.IO.File.Delete delete fileName")]
    [InlineData("System.IO.Compression.ZipFile.Open read archiveFileName when mode=Reed")]
    public void An_entry_that_matches_nothing_is_a_fault(string line) => Assert.NotNull(Fault(Assert.Single(CatalogFile.Parse(SourceText.From(line)).Entries).Entry));

    [Fact]
    public void A_likeness_agrees_with_its_model_on_every_member_that_both_have()
    {
        foreach (var like in ApiCatalog.BuiltIn.SelectMany(file => file.Likenesses))
        {
            var type = Assert.Single(UserCatalog.FindTypes(Everything, like.Type));
            var shared = Entries.Where(entry => entry.Type == like.Model && !type.GetMembers(entry.Member).IsEmpty).ToList();
            Assert.NotEmpty(shared);
            Assert.Empty(shared.Select(entry => Fault(entry with { Type = like.Type })).OfType<string>());
        }
    }

    [Fact]
    public void Every_method_of_the_helper_has_an_entry_for_its_path()
    {
        var catalog = new ApiCatalog([]);
        var methods = Everything.GetTypeByMetadataName(typeof(SafeFile).FullName!)!.GetMembers().OfType<IMethodSymbol>()
            .Where(method => method.DeclaredAccessibility == Accessibility.Public).ToList();
        Assert.Equal(typeof(SafeFile).GetMethods(BindingFlags.Public | BindingFlags.Static).Length, methods.Count);
        Assert.DoesNotContain(methods, method => !catalog.EntriesFor(method).Any(entry => entry.IsOnPath && method.Parameters.Any(parameter => entry.Target.Contains(parameter.Name))));
    }

    [Fact]
    public void Every_method_of_File_that_opens_reads_or_writes_has_an_entry()
    {
        var catalog = new ApiCatalog([]);
        var methods = Everything.GetTypeByMetadataName("System.IO.File")!.GetMembers().OfType<IMethodSymbol>()
            .Where(method => method.Name[..3] is not ("Get" or "Set") && method.Name is not ("Encrypt" or "Decrypt" or "CreateSymbolicLink" or "ResolveLinkTarget"));
        Assert.DoesNotContain(methods, method => catalog.EntriesFor(method).Length == 0);
    }

    private static string? Fault(CatalogEntry entry) =>
        UserCatalog.FindTypes(Everything, entry.Type).ToList() is { Count: > 0 } types ? EntryCheck.Mismatch(entry, types) : $"there is no type {entry.Type}";
}
