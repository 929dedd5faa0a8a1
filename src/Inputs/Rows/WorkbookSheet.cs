using System.IO.Compression;
using System.Xml.Linq;

namespace GenBatch.Inputs.Rows;

/// <summary>A sheet that a workbook lists, and the part of the archive that holds its cells.</summary>
internal sealed record WorkbookSheet(string Name, bool IsHidden, ZipArchiveEntry Part)
{
    private const int LargestListBytes = 16 << 20;

    /// <summary>Whether its name says that it only describes the other sheets.</summary>
    public bool IsNotes =>
        Name.Replace(" ", "").ToLowerInvariant() is "readme" or "notes" or "about" or "cover" or "disclaimer";

    public static List<WorkbookSheet> All(ZipArchive zip)
    {
        var targets = Elements(zip, "xl/_rels/workbook.xml.rels", "Relationship")
            .ToDictionary(link => Attribute(link, "Id"), link => Attribute(link, "Target"));
        return
        [
            .. Elements(zip, "xl/workbook.xml", "sheet")
                .Select(sheet =>
                {
                    string target = targets[Attribute(sheet, "id")];
                    var part = Entry(zip, target.StartsWith('/') ? target[1..] : $"xl/{target}");
                    return new WorkbookSheet(
                        Attribute(sheet, "name"),
                        Attribute(sheet, "state") is "hidden" or "veryHidden",
                        part
                    );
                }),
        ];
    }

    private static IEnumerable<XElement> Elements(ZipArchive zip, string path, string name)
    {
        var entry = Entry(zip, path);
        if (entry.Length > LargestListBytes)
            throw new InvalidDataException("Its list of sheets is too large.");
        using var stream = entry.Open();
        using var xml = System.Xml.XmlReader.Create(stream);
        return XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name);
    }

    private static string Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value ?? "";

    private static ZipArchiveEntry Entry(ZipArchive zip, string path) =>
        zip.GetEntry(path)
        ?? zip.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)
        )
        ?? throw new InvalidDataException($"It has no {path}.");
}
