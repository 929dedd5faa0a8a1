using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace GenBatch.Engine;

/// <summary>One equally likely version of the study period.</summary>
/// <param name="Name">What results call it: a column's heading, or the year in which it starts.</param>
/// <param name="Mw">One value for each step. It must not change once it is in a <see cref="Series"/>.</param>
/// <param name="LeapDay">
/// In a year of 366 days, the day that is 29 February, from 0. The default suits a start on 1 January.
/// </param>
public sealed record WeatherYear(string Name, ReadOnlyMemory<double> Mw, int LeapDay = 59);

/// <summary>Power in consecutive steps of equal length, for one or more weather years.</summary>
public sealed class Series
{
    private string? hash;

    /// <summary>Makes a series without checking it; <c>Validation.Check</c> does that.</summary>
    /// <param name="years">The weather years, of one length but for leap days.</param>
    /// <param name="stepMinutes">The length of a step, which must divide a day.</param>
    public Series(IEnumerable<WeatherYear> years, int stepMinutes = 60)
    {
        Years = [.. years];
        StepMinutes = stepMinutes;
        HighestMw = double.NegativeInfinity;
        LowestMw = double.PositiveInfinity;
        double sumOfPeaksMw = 0;
        foreach (var year in Years)
        {
            double peakMw = double.NegativeInfinity;
            foreach (double mw in year.Mw.Span)
            {
                peakMw = Math.Max(peakMw, mw);
                LowestMw = Math.Min(LowestMw, mw);
            }
            HighestMw = Math.Max(HighestMw, peakMw);
            sumOfPeaksMw += peakMw;
            TotalSteps += year.Mw.Length;
        }
        MeanPeakMw = sumOfPeaksMw / Years.Count;
    }

    /// <summary>The weather years, which pair with those of other series by position.</summary>
    public IReadOnlyList<WeatherYear> Years { get; }

    /// <summary>The length of a step. Power is constant within one.</summary>
    public int StepMinutes { get; }

    /// <summary>The highest value in any weather year.</summary>
    public double HighestMw { get; }

    /// <summary>The mean of the weather years' highest values.</summary>
    public double MeanPeakMw { get; }

    /// <summary>The lowest value in any weather year.</summary>
    public double LowestMw { get; }

    /// <summary>The length of the period, averaged over weather years.</summary>
    public double Hours => TotalSteps * StepMinutes / (60.0 * Years.Count);

    /// <summary>The SHA-256 of <see cref="ToBytes"/>, in hexadecimal.</summary>
    public string Hash => hash ??= Convert.ToHexStringLower(SHA256.HashData(ToBytes()));

    internal long TotalSteps { get; }

    internal double StepHours => StepMinutes / 60.0;

    internal int StepsPerDay => 24 * 60 / StepMinutes;

    /// <summary>The number of weeks that the period touches; the last may be short.</summary>
    internal int Weeks => (Years[0].Mw.Length - 1) / (7 * StepsPerDay) + 1;

    /// <summary>A series with a single weather year.</summary>
    public static Series Of(IEnumerable<double> mw, int stepMinutes = 60) =>
        new([new WeatherYear("1", mw.ToArray())], stepMinutes);

    /// <summary>Reads what <see cref="ToBytes"/> wrote.</summary>
    /// <exception cref="EndOfStreamException">The bytes are cut short.</exception>
    public static Series FromBytes(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        int stepMinutes = reader.ReadInt32();
        int count = reader.ReadInt32();
        var years = new List<WeatherYear>();
        while (years.Count < count)
        {
            string name = reader.ReadString();
            int leapDay = reader.ReadInt32();
            int steps = reader.ReadInt32();
            if (steps < 0 || steps > bytes.Length / sizeof(double))
                throw new EndOfStreamException("The series is shorter than it claims to be.");
            var mw = new double[steps];
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(mw.AsSpan()));
            years.Add(new WeatherYear(name, mw, leapDay));
        }
        return new Series(years, stepMinutes);
    }

    /// <summary>The form in which a series is stored and sent. Databases hold it, so it never changes.</summary>
    public byte[] ToBytes()
    {
        var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(StepMinutes);
        writer.Write(Years.Count);
        foreach (var year in Years)
        {
            writer.Write(year.Name);
            writer.Write(year.LeapDay);
            writer.Write(year.Mw.Length);
            writer.Write(MemoryMarshal.AsBytes(year.Mw.Span));
        }
        return stream.ToArray();
    }
}
