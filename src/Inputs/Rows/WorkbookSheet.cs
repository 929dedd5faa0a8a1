using System.IO.Compression;
using System.Xml;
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
        var links = Elements(zip, "xl/_rels/workbook.xml.rels", "Relationship");
        var targetsById = links.ToDictionary(link => Attribute(link, "Id"), link => Attribute(link, "Target"));
        var sheets = new List<WorkbookSheet>();
        foreach (var sheet in Elements(zip, "xl/workbook.xml", "sheet"))
        {
            string target = targetsById[Attribute(sheet, "id")];
            string path = target.StartsWith('/') ? target[1..] : $"xl/{target}";
            bool isHidden = Attribute(sheet, "state") is "hidden" or "veryHidden";
            sheets.Add(new WorkbookSheet(Attribute(sheet, "name"), isHidden, Entry(zip, path)));
        }
        return sheets;
    }

    private static IEnumerable<XElement> Elements(ZipArchive zip, string path, string name)
    {
        var entry = Entry(zip, path);
        if (entry.Length > LargestListBytes)
            throw new InvalidDataException("Its list of sheets is too large.");
        using var stream = entry.Open();
        using var xml = XmlReader.Create(stream);
        return XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name);
    }

    private static string Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value ?? "";

    /// <summary>Some programs write the paths with backslashes, or in another letter case.</summary>
    private static ZipArchiveEntry Entry(ZipArchive zip, string path)
    {
        bool IsAtPath(ZipArchiveEntry entry) =>
            entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase);

        var found = zip.GetEntry(path) ?? zip.Entries.FirstOrDefault(IsAtPath);
        return found ?? throw new InvalidDataException($"It has no {path}.");
    }
}
