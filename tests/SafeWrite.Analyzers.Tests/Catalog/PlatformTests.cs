using static SafeWrite.Analyzers.Tests.Catalog.LibraryTests;

namespace SafeWrite.Analyzers.Tests.Catalog;

/// <summary>Frameworks, and the corners of the class library. The cases read as those of <see cref="LibraryTests"/> do.</summary>
public class PlatformTests
{
    private const string Web = "using Microsoft.AspNetCore.Http; using Microsoft.AspNetCore.Components.Forms; using Microsoft.Extensions.Configuration;";

    [Theory]
    [InlineData("SFW004", "using var to = File.Create(p); await request.Body.CopyToAsync(to);")]
    [InlineData("SFW004", "using var to = File.Create(p); await request.BodyReader.CopyToAsync(to);")]
    [InlineData("SFW004", "using var to = new FileStream(p, FileMode.Create); await form.CopyToAsync(to);")]
    [InlineData("SFW004", "using var from = form.OpenReadStream(); using var to = File.Create(p); from.CopyTo(to);")]
    [InlineData("SFW004", "await using var to = File.Create(p); await browser.OpenReadStream().CopyToAsync(to);")]
    [InlineData("SFW005", "var all = new MemoryStream(); await request.Body.CopyToAsync(all); File.WriteAllBytes(p, all.ToArray());")]
    [InlineData("", "using var to = File.Create(Path.Combine(p, Path.GetRandomFileName())); await form.CopyToAsync(to);")]
    public Task Uploads(string expected, string statements) => Check(
        expected, Web, "var (request, form, browser) = ((HttpRequest)Get(), (IFormFile)Get(), (IBrowserFile)Get()); object Get() => null; " + statements);

    [Theory]
    [InlineData("SFW003", "AddJsonFile", "\"shop.cfg\"")]
    [InlineData("SFW003", "AddIniFile", "Path.Combine(AppContext.BaseDirectory, \"shop.cfg\")")]
    [InlineData("SFW003", "AddXmlFile", "Path.Combine(Directory.GetCurrentDirectory(), \"shop.cfg\")")]
    [InlineData("SFW003", "AddJsonFile", "Path.Combine(host.ContentRootPath, \"shop.cfg\")")]
    [InlineData("SFW005", "AddJsonFile", "Path.Combine(host.ContentRootPath, \"samples\", \"shop.cfg\")")]
    public async Task A_configuration_file_counts_as_read(string expected, string add, string path) =>
        Assert.Equal(expected, (await Snippet.Analyze(Snippet.Valid(Libraries.CompileWithAll(Web + $$"""
            class Startup { void Configure(IConfigurationBuilder builder) => builder.{{add}}("shop.cfg", optional: true); }
            class Admin(Microsoft.Extensions.Hosting.IHostEnvironment host) { public void Put(string text) => File.WriteAllText({{path}}, text); }
            """)))).Ids());

    [Theory]
    [InlineData("SFW003!", "var old = FileAccess.GetFileAsString(p); using var f = FileAccess.Open(p, FileAccess.ModeFlags.Write); f.StoreString(old + q);")]
    [InlineData("SFW003!", "using var r = FileAccess.Open(p, FileAccess.ModeFlags.Read); var old = r.GetAsText(); using var f = FileAccess.Open(p, FileAccess.ModeFlags.Write); f.StoreLine(old);")]
    [InlineData("SFW003!", "var config = new Godot.ConfigFile(); config.Load(p); config.Save(p);")]
    [InlineData("", "using var f = FileAccess.Open(p, FileAccess.ModeFlags.ReadWrite); f.SeekEnd(); f.StoreLine(q);")]
    public Task Godot(string expected, string statements) => Check(expected, "using FileAccess = Godot.FileAccess;", statements);

