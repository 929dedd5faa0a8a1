namespace GenBatch.Engine;

/// <summary>When one machine takes its <see cref="Engine.Unit.MaintenanceWeeks"/>.</summary>
/// <param name="Unit">The name of its unit.</param>
/// <param name="Machine">Which of the unit's machines it is, from 1.</param>
/// <param name="FirstWeek">The first week of the outage, from 1.</param>
public sealed record ScheduledOutage(string Unit, int Machine, int FirstWeek);
