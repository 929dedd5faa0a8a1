namespace GenBatch.Engine.Simulation;

/// <summary>
/// A two-state machine that is drawn side by side with others that read the same table. Its next stay must wait for the
/// look-ups of its last, and the processor spends that time on the others. The company changes none of its outages.
/// </summary>
internal abstract class LotProcess : OutageProcess
{
    private readonly long lostMilliwatts;

    // The first machine of a lot draws them all.
    private LotProcess[] lot;
    private int placeInLot;

    protected LotProcess(long lostMilliwatts, ulong key, StepChains chains)
    {
        this.lostMilliwatts = lostMilliwatts;
        Key = key;
        Chains = chains;
        lot = [this];
    }

    public ulong Key { get; }

    protected StepChains Chains { get; }

    /// <summary>Puts neighbours into lots. They must then always be drawn in this order.</summary>
    public static void FormLots(IEnumerable<OutageProcess> inOrderOfTable)
    {
        var alike = inOrderOfTable.OfType<LotProcess>().GroupBy(process => process.Table);
        foreach (var lot in alike.SelectMany(processes => processes.Chunk(Lot.MostMachines)))
        {
            for (int place = 0; place < lot.Length; place++)
            {
                lot[place].lot = lot;
                lot[place].placeInLot = place;
            }
        }
    }

    public sealed override void Draw(in YearBatch batch, OutageRows rows)
    {
        if (placeInLot == 0)
        {
            Chains.Lot.Start(lot);
            DrawLot(Chains.Lot, batch);
        }
        rows.AddAll(Chains.Lot.OutagesOf(placeInLot), lostMilliwatts);
    }

    protected abstract void DrawLot(Lot lot, in YearBatch batch);
}
