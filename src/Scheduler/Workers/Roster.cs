using GenBatch.Contracts.Api;
using GenBatch.Contracts.Broker;
using GenBatch.Contracts.Jobs;

namespace GenBatch.Scheduler.Workers;

/// <summary>A worker that has missed too many roll calls.</summary>
/// <param name="IsExcused">The broker was away meanwhile, so its silence does not count as a death.</param>
internal sealed record SilentWorker(WorkerReport LastReport, bool IsExcused);

/// <summary>The workers that answer. It is not safe to share between threads.</summary>
internal sealed class Roster
{
    private readonly Dictionary<Guid, Member> members = [];

    public List<WorkerState> Workers =>
        [.. Present.Select(StateOf).OrderBy(worker => worker.Name, StringComparer.Ordinal)];

    public int UsableThreads => Present.Where(IsUsable).Sum(report => report.Threads);

    /// <summary>Whether a worker that answered the last roll call could take another job.</summary>
    public bool HasIdleThread => members.Values.Any(member => member.MissedCalls <= 1 && CanTakeMore(member.Report));

    private IEnumerable<WorkerReport> Present =>
        members.Values.Where(member => !member.IsExcused && !member.Report.IsLeaving).Select(member => member.Report);

    /// <param name="isNew">The worker was not on the roster.</param>
    /// <returns>False for a report that a later one has overtaken.</returns>
    public bool Hear(WorkerReport report, out bool isNew)
    {
        isNew = !members.TryGetValue(report.Worker, out var known);
        if (known?.Report.Number >= report.Number)
            return false;
        members[report.Worker] = new Member(report);
        return true;
    }

    /// <summary>
    /// The broker is away. Until each worker is heard again it gets no jobs, and is not taken for dead.
    /// </summary>
    public void ExcuseAll()
    {
        foreach (var member in members.Values)
            member.IsExcused = true;
    }

    /// <summary>Counts one roll call against every worker. A report sets its count back to zero.</summary>
    /// <returns>Those who are struck off for missing too many, unless they had said that they were leaving.</returns>
    public List<SilentWorker> CountCall(int mostMissed)
    {
        List<SilentWorker> silent = [];
        foreach (var member in members.Values.ToList())
        {
            member.MissedCalls++;
            if (member.MissedCalls <= mostMissed)
                continue;
            members.Remove(member.Report.Worker);
            if (!member.Report.IsLeaving)
                silent.Add(new SilentWorker(member.Report, member.IsExcused));
        }
        return silent;
    }

    private static bool IsUsable(WorkerReport report) => report.Version == Versions.Own;

    private static bool CanTakeMore(WorkerReport report) =>
        IsUsable(report) && !report.IsLeaving && report.Busy < report.Threads;

    private static WorkerState StateOf(WorkerReport report) =>
        new(report.Name, report.Version, IsUsable(report), report.Threads, report.Busy);

    /// <summary>A worker's latest report, and what has happened since.</summary>
    private sealed class Member(WorkerReport report)
    {
        public WorkerReport Report => report;

        public int MissedCalls { get; set; }

        public bool IsExcused { get; set; }
    }
}
