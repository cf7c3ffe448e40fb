using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using SafeWrite.Analyzers.Catalog;
using SafeWrite.Analyzers.Flow;
using SafeWrite.Analyzers.Rules;
using SafeWrite.Analyzers.Tests.Manual;

namespace SafeWrite.Analyzers.Tests.Catalog;

/// <summary>
/// Runs each call on a real file <c>p</c>, and compares what it did, and whether its result holds the file open, with what the analysis says.
/// System.Drawing is missing because it runs only on Windows.
/// </summary>
public sealed class ObservedEffectTests : IDisposable
{
    private const string Usings = """
        using System.Formats.Tar; using System.IO.Abstractions; using System.IO.MemoryMappedFiles; using System.Resources;
        using ClosedXML.Excel; using CliWrap; using DocumentFormat.OpenXml.Packaging; using Mono.Cecil; using SixLabors.ImageSharp;
        using SharpCompress.Readers; using Zip = ICSharpCode.SharpZipLib.Zip;
        """;

    private const string Picture = "new Image<SixLabors.ImageSharp.PixelFormats.Rgba32>(2, 2)";
    private const string Module = "ModuleDefinition.CreateModule(\"m\", ModuleKind.Dll)";
    private const string EmptyFolder = "Directory.CreateDirectory(p + \".d\").FullName";

