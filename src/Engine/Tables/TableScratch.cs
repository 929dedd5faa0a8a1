using GenBatch.Engine.Demand;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>Buffers that outlive a question, so that a sweep allocates no tables.</summary>
internal sealed class TableScratch
{
    private LoadOnGrid? lastLoad;

    /// <summary>A fleet's distribution with the units of last resort added.</summary>
    public OutageDistribution Completed { get; } = new();

    public OutageTable Table { get; } = new();

    public Handover Handover { get; } = new();

    /// <summary>As <see cref="LoadOnGrid.Of"/>, but it keeps the last, which the next question often shares.</summary>
    public LoadOnGrid? CountLoad(LoadYear year, double capacityMw, double stepMw)
    {
        if (lastLoad is null || !lastLoad.IsOf(year, capacityMw, stepMw))
            lastLoad = LoadOnGrid.Of(year, capacityMw, stepMw);
        return lastLoad;
    }
}
