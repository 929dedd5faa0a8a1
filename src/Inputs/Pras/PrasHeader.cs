using System.Globalization;
using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Hdf5;

namespace GenBatch.Inputs.Pras;

/// <summary>The attributes at the root of a PRAS file: its version, its steps and its units.</summary>
internal sealed class PrasHeader
{
    private const int MinutesPerDay = 24 * 60;

    private static readonly (string Name, double Size)[] TimeUnits =
    [
        ("sec", 1),
        ("min", 60),
        ("h", 3600),
        ("d", 86400),
    ];
    private static readonly (string Name, double Size)[] PowerUnits =
    [
        ("kW", 1),
        ("MW", 1e3),
        ("GW", 1e6),
        ("TW", 1e9),
    ];

    private readonly HdfFile file;
    private readonly double kw;
    private readonly double kwh;

    public PrasHeader(HdfFile file)
    {
        this.file = file;
        Version = ReadVersion();
        Start = ReadStart();
        Steps = Whole("timestep_count", Limits.StepsPerWeatherYear);
        StepMinutes = ReadStepMinutes();
        kw = SizeOf("power_unit", PowerUnits);
        kwh = SizeOf("energy_unit", Array.ConvertAll(PowerUnits, unit => ($"{unit.Name}h", unit.Size)));
    }

    public Version Version { get; }

    public DateTime Start { get; }

    public int Steps { get; }

    public int StepMinutes { get; }

    /// <summary>A column in MW or MWh, with infinity where a capacity has no limit.</summary>
    public StepColumn Converted(StepColumn column, PrasMeasure measure)
    {
        if (measure is not (PrasMeasure.Load or PrasMeasure.Power or PrasMeasure.Energy))
            return column;
        if (measure != PrasMeasure.Load && column.Highest >= PrasSystem.NoLimit)
            column = column.Map(value => value == PrasSystem.NoLimit ? double.PositiveInfinity : value);
        double size = measure == PrasMeasure.Energy ? kwh : kw;
        return size == 1e3 ? column : column.Map(value => value * size / 1e3);
    }

    private Version ReadVersion()
    {
        const string Name = "pras_dataversion";
        string text = file.Attribute(Name)
            ?? throw file.Fatal($"the attribute {Name} is missing, so this is no PRAS system");
        bool isVersion = Version.TryParse(text.TrimStart('v'), out var version) && text.StartsWith('v');
        if (isVersion && version is { Major: 0, Minor: >= 5 and <= 9 })
            return version;
        throw file.Fatal($"{Name} is {Findings.Quote(text)}; the versions that can be read are v0.5.0 to v0.9");
    }

    private DateTime ReadStart()
    {
        const string Name = "start_timestamp";
        string text = Required(Name);
        bool startsWithYear = text is [_, _, _, _, '-', ..];
        var culture = CultureInfo.InvariantCulture;
        if (startsWithYear && DateTimeOffset.TryParse(text, culture, DateTimeStyles.AssumeUniversal, out var start))
            return start.DateTime;
        throw file.Fatal($"{Name} is {Findings.Quote(text)}; it must be a time such as 2025-01-07T00:00:00+11:00");
    }

    private int ReadStepMinutes()
    {
        double minutes = Whole("timestep_length", int.MaxValue) * SizeOf("timestep_unit", TimeUnits) / 60;
        if (double.IsInteger(minutes) && MinutesPerDay % minutes == 0)
            return (int)minutes;
        throw file.Fatal(
            $"timestep_length and timestep_unit make a step of {minutes:#,0.##} minutes; "
                + "it must be whole minutes and divide a day, as 5, 15, 30 and 60 do"
        );
    }

    private string Required(string name) =>
        file.Attribute(name) ?? throw file.Fatal($"the attribute {name} is missing");

    private int Whole(string name, int most)
    {
        string text = Required(name);
        if (int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= most)
            return number;
        throw file.Fatal(
            $"{name} is {Findings.Quote(text)}; it must be a whole number from 1 to the limit of {most:N0}"
        );
    }

    private double SizeOf(string name, (string Name, double Size)[] units)
    {
        string text = Required(name);
        int index = Array.FindIndex(units, unit => unit.Name == text);
        if (index >= 0)
            return units[index].Size;
        string choices = string.Join(", ", units.Select(unit => unit.Name));
        throw file.Fatal($"{name} is {Findings.Quote(text)}; it must be one of {choices}");
    }
}