    // Each of these writes a file that a reader accepts.
    private const string Xml = "new XElement(\"a\").Save(p)";
    private const string Archive = $"ZipFile.CreateFromDirectory({EmptyFolder}, p)";
    private const string Assembly = $"{Module}.Write(p)";
    private const string Workbook = "var book = new XLWorkbook(); book.AddWorksheet(); book.SaveAs(p)";
    private const string Document = "using var made = WordprocessingDocument.Create(p, default); made.AddMainDocumentPart().Document = new()";
    private const string Slides = "using var made = PresentationDocument.Create(p, default); made.AddPresentationPart().Presentation = new()";

    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    /// <summary>ClosedXML refuses other extensions.</summary>
    private string Target => Path.Combine(folder, "data.xlsx");

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData("File.WriteAllText(p, \"x\")")]
    [InlineData("File.AppendAllBytes(p, new byte[1])")]
    [InlineData("return File.Create(p)")]
    [InlineData("return File.OpenWrite(p)")]
    [InlineData("return File.AppendText(p)")]
    [InlineData("return File.Open(p, FileMode.Truncate)")]
    [InlineData("return File.OpenHandle(p)")]
    [InlineData("return File.OpenHandle(p, FileMode.Create, FileAccess.Write)")]
    [InlineData("return new FileInfo(p).CreateText()")]
    [InlineData("return new FileInfo(p).OpenWrite()")]
    [InlineData("return new FileInfo(p).Open(FileMode.Append)")]
    [InlineData("return new FileStream(p, FileMode.Open)")]
    [InlineData("return new FileStream(p, FileMode.OpenOrCreate, FileAccess.Read)")]
    [InlineData("return new FileStream(p, FileMode.CreateNew)")]
    [InlineData("return new FileStream(p, new FileStreamOptions())")]
    [InlineData("return new FileStream(p, new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write })")]
    [InlineData("return new StreamReader(p)")]
    [InlineData("return new StreamWriter(p)")]
    [InlineData("return new StreamWriter(p, append: true)")]
    [InlineData("return new StreamWriter(p, new FileStreamOptions { Mode = FileMode.Append, Access = FileAccess.Write })")]
    [InlineData("return new StreamWriter(p, new FileStreamOptions { Mode = FileMode.OpenOrCreate, Access = FileAccess.Write })")]
    [InlineData("return MemoryMappedFile.CreateFromFile(p)")]
    [InlineData("return MemoryMappedFile.CreateFromFile(p, FileMode.Create, null, 8)")]
    [InlineData("return MemoryMappedFile.CreateFromFile(p, FileMode.CreateNew, null, 8)")]
    [InlineData("return new ResourceWriter(p)")]
    [InlineData("return new System.Net.Mail.Attachment(p)")]
    [InlineData("return new Microsoft.VisualBasic.FileIO.TextFieldParser(p)")]
    [InlineData("Microsoft.VisualBasic.FileIO.FileSystem.WriteAllText(p, \"x\", append: false)")]
    [InlineData("Microsoft.VisualBasic.FileIO.FileSystem.WriteAllBytes(p, new byte[1], append: true)")]
    [InlineData("return Microsoft.VisualBasic.FileIO.FileSystem.OpenTextFileWriter(p, append: false)")]
    [InlineData("return XmlWriter.Create(p)")]
    [InlineData("return new XmlTextWriter(p, null)")]
    [InlineData(Xml)]
    [InlineData("var xml = new XmlDocument(); xml.LoadXml(\"<a/>\"); xml.Save(p)")]
    [InlineData("new System.Data.DataSet().WriteXml(p)")]
    [InlineData(Archive)]
    [InlineData("return ZipFile.Open(p, ZipArchiveMode.Create)")]
    [InlineData($"TarFile.CreateFromDirectory({EmptyFolder}, p, false)")]
    [InlineData("new PaxTarEntry(TarEntryType.RegularFile, \"a\").ExtractToFile(p, overwrite: true)")]
    [InlineData("new PaxTarEntry(TarEntryType.RegularFile, \"a\").ExtractToFile(p, overwrite: false)")]
    [InlineData("File.WriteAllText(p + \".in\", \"x\"); new WebClient().DownloadFile(new Uri(p + \".in\"), p)")]
    [InlineData("new FileSystem().File.WriteAllText(p, \"x\")")]
    [InlineData("return new FileSystem().FileInfo.New(p).OpenWrite()")]
    [InlineData("return new FileSystem().FileStream.New(p, FileMode.Append)")]
    [InlineData($"{Picture}.Save(p, new SixLabors.ImageSharp.Formats.Png.PngEncoder())")]
    [InlineData($"{Picture}.SaveAsJpegAsync(p).Wait()")]
    [InlineData(Assembly)]
    [InlineData("return Zip.ZipFile.Create(p)")]
    [InlineData($"new Zip.FastZip().CreateZip(p, {EmptyFolder}, true, null)")]
    [InlineData($"File.WriteAllText({EmptyFolder} + \"/a\", \"x\"); ZipFile.CreateFromDirectory(p + \".d\", p + \".zip\"); "
        + "using var reader = ReaderFactory.OpenReader(p + \".zip\"); reader.MoveToNextEntry(); reader.WriteEntryTo(p)")]
    [InlineData("return WordprocessingDocument.Create(p, default)")]
    [InlineData("return SpreadsheetDocument.Create(p, default)")]
    [InlineData("return PresentationDocument.Create(p, default)")]
    [InlineData("PipeTarget.ToFile(p).CopyFromAsync(new MemoryStream()).Wait()")]
    [InlineData("PipeSource.FromFile(p).CopyToAsync(Stream.Null).Wait()")]
    public void A_call_does_to_any_file_what_the_analysis_says(string call)
    {
        File.WriteAllText(Target, new string('o', 50_000));
        Compare(call);
    }

    [Theory]
    [InlineData(Xml, "return XmlReader.Create(p)")]
    [InlineData(Xml, "var reader = new XmlTextReader(p); reader.Read(); return reader")]
    [InlineData(Xml, "return XDocument.Load(p)")]
    [InlineData(Xml, "return new System.Xml.XPath.XPathDocument(p)")]
    [InlineData("using var made = new ResourceWriter(p)", "return new ResourceReader(p)")]
    [InlineData(Archive, "return ZipFile.OpenRead(p)")]
    [InlineData(Archive, "return new Zip.ZipFile(p)")]
    [InlineData($"{Picture}.SaveAsPng(p)", "return Image.Load(p)")]
    [InlineData(Assembly, "return AssemblyDefinition.ReadAssembly(p)")]
    [InlineData(Assembly, "return ModuleDefinition.ReadModule(p)")]
    [InlineData(Assembly, "return ModuleDefinition.ReadModule(p, new ReaderParameters { InMemory = true })")]
    [InlineData(Document, "return WordprocessingDocument.Open(p, false)")]
    [InlineData(Slides, "return PresentationDocument.Open(p, false)")]
    [InlineData(Workbook, "return SpreadsheetDocument.Open(p, false)")]
    [InlineData(Workbook, "return new XLWorkbook(p)")]
    [InlineData(Workbook, "var book = new XLWorkbook(); book.AddWorksheet(\"other\"); book.SaveAs(p)")]
    public void A_call_does_to_a_file_of_its_format_what_the_analysis_says(string make, string call)
    {
        Compile(make).Run(Target);
        Compare(call);
    }

    private static CSharpCompilation Compile(string statements) => Libraries.Compile(Usings + Snippet.InClass($"static object M(string p) {{ {statements}; return null; }}"));

    private void Compare(string call)
    {
        var compilation = Compile(call);
        var project = FileAnalysis.For(compilation, new AnalyzerOptions([])).Project;
        var method = compilation.SyntaxTrees.First().GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>().Single();
        var said = project.FlowOf(project.BodyOf(method, default), default)!.Events.Last(happened => happened.Entry?.IsOnPath == true);

        Assert.Equal((said.Effect, said.Opens && said.Effect != Effect.Create), Observe(compilation));
    }

    private (Effect Effect, bool IsHeld) Observe(Compilation call)
    {
        var old = File.ReadAllBytes(Target);
        bool isHeld;
        try
        {
            using var result = call.Run(Target) as IDisposable;
            isHeld = Record.Exception(() => File.Open(Target, FileMode.Open, FileAccess.Read, FileShare.None).Dispose()) is IOException;
            (result as TextWriter)?.Write('x');
            if (result is Stream { CanWrite: true } stream)
            {
                stream.WriteByte(1);
            }
        }
        catch (IOException) when (File.ReadAllBytes(Target).SequenceEqual(old))
        {
            return (Effect.Create, false);
        }

        var now = File.ReadAllBytes(Target);
        var effect = now.SequenceEqual(old) ? Effect.Read : now.StartsWith(old) ? Effect.Append : now.Length == old.Length && now.EndsWith(old.AsSpan(8)) ? Effect.OpenWithoutTruncating : Effect.Truncate;
        return (effect, isHeld);
    }
}
