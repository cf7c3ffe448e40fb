using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Repairs;
using SafeWrite.Analyzers.Rules;

namespace SafeWrite.Analyzers.Tests.Catalog;

/// <summary>Each case gives the rules that its statements get, suggestions included; <c>!</c> marks an unfixable or no-fix finding.</summary>
public class LibraryTests
{
    [Theory]
    [InlineData("SFW003", "fs.File.WriteAllText(p, fs.File.ReadAllText(p) + q);")]
    [InlineData("SFW003", "await fs.File.WriteAllTextAsync(p, await fs.File.ReadAllTextAsync(p) + q);")]
    [InlineData("SFW001", "fs.File.WriteAllLines(p, fs.File.ReadLines(p).Where(line => line != q));")]
    [InlineData("SFW005", "new FileSystem().File.WriteAllText(p, q);")]
    [InlineData("SFW006", "using var s = fs.FileStream.New(p, FileMode.OpenOrCreate); s.Write(Encoding.UTF8.GetBytes(q));")]
    [InlineData("SFW006", "using var s = fs.FileInfo.New(p).OpenWrite(); s.Write(Encoding.UTF8.GetBytes(q));")]
    [InlineData("SFW009", "fs.File.Delete(p); fs.File.Move(q, p);")]
    [InlineData("", "fs.File.AppendAllText(p, fs.File.ReadAllText(q));")]
    [InlineData("", "fs.File.WriteAllText(fs.Path.GetTempFileName(), q);")]
    [InlineData("", "var t = p + Guid.NewGuid(); using (var s = fs.File.Create(t)) { s.Write(Encoding.UTF8.GetBytes(q)); s.Flush(true); } fs.File.Move(t, p, true);")]
    public Task Abstractions(string expected, string statements) => Check(expected, "using System.IO.Abstractions;", "IFileSystem fs = new FileSystem(); " + statements);

    [Theory]
    [InlineData("SFW001", "using var image = Image.FromFile(p); image.RotateFlip(RotateFlipType.Rotate90FlipNone); image.Save(p);")]
    [InlineData("SFW001", "using var image = new Bitmap(p); using (var g = Graphics.FromImage(image)) { g.Clear(Color.Red); } image.Save(p);")]
    [InlineData("SFW001", "using var image = Image.FromFile(p); using var small = new Bitmap(image, 8, 8); small.Save(p);")]
    [InlineData("SFW003", "Bitmap copy; using (var image = Image.FromFile(p)) { copy = new Bitmap(image); } copy.Save(p);")]
    [InlineData("SFW005", "using var image = Image.FromFile(p); image.Save(q);")]
    [InlineData("", "using var image = Image.FromFile(p); image.Save(new MemoryStream(), System.Drawing.Imaging.ImageFormat.Png);")]
    public Task Drawing(string expected, string statements) => Check(expected, "using System.Drawing;", statements);

    [Fact]
    public async Task An_unresolved_argument_that_could_be_a_stream_is_not_taken_for_a_path() =>
        Assert.Empty(await Snippet.Analyze(Libraries.Compile(Snippet.InClass("void M(System.Drawing.Image image, Missing target) => image.Save(target.AsStream(), System.Drawing.Imaging.ImageFormat.Png);"))));

    [Theory]
    [InlineData("SFW003", "using var image = Image.Load(p); image.Save(p);")]
    [InlineData("SFW003", "using var image = await Image.LoadAsync(p); await image.SaveAsPngAsync(p);")]
    [InlineData("SFW001", "using var s = File.OpenRead(p); using var image = Image.Load(s); image.SaveAsJpeg(p);")]
    [InlineData("SFW006", "using var image = Image.Load(q); using var s = File.OpenWrite(p); image.SaveAsPng(s);")]
    [InlineData("SFW005", "using var image = Image.Load(p); image.Save(q);")]
    [InlineData("", "using var image = Image.Load(p); image.SaveAsPng(new MemoryStream());")]
    public Task ImageSharp(string expected, string statements) => Check(expected, "using SixLabors.ImageSharp;", statements);

