using System.Globalization;
using System.Text;
using GenBatch.Inputs.Hdf5;
using PureHDF;
using PureHDF.Filters;
using PureHDF.Selections;

namespace GenBatch.Inputs.Pras;

/// <summary>Writes a PRAS file as PRAS itself does: whole numbers, text of fixed length, and gzip chunks.</summary>
public static class PrasWriter
{
    private const int LeastTextBytes = 64;
    private const int ChunkValues = 1 << 17;

    // PureHDF writes the index of a dataset's chunks in one page.
    private const int MostChunks = 1000;

    /// <param name="inKw">Whether it is rounded to whole kW and kWh, rather than MW and MWh.</param>
    /// <param name="output">It must be able to seek.</param>
    public static void Write(PrasSystem system, bool inKw, Stream output)
    {
        bool hasInitial = NeedsVersion9(system);
        var file = new H5File { Attributes = AttributesOf(system, inKw, hasInitial) };
        var matrices = new List<Action<H5NativeWriter>>();
        foreach (var members in system.Members.GroupBy(member => member.Group))
        {
            var group = new H5Group { [PrasGroup.Table] = TableOf(members.Key, [.. members]) };
            file[members.Key.Name] = group;
            foreach (var dataset in members.Key.Datasets.Where(dataset => hasInitial || !dataset.IsInitial))
            {
                StepColumn[] columns = [.. members.Select(member => member[dataset])];
                double scale = inKw && dataset.Measure != PrasMeasure.Steps ? 1000 : 1;
                if (dataset.IsInitial)
                    group[dataset.Name] = Array.ConvertAll(columns, column => column[0]);
                else if (dataset.IsWhole)
                    group[dataset.Name] = Matrix(columns, system.Steps, value => Whole(value * scale), matrices);
                else
                    group[dataset.Name] = Matrix(columns, system.Steps, value => value, matrices);
            }
        }
        int textBytes = Math.Max(LeastTextBytes, 1 + system.Members.Max(LongestTextOf));
        var options = new H5WriteOptions(
            PreferCompactDatasetLayout: false,
            PropertyNameMapper: property => System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name),
            PropertyStringLengthMapper: _ => textBytes
        );
        using var writer = file.BeginWrite(output, options);
        matrices.ForEach(write => write(writer));
    }

    /// <summary>Whether anything starts charged or owed, which earlier versions cannot say.</summary>
    public static bool NeedsVersion9(PrasSystem system) =>
        system.Members.Any(member => member.Group.Datasets.Any(one => one.IsInitial && member[one].Highest > 0));

    private static Dictionary<string, object> AttributesOf(PrasSystem system, bool inKw, bool hasInitial)
    {
        bool isInHours = system.StepMinutes % 60 == 0;
        return new()
        {
            ["pras_dataversion"] = hasInitial ? "v0.9.0" : "v0.8.0",
            ["start_timestamp"] = system.Start.ToString("s", CultureInfo.InvariantCulture) + "+00:00",
            ["timestep_count"] = (long)system.Steps,
            ["timestep_length"] = (long)(isInHours ? system.StepMinutes / 60 : system.StepMinutes),
            ["timestep_unit"] = isInHours ? "h" : "min",
            ["power_unit"] = inKw ? "kW" : "MW",
            ["energy_unit"] = inKw ? "kWh" : "MWh",
        };
    }

    private static long Whole(double value) =>
        (long)(double.IsInfinity(value) ? PrasSystem.NoLimit : Math.Round(value));

    private static int LongestTextOf(PrasMember member) =>
        member.Group.Columns.Max(column => Encoding.UTF8.GetByteCount(member.Cell(column)));

    private static object TableOf(PrasGroup group, PrasMember[] members)
    {
        if (group == PrasGroup.Regions)
            return Array.ConvertAll(members, one => new RegionRow(one.Name));
        if (group == PrasGroup.Interfaces)
            return Array.ConvertAll(members, one => new InterfaceRow(one.Region, one.RegionTo));
        if (group == PrasGroup.Lines)
            return Array.ConvertAll(members, one => new LineRow(one.Name, one.Category, one.Region, one.RegionTo));
        return Array.ConvertAll(members, one => new AssetRow(one.Name, one.Category, one.Region));
    }

    /// <summary>Declares a matrix, and adds the work of writing it one chunk at a time.</summary>
    private static H5Dataset<T[]> Matrix<T>(
        StepColumn[] columns,
        int steps,
        Func<double, T> convert,
        List<Action<H5NativeWriter>> work
    )
    {
        int width = columns.Length;
        int height = Math.Min(steps, Math.Max(ChunkValues / width, steps / MostChunks + 1));
        var dataset = new H5Dataset<T[]>(
            [(ulong)steps, (ulong)width],
            [(uint)height, (uint)width],
            new(Filters: [DeflateFilter.Id])
        );
        work.Add(writer =>
        {
            for (int first = 0; first < steps; first += height)
            {
                int rows = Math.Min(height, steps - first);
                var block = new T[rows * width];
                for (int i = 0; i < block.Length; i++)
                    block[i] = convert(columns[i % width][first + i / width]);
                var place = new HyperslabSelection(2, [(ulong)first, 0], [(ulong)rows, (ulong)width]);
                writer.Write(dataset, block, fileSelection: place);
            }
        });
        return dataset;
    }

    private sealed record RegionRow(string Name);

    private sealed record AssetRow(string Name, string Category, string Region);

    private sealed record InterfaceRow(string RegionFrom, string RegionTo);

    private sealed record LineRow(string Name, string Category, string RegionFrom, string RegionTo);
}
