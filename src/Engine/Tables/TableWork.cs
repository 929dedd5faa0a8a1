namespace GenBatch.Engine.Tables;

/// <summary>The work of a table method, which can also give the margin table.</summary>
internal abstract class TableWork(Question question) : Computation(question)
{
    /// <summary>For each of some margins, the mean totals if any margin under it were a loss.</summary>
    public abstract (Totals[] Totals, bool HasFrequencies) TotalsUnder(
        double[] marginsMw,
        Workspace workspace,
        CancellationToken cancellation
    );
}