    [Theory]
    [InlineData("SFW001", "using var assembly = AssemblyDefinition.ReadAssembly(p); assembly.Write(p);")]
    [InlineData("SFW001!", "using var module = ModuleDefinition.ReadModule(p); module.Write(p, new WriterParameters { WriteSymbols = true });")]
    [InlineData("SFW003", "using var module = ModuleDefinition.ReadModule(p, new ReaderParameters { InMemory = true }); module.Write(p);")]
    [InlineData("SFW005", "using var module = ModuleDefinition.ReadModule(p); module.Write(q);")]
    [InlineData("", "using var module = ModuleDefinition.ReadModule(p); module.Write(new MemoryStream());")]
    public Task Cecil(string expected, string statements) => Check(expected, "using Mono.Cecil;", statements);

    [Theory]
    [InlineData("SFW001", "using var zip = new Zip.ZipFile(p); new Zip.FastZip().CreateZip(p, q, true, null);")]
    [InlineData("SFW005", "using var zip = Zip.ZipFile.Create(p); zip.BeginUpdate(); zip.Add(q); zip.CommitUpdate();")]
    [InlineData("SFW006", "using var zip = new Zip.ZipOutputStream(File.OpenWrite(p)); zip.PutNextEntry(new Zip.ZipEntry(q));")]
    [InlineData("SFW004", "using var from = new GZipInputStream(File.OpenRead(q)); using var to = File.Create(p); StreamUtils.Copy(from, to, new byte[4096]);")]
    [InlineData("SFW004", "using var from = File.OpenRead(q); using var to = File.Create(p); GZip.Decompress(from, to, false);")]
    [InlineData("", "using var zip = new Zip.ZipFile(p); zip.BeginUpdate(); zip.Add(q); zip.CommitUpdate();")]
    [InlineData("", "using var s = File.Open(p, FileMode.Open); using var zip = new Zip.ZipFile(s); zip.BeginUpdate(); zip.Add(q); zip.CommitUpdate();")]
    [InlineData("SFW005", "File.WriteAllBytes(p, Convert.FromBase64String(q)); new Zip.FastZip().ExtractZip(p, q, null);")]
    public Task SharpZipLib(string expected, string statements) =>
        Check(expected, "using ICSharpCode.SharpZipLib.Core; using ICSharpCode.SharpZipLib.GZip; using Zip = ICSharpCode.SharpZipLib.Zip;", statements);

    [Theory]
    [InlineData("SFW004", "using var from = archive.Entries.First().OpenEntryStream(); using var to = File.Create(p); from.CopyTo(to);")]
    [InlineData("SFW004", "using var from = await archive.Entries.First().OpenEntryStreamAsync(); using var to = File.Create(p); await from.CopyToAsync(to);")]
    [InlineData("SFW004", "using var to = File.Create(p); archive.Entries.First().WriteTo(to);")]
    [InlineData("SFW004", "using var from = archive.ExtractAllEntries().OpenEntryStream(); using var to = File.Create(p); from.CopyTo(to);")]
    [InlineData("SFW004", "using var to = File.Create(p); archive.ExtractAllEntries().WriteEntryTo(to);")]
    [InlineData("SFW004", "archive.ExtractAllEntries().WriteEntryTo(p);")]
    [InlineData("SFW004", "var reader = await ReaderFactory.OpenAsyncReader(Stream.Null); using var to = File.Create(p); await reader.WriteEntryToAsync(to);")]
    [InlineData("SFW004", "var reader = await ReaderFactory.OpenAsyncReader(Stream.Null); using var to = File.Create(p); (await reader.OpenEntryStreamAsync()).CopyTo(to);")]
    [InlineData("SFW004", "using var from = new Packing.Xz.XZStream(File.OpenRead(q)); using var to = File.Create(p); from.CopyTo(to);")]
    [InlineData("SFW004", "using var from = new Packing.ZStandard.DecompressionStream(File.OpenRead(q)); using var to = File.Create(p); from.CopyTo(to);")]
    [InlineData("SFW004", "using var from = new Packing.Deflate.GZipStream(File.OpenRead(q), Packing.CompressionMode.Decompress); using var to = File.Create(p); from.CopyTo(to);")]
    [InlineData("SFW005", "using var to = new Packing.Deflate.GZipStream(File.Create(p), Packing.CompressionMode.Compress); to.Write(Encoding.UTF8.GetBytes(q));")]
    [InlineData("SFW005", "var all = new MemoryStream(); archive.Entries.First().WriteTo(all); File.WriteAllBytes(p, all.ToArray());")]
    [InlineData("SFW005", "var all = new MemoryStream(); archive.ExtractAllEntries().WriteEntryTo(all); using var to = File.Create(p); all.WriteTo(to);")]
    [InlineData("", "archive.ExtractAllEntries().WriteEntryTo(Path.GetTempFileName());")]
    public Task SharpCompress(string expected, string statements) =>
        Check(expected, "using SharpCompress.Archives; using SharpCompress.Readers; using Packing = SharpCompress.Compressors;", "using var archive = ArchiveFactory.OpenArchive(Stream.Null); " + statements);

