namespace GenBatch.Engine.Simulation;

/// <summary>
/// Draws a machine that has <see cref="OwnOdds"/>. Failures and repairs are proposed at the odds of an
/// <see cref="Envelope"/>, and each is kept with the ratio of the machine's odds to those (Lewis and Shedler's
/// thinning). The result is the chain of a <see cref="StepChain"/>, with no table of its own.
/// </summary>
internal sealed class ThinnedProcess(OwnOdds odds, long lostMilliwatts, ulong key, StepChains chains)
    : LotProcess(lostMilliwatts, key, chains)
{
    public OwnOdds Odds => odds;

    public override int Table { get; } = chains.Add(Envelope.Covering(odds));

    protected override void DrawLot(Lot lot, in YearBatch batch) =>
        Chains.Thinning.Draw(Chains.OfEnvelope(Table, batch.WeatherYear), batch);
}
