using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Hdf5;
using GenBatch.Inputs.Text;

namespace GenBatch.Inputs.Pras;

/// <summary>Reads a PRAS file. Every size is checked against the limits before any number is inflated.</summary>
public sealed class PrasReader
{
    private const long MostFileBytes = 8L << 30;

    private readonly HdfFile file;
    private readonly Findings findings;
    private readonly PrasHeader header;

    private PrasReader(HdfFile file, Findings findings)
    {
        this.file = file;
        this.findings = findings;
        header = new PrasHeader(file);
    }

    /// <param name="namedAt">Where a fault in the path is reported.</param>
    /// <returns>Null, with the reasons reported, if the file is unsound.</returns>
    public static PrasSystem? Read(string path, Location namedAt, Problems problems) =>
        Findings.Gather(path, problems, findings =>
        {
            using var stream = InputFile.Open(path, namedAt, MostFileBytes, findings);
            using var file = new HdfFile(stream, findings);
            return new PrasReader(file, findings).ReadSystem();
        });

    private static PrasMember MemberOf(PrasGroup group, string[] row)
    {
        var cells = group.Columns.Zip(row).ToDictionary();
        string region = cells.GetValueOrDefault("region") ?? cells.GetValueOrDefault("region_from", "");
        string regionTo = cells.GetValueOrDefault("region_to", "");
        return new PrasMember(group, cells.GetValueOrDefault("name", $"{region} to {regionTo}"))
        {
            Category = cells.GetValueOrDefault("category", ""),
            Region = region,
            RegionTo = regionTo,
        };
    }

    private PrasSystem ReadSystem()
    {
        var tables = GroupsInFile().ToDictionary(group => group, ReadMembers);
        var system = new PrasSystem(
            header.Start,
            header.Steps,
            header.StepMinutes,
            [.. tables.Values.SelectMany(members => members)]
        );
        new PrasLayoutRules(system, findings).Check();
        findings.StopIfFailed();

        var sources = tables.SelectMany(table => SourcesOf(table.Key, table.Value)).ToList();
        CheckTotalSize(sources);
        foreach (var (dataset, stored, members) in sources)
        {
            var columns = stored.ReadColumns();
            foreach (var (index, member) in members.Index())
                member[dataset] = dataset.IsInitial ? columns[0][index] : columns[index];
        }
        file.CheckLength();
        PrasValueRules.Check(system, findings);
        foreach (var (dataset, _, members) in sources)
            Array.ForEach(members, member => member[dataset] = header.Converted(member[dataset], dataset.Measure));
        return system;
    }

    private List<PrasGroup> GroupsInFile()
    {
        var names = file.NamesIn("");
        WarnOfUnknown("", names, [.. PrasGroup.All.Select(group => group.Name)]);
        var groups = PrasGroup.All.Where(group => group == PrasGroup.Regions || names.Contains(group.Name)).ToList();
        if (!groups.Contains(PrasGroup.Generators) && !groups.Contains(PrasGroup.GeneratorStorages))
            throw file.Fatal("generators and generatorstorages are both missing; a system needs one of them");
        if (groups.Contains(PrasGroup.Interfaces) != groups.Contains(PrasGroup.Lines))
            throw file.Fatal("it has only one of interfaces and lines; it needs both or neither");
        if (header.Version.Minor < 8 && groups.Remove(PrasGroup.DemandResponses))
            WarnOfLater(PrasGroup.DemandResponses.Name, "v0.8.0");
        return groups;
    }

    private PrasMember[] ReadMembers(PrasGroup group)
    {
        var table = file.Dataset(group.Name, PrasGroup.Table);
        if (table.Shape is not ([_] or [_, 1]))
        {
            throw file.Fatal(
                $"{table.Path} has the shape {table.ShapeText}; it must be a table with a row for each member"
            );
        }
        int most = group == PrasGroup.Regions ? Limits.Areas : Limits.Machines;
        if (table.Shape[0] > (ulong)most)
            throw file.Fatal($"{table.Path} has {table.Shape[0]:N0} rows; the limit is {most:N0}");
        return Array.ConvertAll(table.ReadTable([.. group.Columns]), row => MemberOf(group, row));
    }

    private IEnumerable<Source> SourcesOf(PrasGroup group, PrasMember[] members)
    {
        if (members.Length == 0)
            yield break;
        var names = file.NamesIn(group.Name);
        WarnOfUnknown($"{group.Name}/", names, [PrasGroup.Table, .. group.Datasets.Select(dataset => dataset.Name)]);
        foreach (var dataset in group.Datasets.Where(one => one.Default is null || names.Contains(one.Name)))
        {
            if (dataset.IsInitial && header.Version.Minor < 9)
            {
                WarnOfLater($"{group.Name}/{dataset.Name}", "v0.9.0");
                continue;
            }
            var stored = file.Dataset(group.Name, dataset.Name);
            CheckShape(stored, dataset, (ulong)members.Length);
            yield return new Source(dataset, stored, members);
        }
    }

    private void CheckShape(HdfDataset stored, PrasDataset dataset, ulong members)
    {
        ulong[] shape = dataset.IsInitial ? [members] : [(ulong)header.Steps, members];
        if (stored.Shape.SequenceEqual(shape))
            return;
        string meaning = $"{(dataset.IsInitial ? "" : "timestep_count by ")}the rows of {PrasGroup.Table}";
        throw file.Fatal(
            $"{stored.Path} has the shape {stored.ShapeText}; "
                + $"it must be [{string.Join(", ", shape)}], which is {meaning}"
        );
    }

    private void CheckTotalSize(List<Source> sources)
    {
        long values = 0;
        foreach (var (dataset, stored, members) in sources)
        {
            values += (dataset.IsInitial ? 1L : header.Steps) * members.Length;
            if (values <= PrasSystem.MostValues)
                continue;
            throw file.Fatal(
                $"{stored.Path}, of shape {stored.ShapeText}, takes the file past the limit of "
                    + $"{PrasSystem.MostValues:N0} numbers (4 GB) once inflated"
            );
        }
    }

    private void WarnOfUnknown(string prefix, List<string> names, string[] known)
    {
        foreach (string name in names.Except(known))
        {
            string guess = Spelling.Guess(name, known.Except(names)) is { } meant ? $"; did you mean {meant}?" : "";
            findings.WarnOfRow(
                0,
                $"{Findings.Quote(prefix + name)} is no part of PRAS's format, and is left out{guess}"
            );
        }
    }

    private void WarnOfLater(string path, string version) =>
        findings.Warn(
            0,
            $"{path} is left out, as PRAS leaves it out of a v{header.Version} file; "
                + $"it needs pras_dataversion {version}"
        );

    private sealed record Source(PrasDataset Dataset, HdfDataset Stored, PrasMember[] Members);
}
