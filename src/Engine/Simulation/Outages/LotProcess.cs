namespace GenBatch.Engine.Simulation;

/// <summary>
/// A two-state machine that is drawn side by side with others that read the same table. Its next stay must wait for the
/// look-ups of its last, and the processor spends that time on the others. The company changes none of its outages.
/// </summary>
internal abstract class LotProcess : OutageProcess
{
    // The first machine of a lot draws them all.
    private LotProcess[] lot;
    private int placeInLot;
    private bool isMixed = true;

    protected LotProcess(long lostMilliwatts, ulong key, StepChains chains)
    {
        LostMilliwatts = lostMilliwatts;
        Key = key;
        Chains = chains;
        lot = [this];
    }

    public ulong Key { get; }

    public long LostMilliwatts { get; }

    protected StepChains Chains { get; }

    /// <summary>Puts neighbours into lots. They must then always be drawn in this order.</summary>
    /// <param name="inOrderOfTable">The processes of a fleet.</param>
    /// <param name="areMixed">Whether the first of a lot may add the outages of them all, which spares a copy.</param>
    public static void FormLots(IEnumerable<OutageProcess> inOrderOfTable, bool areMixed)
    {
        var alike = inOrderOfTable.OfType<LotProcess>().GroupBy(process => process.Table);
        foreach (var lot in alike.SelectMany(processes => processes.Chunk(Lot.MostMachines)))
        {
            for (int place = 0; place < lot.Length; place++)
            {
                lot[place].lot = lot;
                lot[place].placeInLot = place;
                lot[place].isMixed = areMixed;
            }
        }
    }

    public sealed override void Draw(in YearBatch batch, OutageRows rows)
    {
        if (placeInLot == 0)
        {
            Chains.Lot.Start(lot, isMixed ? rows : null);
            DrawLot(Chains.Lot, batch);
        }
        if (!isMixed)
            rows.AddAll(Chains.Lot.OutagesOf(placeInLot));
    }

    protected abstract void DrawLot(Lot lot, in YearBatch batch);
}