    [Theory]
    [InlineData("SFW004", "using var from = new DecompressionStream(File.OpenRead(q)); using var to = File.Create(p); from.CopyTo(to);")]
    [InlineData("SFW004", "using var from = LZ4Stream.Decode(File.OpenRead(q)); using var to = File.Create(p); from.CopyTo(to);")]
    [InlineData("SFW005", "using var from = File.OpenRead(q); using var file = File.Create(p); using var to = new CompressionStream(file); from.CopyTo(to);")]
    [InlineData("SFW005", "using var from = File.OpenRead(q); using var to = LZ4Stream.Encode(File.Create(p)); from.CopyTo(to);")]
    public Task ZstdAndLz4(string expected, string statements) => Check(expected, "using K4os.Compression.LZ4.Streams; using ZstdSharp;", statements);

    [Theory]
    [InlineData("SFW003", "using (var old = WordprocessingDocument.Open(p, false)) { q = old.MainDocumentPart.Document.InnerText; } using var made = WordprocessingDocument.Create(p, default); made.AddMainDocumentPart().AddHyperlinkRelationship(new Uri(q), true);")]
    [InlineData("SFW002", "using var made = SpreadsheetDocument.Create(p, default); using var old = SpreadsheetDocument.Open(p, false); made.AddPart(old.WorkbookPart);")]
    [InlineData("SFW012", "var made = PresentationDocument.Create(p, default); made.AddPresentationPart(); Console.Write(File.ReadAllBytes(p).Length);")]
    [InlineData("", "using var document = WordprocessingDocument.Open(p, true); document.MainDocumentPart.Document.Save();")]
    [InlineData("", "using var made = WordprocessingDocument.Create(new MemoryStream(), default); made.AddMainDocumentPart();")]
    public Task OpenXml(string expected, string statements) => Check(expected, "using DocumentFormat.OpenXml.Packaging;", statements);

    [Theory]
    [InlineData("SFW003!", "using var book = new XLWorkbook(p); book.AddWorksheet(q); book.SaveAs(p);")]
    [InlineData("SFW003!", "using IXLWorkbook book = new XLWorkbook(p); book.SaveAs(p);")]
    [InlineData("SFW005!", "using var book = new XLWorkbook(p); book.SaveAs(q);")]
    [InlineData("", "using var book = new XLWorkbook(p); book.SaveAs(new MemoryStream());")]
    public Task ClosedXml(string expected, string statements) => Check(expected, "using ClosedXML.Excel;", statements);

    [Theory]
    [InlineData("SFW014!", "await (Cli.Wrap(\"sort\").WithArguments([p]) | PipeTarget.ToFile(p)).ExecuteAsync();")]
    [InlineData("SFW014!", "await Cli.Wrap(\"sort\").WithArguments(p).WithStandardOutputPipe(PipeTarget.ToFile(p)).ExecuteAsync();")]
    [InlineData("SFW014", "await Cli.Wrap(\"sh\").WithArguments([\"-c\", $\"sort {p} > {p}\"]).ExecuteAsync();")]
    [InlineData("SFW004!", "await (Cli.Wrap(\"sort\").WithArguments([q]) | PipeTarget.ToFile(p)).ExecuteAsync();")]
    [InlineData("SFW004!", "await (PipeSource.FromFile(p) | Cli.Wrap(\"sort\") | PipeTarget.ToFile(p)).ExecuteAsync();")]
    [InlineData("SFW004", "using var w = new StreamWriter(p); w.Write((await Cli.Wrap(q).ExecuteBufferedAsync()).StandardOutput);")]
    [InlineData("SFW005", "File.WriteAllText(p, (await Cli.Wrap(q).ExecuteBufferedAsync()).StandardOutput);")]
    [InlineData("", "await Cli.Wrap(\"sh\").WithArguments([\"-c\", $\"sort {p} > {q}\"]).ExecuteAsync();")]
    [InlineData("", "using var staged = SafeFile.Stage(p); await (Cli.Wrap(\"sort\").WithArguments([p]) | PipeTarget.ToFile(staged.Path)).ExecuteAsync(); staged.Commit();")]
    [InlineData("", "var t = p + Guid.NewGuid(); await (Cli.Wrap(\"sort\").WithArguments([p]) | PipeTarget.ToFile(t)).ExecuteAsync(); SafeFile.Move(t, p, true);")]
    public Task CliWrap(string expected, string statements) => Check(expected, "using CliWrap; using CliWrap.Buffered;", statements);

