using SafeWrite.Analyzers.Tests.Configuration;
using static SafeWrite.Analyzers.Tests.Catalog.LibraryTests;

namespace SafeWrite.Analyzers.Tests.Catalog;

/// <summary>Libraries of documents and downloads. The cases read as those of <see cref="LibraryTests"/> do.</summary>
public class DocumentTests
{
    [Theory]
    [InlineData("SFW003!", "var project = new Project(p); project.SetProperty(q, q); project.Save();")]
    [InlineData("SFW003!", "var project = new ProjectCollection().LoadProject(p); project.Xml.Save();")]
    [InlineData("SFW003!", "var root = Microsoft.Build.Construction.ProjectRootElement.Open(p); root.Save(root.FullPath);")]
    [InlineData("SFW005!", "new Project(p).Save(q);")]
    [InlineData("", "new Project(p).Save(new StringWriter());")]
    [InlineData("SFW003!", "using var song = TagLib.File.Create(p); song.Tag.Title = q; song.Save();")]
    [InlineData("", "var draft = Path.GetTempFileName(); File.Copy(p, draft, true); using (var song = TagLib.File.Create(draft)) { song.Save(); } SafeFile.Move(draft, p, true);")]
    [InlineData("SFW003!", "using var book = new ClosedXML.Excel.XLWorkbook(p); book.Save();")]
    [InlineData("SFW003!", "using var book = new OfficeOpenXml.ExcelPackage(new FileInfo(p)); book.Save();")]
    [InlineData("", "using var book = new OfficeOpenXml.ExcelPackage(new MemoryStream()); book.Save();")]
    public Task A_document_is_saved_to_the_path_that_it_remembers(string expected, string statements) =>
        Check(expected, "using Microsoft.Build.Evaluation;", statements);

    [Fact]
    public async Task A_document_in_a_field_remembers_its_path_too() =>
        Assert.Equal("SFW003", (await Snippet.Analyze(Snippet.Valid(Libraries.CompileWithAll("""
            class Song
            {
                readonly TagLib.File file;
                public Song(string path) { file = TagLib.File.Create(path); }
                public void Rename(string title) { file.Tag.Title = title; file.Save(); }
            }
            """)))).Ids());

    [Theory]
    [InlineData("SFW003", "Sheet.Load(p).Save(q);")]
    [InlineData("", "new Sheet().Save(q);")]
    public async Task A_user_can_say_that_a_document_remembers_its_path(string expected, string statements) =>
        Assert.Equal(expected, (await Vendor.Analyze(
            Setup.Catalog("Acme.Sheet.Load read file\nAcme.Sheet.Load stands-for file\nAcme.Sheet.Save truncate \"{this}\""), statements)).Ids());

    [Theory]
    [InlineData("SFW003!", "var old = files.GetFile(p).ReadLines(Encoding.UTF8); using var w = new StreamWriter(files.GetFile(new FilePath(p)).OpenWrite()); w.Write(old.First());")]
    [InlineData("SFW001!", "var file = files.GetFile(p); using var r = file.OpenRead(); using var w = file.Open(FileMode.Create); r.CopyTo(w);")]
    [InlineData("SFW009!", "files.GetFile(p).Delete(); files.GetFile(q).Move(p);")]
    [InlineData("", "using var w = files.GetFile(p).Open(FileMode.Append); w.WriteByte(1);")]
    public Task Cake(string expected, string statements) => Check(expected, "using Cake.Core.IO;", "IFileSystem files = new FileSystem(); " + statements);

    [Theory]
    [InlineData("SFW003", "var ini = new IniParser.FileIniDataParser(); ini.WriteFile(p, ini.ReadFile(p));")]
    [InlineData("SFW003", "File.WriteAllText(p, Tomlet.TomlParser.ParseFile(p).SerializedValue);")]
    [InlineData("SFW003", "var page = new HtmlAgilityPack.HtmlDocument(); page.Load(p); page.Save(p);")]
    [InlineData("SFW003", "PdfSharp.Pdf.IO.PdfReader.Open(p).Save(p);")]
    [InlineData("SFW003", "await MimeKit.MimeMessage.Load(p).WriteToAsync(p);")]
    [InlineData("SFW001", "using var wave = new NAudio.Wave.WaveFileReader(p); NAudio.Wave.WaveFileWriter.CreateWaveFile(p, wave);")]
    [InlineData("SFW003!", "ImageMagick.IMagickImage image = null; image.Read(p); image.Write(p);")]
    [InlineData("SFW006", "using var to = File.OpenWrite(p); SkiaSharp.SKImage.FromEncodedData(q).Encode().SaveTo(to);")]
    [InlineData("", "var page = new HtmlAgilityPack.HtmlDocument(); page.Load(p); page.Save(new StringWriter());")]
    public Task Formats(string expected, string statements) => Check(expected, "", statements);

    [Theory]
    [InlineData("SFW004", "await new Amazon.S3.Model.GetObjectResponse().WriteResponseStreamToFileAsync(p, false, default);")]
    [InlineData("", "await new Amazon.S3.Model.GetObjectResponse().WriteResponseStreamToFileAsync(p, true, default);")]
    [InlineData("SFW004", "using var to = File.Create(p); new Amazon.S3.Model.GetObjectResponse().ResponseStream.CopyTo(to);")]
    [InlineData("SFW004", "using var to = File.Create(p); new Renci.SshNet.SftpClient(q, q, q).DownloadFile(q, to);")]
    [InlineData("SFW004", "new Renci.SshNet.ScpClient(q, q, q).Download(q, new FileInfo(p));")]
    [InlineData("SFW004!", "new FluentFTP.FtpClient().DownloadFile(p, q);")]
    [InlineData("", "new FluentFTP.FtpClient().DownloadFile(p, q, FluentFTP.FtpLocalExists.Resume);")]
    public Task Downloads(string expected, string statements) => Check(expected, "", statements);
}
