using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Pras;

/// <summary>The rules for a PRAS file's tables: names, regions, and which lines belong to which interface.</summary>
internal sealed class PrasLayoutRules(PrasSystem system, Findings findings)
{
    private readonly HashSet<string> regions = [];

    public void Check()
    {
        foreach (var region in system.In(PrasGroup.Regions))
        {
            if (!regions.Add(region.Name))
                Fail(region, "is listed twice");
        }
        if (regions.Count == 0)
            throw findings.Fatal(0, $"regions/{PrasGroup.Table} is empty; a system needs a region");
        foreach (var member in system.Members)
            CheckMember(member);
        findings.StopIfFailed();

        HashSet<(string, string)> joined = [];
        foreach (var link in system.In(PrasGroup.Interfaces))
        {
            if (!joined.Add((link.Region, link.RegionTo)) || !joined.Add((link.RegionTo, link.Region)))
                Fail(link, "is between the same regions as another");
        }
        foreach (var line in system.In(PrasGroup.Lines).Where(line => !joined.Contains((line.Region, line.RegionTo))))
            Fail(line, $"joins {Findings.List([line.Region, line.RegionTo])}, which no interface does");
    }

    private void CheckMember(PrasMember member)
    {
        if (string.IsNullOrWhiteSpace(member.Name))
            Fail(member, "is an empty name");
        foreach (
            string column in member.Group.Columns.Where(name => name.StartsWith("region", StringComparison.Ordinal))
        )
        {
            string region = member.Cell(column);
            if (!regions.Contains(region))
            {
                Fail(
                    member,
                    $"has the unknown {column} {Findings.Quote(region)}; the regions are {Findings.List(regions)}"
                );
            }
        }
        if (member.RegionTo.Length > 0 && member.Region == member.RegionTo)
            Fail(member, $"runs from {Findings.Quote(member.Region)} to itself");
    }

    private void Fail(PrasMember member, string fault) =>
        findings.Error(0, $"{member.Group.Name}/{PrasGroup.Table}: {Findings.Quote(member.Name)} {fault}");
}
