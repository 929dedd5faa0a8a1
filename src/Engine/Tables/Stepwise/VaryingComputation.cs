using System.Runtime.InteropServices;
using GenBatch.Engine.Demand;
using GenBatch.Engine.Methods;
using GenBatch.Engine.Results;

namespace GenBatch.Engine.Tables;

/// <summary>
/// Convolution for a fleet that differs between steps. A part is some weather years, or else every so-many-th week of
/// one, so that each part has its share of the risky season.
/// </summary>
internal sealed class VaryingComputation : TableWork
{
    private const double PartSeconds = 0.5;
    private const int BytesPerLimit = 48;

    // This keeps a part's result far under the 16 MiB that a broker takes.
    private const int MostLimitsPerPart = 100_000;

    private readonly double yearSeconds;
    private readonly double limitsPerYear;
    private readonly int yearsPerPart;
    private readonly int partsPerYear;

    /// <param name="question">What is asked.</param>
    /// <param name="area">Its one area, settled.</param>
    /// <param name="stepMw">The grid that was asked for, if any.</param>
    public VaryingComputation(Question question, Area area, double? stepMw)
        : base(question)
    {
        Area = area;
        Period = Period.Of(question.System);
        Fleet = new VaryingFleet(area);
        Precision = Precision.Of(Fleet, area, Period, stepMw);
        yearSeconds = YearTime.Seconds(area, Fleet, Period, Precision);
        limitsPerYear = (double)area.EnergyLimitedMachines() * Period.Weeks;
        double partsEach = Math.Max(yearSeconds / PartSeconds, limitsPerYear / MostLimitsPerPart);
        yearsPerPart = (int)Math.Clamp(1 / partsEach, 1, Period.WeatherYears);
        partsPerYear = (int)Math.Clamp(Math.Round(partsEach), 1, Period.Weeks);
    }

    public Area Area { get; }

    public Period Period { get; }

    public VaryingFleet Fleet { get; }

    public Precision Precision { get; }

    public override int PartCount => (Period.WeatherYears + yearsPerPart - 1) / yearsPerPart * partsPerYear;

    public override double SecondsOf(int part) => 1e-4 + YearsOf(part).Count() * yearSeconds / partsPerYear;

    public override long BytesOf(int part)
    {
        double yearBytes = 64 + BytesPerLimit * limitsPerYear / partsPerYear;
        return (long)(YearsOf(part).Count() * yearBytes) + (Question.RiskMap ? 16L * 24 * Period.Weeks : 0);
    }

    public override byte[] RunPart(int part, Workspace workspace, CancellationToken cancellation)
    {
        var assessor = NewAssessor(workspace, cancellation);
        var risk = Question.RiskMap ? new RiskTally(Period) : null;
        var sums = new List<LossSum>();
        foreach (int year in YearsOf(part))
        {
            double weight = Period.WeightOf(year);
            assessor.Start(
                year,
                Enumerable.Range(0, Period.Weeks).Where(week => week % partsPerYear == part % partsPerYear)
            );
            sums.Add(assessor.Sum(visit: (step, lossH, mwh) => risk?.Add(step, weight * lossH, weight * mwh)));
        }
        return PartFormat.Write(writer =>
        {
            sums.ForEach(sum => sum.Write(writer));
            writer.WriteArray<double>(risk?.Sums ?? []);
            writer.WriteArray<WeekLimit>(CollectionsMarshal.AsSpan(assessor.Limits));
        });
    }

    public override Merger StartMerge() => new VaryingMerger(this);

    public override (Totals[] Totals, bool HasFrequencies) TotalsUnder(
        double[] marginsMw,
        Workspace workspace,
        CancellationToken cancellation
    )
    {
        var assessor = NewAssessor(workspace, cancellation);
        var totals = new Totals[marginsMw.Length];
        for (int year = 0; year < Period.WeatherYears; year++)
        {
            assessor.Start(year, Enumerable.Range(0, Period.Weeks));
            for (int row = 0; row < totals.Length; row++)
                totals[row].Add(Period.WeightOf(year) / Period.WeatherYears, assessor.Sum(marginsMw[row]).Totals);
        }
        return (totals, false);
    }

    public IEnumerable<int> YearsOf(int part)
    {
        int first = part / partsPerYear * yearsPerPart;
        return Enumerable.Range(first, Math.Min(yearsPerPart, Period.WeatherYears - first));
    }

    public NetLoad NetLoadIn(Workspace workspace) => workspace.Get<NetLoadCache>().For(Area, Period);

    private YearAssessor NewAssessor(Workspace workspace, CancellationToken cancellation) =>
        new(Area, Fleet, NetLoadIn(workspace), Precision, cancellation);
}
