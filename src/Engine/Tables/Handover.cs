using GenBatch.Engine.Fleets;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>The instant between two weeks at which some machines leave for planned outage and others return.</summary>
internal sealed class Handover
{
    private readonly OutageTable leaving = new();
    private readonly OutageTable returning = new();
    private readonly OutageDistribution outages = new();
    private Grid grid;

    /// <summary>Makes this the handover at the start of a week.</summary>
    public void MoveTo(WeeklyFleets plan, LastResortUnits lastResort, int weatherYear, int week)
    {
        grid = plan.Grid;
        Fill(leaving, presentIn: plan.WeekBefore(week));
        Fill(returning, presentIn: week);

        void Fill(OutageTable table, int presentIn)
        {
            Machine[] machines = [.. plan.Changing(week).Where(machine => machine.IsPresent(presentIn))];
            var units = machines.Select(machine => lastResort.WithEnergyLimit(machine, weatherYear, presentIn));
            outages.Reset();
            foreach (var unit in units.Order())
                outages.Add(unit);
            table.Fill(outages, grid, machines.Sum(machine => machine.CapacityMilliwatts));
        }
    }

    /// <summary>
    /// The probability of no loss before the handover and loss after it. Given the outage of the machines that are
    /// present on both sides, the two are independent.
    /// </summary>
    public double EntryProbability(
        OutageDistribution common,
        long installedMilliwatts,
        double loadBeforeMw,
        double loadAfterMw
    )
    {
        double installedMw = Milliwatts.ToMw(installedMilliwatts);
        // With more out than this, not even all the leaving machines carry the earlier load.
        double reserveBeforeMw = installedMw + leaving.InstalledMw - loadBeforeMw + Milliwatts.LossToleranceMw;
        int highest = (int)Math.Clamp(reserveBeforeMw / grid.StepMw + 1, -1, common.High);
        double sum = 0;
        for (int cell = highest; cell >= common.Low; cell--)
        {
            double availableMw = installedMw - grid.ToMw(cell);
            double lossAfter = returning.OfLoss(loadAfterMw - availableMw).Probability;
            if (lossAfter == 0)
                break;
            double lossBefore = leaving.OfLoss(loadBeforeMw - availableMw).Probability;
            sum += common.Probability[cell] * lossAfter * (1 - lossBefore);
        }
        return sum;
    }
}