    [Theory]
    [InlineData("SFW001", "using var map = MemoryMappedFile.CreateFromFile(p); File.WriteAllText(p, q);")]
    [InlineData("SFW005!", "using var map = MemoryMappedFile.CreateFromFile(p, FileMode.Create, null, 8); using var view = map.CreateViewAccessor(); view.Write(0, q.Length);")]
    [InlineData("", "using var map = MemoryMappedFile.CreateFromFile(p, FileMode.Open); using var view = map.CreateViewStream(); view.Write(Encoding.UTF8.GetBytes(q));")]
    [InlineData("SFW001", "using var csv = new Microsoft.VisualBasic.FileIO.TextFieldParser(p); File.WriteAllLines(p, csv.ReadFields());")]
    [InlineData("SFW005", "using var w = new System.Resources.ResourceWriter(p); w.AddResource(q, q);")]
    [InlineData("SFW006", "using var w = new StreamWriter(p, new FileStreamOptions { Mode = FileMode.OpenOrCreate, Access = FileAccess.Write }); w.Write(q);")]
    [InlineData("", "using var w = new StreamWriter(p, new FileStreamOptions { Mode = FileMode.Append, Access = FileAccess.Write }); w.Write(q);")]
    [InlineData("SFW006", "using var h = File.OpenHandle(p, FileMode.OpenOrCreate, FileAccess.Write); RandomAccess.Write(h, Encoding.UTF8.GetBytes(q), 0);")]
    [InlineData("SFW006", "using var s = new FileStream(File.OpenHandle(p, FileMode.Open, FileAccess.Write), FileAccess.Write); s.Write(Encoding.UTF8.GetBytes(q));")]
    [InlineData("SFW004", "using var tar = new System.Formats.Tar.TarReader(File.OpenRead(q)); using var to = File.Create(p); tar.GetNextEntry().DataStream.CopyTo(to);")]
    [InlineData("SFW004", "new WebClient().DownloadFile(q, p);")]
    [InlineData("SFW004!", "new WebClient().DownloadFileAsync(new Uri(q), p);")]
    [InlineData("", "foreach (var line in q.Split()) { SafeFile.UpdateText(p, text => text + line); }")]
    [InlineData("", "SafeFile.WriteText(p, writer => writer.Write(File.ReadAllText(p)));")]
    public Task ClassLibraryAndHelper(string expected, string statements) => Check(expected, "using System.IO.MemoryMappedFiles;", statements);

    internal static async Task Check(string expected, string usings, string statements)
    {
        var compilation = Snippet.Valid(Libraries.CompileWithAll(usings + Snippet.InClass($"async Task M(string p, string q) {{ {statements} }}")));
        var found = await Snippet.Analyze(compilation);
        var analysis = FileAnalysis.For(compilation, new AnalyzerOptions([]));
        var method = compilation.SyntaxTrees.First().GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>().Single();
        var findings = analysis.FindingsIn(method, default);
        string MarkOf(Diagnostic one) => IsNoFix(findings.Single(finding => finding.Site.Span == one.Location.SourceSpan)) ? "!" : "";
        Assert.Equal(expected, string.Join(" ", found.Select(one => one.Id + MarkOf(one))));
    }

    private static bool IsNoFix(Finding finding) =>
        !finding.Fixable || RepairTable.IsForbidden(finding.Event);
}
