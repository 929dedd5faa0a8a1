using GenBatch.Engine.Fleets;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>The instant between two weeks at which some machines leave for planned outage and others return.</summary>
internal sealed class Handover
{
    private readonly OutageTable leaving = new(),
        returning = new();
    private readonly OutageDistribution outages = new();
    private Grid grid;

    /// <summary>Makes this the start of the week given.</summary>
    public Handover At(WeeklyFleets plan, LastResortUnits late, int weatherYear, int week)
    {
        grid = plan.Grid;
        Fill(leaving, plan.WeekBefore(week));
        Fill(returning, week);
        return this;

        void Fill(OutageTable table, int presentIn)
        {
            Machine[] machines = [.. plan.Changing(week).Where(machine => machine.IsPresent(presentIn))];
            outages.Reset();
            foreach (var unit in machines.Select(machine => late.AsItStands(machine, weatherYear, presentIn)).Order())
                outages.Add(unit);
            table.Fill(outages, grid, machines.Sum(machine => machine.CapacityMilliwatts));
        }
    }

    /// <summary>
    /// P(no loss before, and loss after). Given the state of the common machines, the two are independent.
    /// </summary>
    public double EntryProbability(
        OutageDistribution common,
        long installedMilliwatts,
        double loadBeforeMw,
        double loadAfterMw
    )
    {
        double installedMw = Milliwatts.ToMw(installedMilliwatts),
            sum = 0;
        // With more out than this, not even all the leaving machines carry the earlier load.
        double highest =
            (installedMw + leaving.InstalledMw - loadBeforeMw + Milliwatts.LossToleranceMw) / grid.StepMw + 1;
        for (int cell = (int)Math.Clamp(highest, -1, common.High); cell >= common.Low; cell--)
        {
            double availableMw = installedMw - grid.ToMw(cell);
            double lossAfter = returning.OfLoss(loadAfterMw - availableMw).Probability;
            if (lossAfter == 0)
                break;
            sum += common.Probability[cell] * lossAfter * (1 - leaving.OfLoss(loadBeforeMw - availableMw).Probability);
        }
        return sum;
    }
}
