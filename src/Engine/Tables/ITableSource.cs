using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>Takes a fleet with the distribution of its outages, which is good only until the call returns.</summary>
internal delegate void TableVisitor(Fleet fleet, OutageDistribution outages);

/// <summary>The outage tables that a <see cref="WeeklyFleets"/> calls for, however a method makes them.</summary>
internal interface ITableSource
{
    /// <summary>
    /// Visits each of <see cref="WeeklyFleets.Weekly"/> once. The order is fixed for a given method and system, but it
    /// need not be the list's: <see cref="TableBuilder"/> follows the handovers at which the fleets start.
    /// </summary>
    void VisitWeekly(TableVisitor visit);

    /// <summary>Visits each of <see cref="WeeklyFleets.Common"/> once, in order.</summary>
    void VisitCommon(TableVisitor visit);
}