    [Theory]
    [InlineData("SFW009!", "var old = await FileIO.ReadTextAsync(await local.GetFileAsync(p)); await FileIO.WriteTextAsync(await local.CreateFileAsync(p, CreationCollisionOption.ReplaceExisting), old + q);")]
    [InlineData("", "var file = await local.CreateFileAsync(p, CreationCollisionOption.OpenIfExists); await FileIO.WriteTextAsync(file, await FileIO.ReadTextAsync(file) + q);")]
    [InlineData("SFW006!", "var file = await local.GetFileAsync(p); using var s = await file.OpenStreamForWriteAsync(); s.Write(Encoding.UTF8.GetBytes(q));")]
    [InlineData("SFW009!", "var file = await local.CreateFileAsync(p, CreationCollisionOption.ReplaceExisting); using var s = await file.OpenStreamForWriteAsync(); s.Write(Encoding.UTF8.GetBytes(q));")]
    [InlineData("", "var file = await local.CreateFileAsync(p, CreationCollisionOption.GenerateUniqueName); using var s = await file.OpenStreamForWriteAsync(); s.Write(Encoding.UTF8.GetBytes(q));")]
    public Task WinRT(string expected, string statements) => Check(expected, "using Windows.Storage;", "var local = ApplicationData.Current.LocalFolder; " + statements);

    [Theory]
    [InlineData("SFW004!", "new DownloadHandlerFile(p);")]
    [InlineData("", "new DownloadHandlerFile(p, append: true);")]
    public Task Unity(string expected, string statements) => Check(expected, """
        using UnityEngine.Networking;
        namespace UnityEngine.Networking { class DownloadHandlerFile(string path, bool append = false); }
        """, statements);

    [Theory]
    [InlineData("SFW003", "FileSystem.WriteAllText(p, FileSystem.ReadAllText(p) + q, false);")]
    [InlineData("", "FileSystem.WriteAllText(p, FileSystem.ReadAllText(p) + q, true);")]
    [InlineData("SFW009!", "FileSystem.DeleteFile(p); FileSystem.MoveFile(q, p);")]
    [InlineData("SFW006!", "using var s = IsolatedStorageFile.GetUserStoreForAssembly().OpenFile(p, FileMode.OpenOrCreate); s.Write(Encoding.UTF8.GetBytes(q));")]
    [InlineData("SFW005!", "using var s = new IsolatedStorageFileStream(p, FileMode.Create); s.Write(Encoding.UTF8.GetBytes(q));")]
    [InlineData("SFW005!", "using var s = new FileInfo(p).Create(FileMode.Create, default, default, 1, default, null); s.Write(Encoding.UTF8.GetBytes(q));")]
    [InlineData("SFW003", "File.WriteAllBytes(p, X509CertificateLoader.LoadPkcs12FromFile(p, q).RawData);")]
    [InlineData("SFW004", "using var to = File.Create(p); Console.OpenStandardInput().CopyTo(to);")]
    [InlineData("SFW004", "using var to = File.CreateText(p); to.Write(Console.In.ReadToEnd());")]
    [InlineData("SFW004", "using var plain = new CryptoStream(File.OpenRead(q), null, CryptoStreamMode.Read); using var to = File.Create(p); plain.CopyTo(to);")]
    [InlineData("SFW005", "using var sealing = new CryptoStream(File.Create(p), null, CryptoStreamMode.Write); sealing.Write(Encoding.UTF8.GetBytes(q));")]
    [InlineData("SFW004", "using var to = File.CreateText(p); to.Write(await new HttpClient().GetFromJsonAsync<string>(q));")]
    [InlineData("SFW004", "using var to = File.Create(p); await (await new HttpClient().PatchAsync(q, null)).Content.CopyToAsync(to);")]
    public Task ClassLibrary(string expected, string statements) => Check(expected, """
        using System.IO.IsolatedStorage; using System.Net.Http.Json; using System.Security.Cryptography;
        using System.Security.Cryptography.X509Certificates; using Microsoft.VisualBasic.FileIO;
        """, statements);

    [Theory]
    [InlineData("SFW003!", "var old = File.ReadAllText(p); using var w = new Ledger(p); w.Write(old + q);")]
    [InlineData("SFW001!", "using var r = new StreamReader(p); using var w = new Ledger(p); w.Write(r.ReadToEnd());")]
    [InlineData("", "using (var w = new Ledger(p)) { w.Write(q); } Console.Write(File.ReadAllText(p));")]
    public Task A_derived_writer_opens_what_its_base_does(string expected, string statements) =>
        Check(expected, "class Ledger : StreamWriter { public Ledger(string file) : base(file) { } }", statements);
}
