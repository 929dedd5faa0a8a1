using GenBatch.Contracts.Api;
using GenBatch.Contracts.Broker;
using GenBatch.Contracts.Jobs;

namespace GenBatch.Scheduler.Workers;

/// <summary>The workers that answer. It is not safe to share between threads.</summary>
internal sealed class Roster
{
    private readonly Dictionary<Guid, Member> members = [];

    public List<WorkerState> Workers =>
        [
            .. Present
                .Select(report => new WorkerState(
                    report.Name,
                    report.Version,
                    IsUsable(report),
                    report.Threads,
                    report.Busy
                ))
                .OrderBy(worker => worker.Name, StringComparer.Ordinal),
        ];

    public int UsableThreads => Present.Where(IsUsable).Sum(report => report.Threads);

    public bool HasIdleThread =>
        members.Values.Any(member =>
            member is { MissedCalls: <= 1, Report: { IsLeaving: false } report }
            && IsUsable(report)
            && report.Busy < report.Threads
        );

    private IEnumerable<WorkerReport> Present =>
        members
            .Values.Where(member => member is { IsExcused: false, Report.IsLeaving: false })
            .Select(member => member.Report);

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

    /// <summary>The broker is away, so silence says nothing about anybody's health.</summary>
    public void ExcuseAll()
    {
        foreach (var member in members.Values)
            member.IsExcused = true;
    }

    /// <summary>Counts one roll call against everybody, and strikes off those who have missed too many.</summary>
    public List<(WorkerReport Last, bool IsExcused)> Call(int mostMissed)
    {
        List<Member> gone = [.. members.Values.Where(member => ++member.MissedCalls > mostMissed)];
        gone.ForEach(member => members.Remove(member.Report.Worker));
        return [.. gone.Where(member => !member.Report.IsLeaving).Select(member => (member.Report, member.IsExcused))];
    }

    private static bool IsUsable(WorkerReport report) => report.Version == Versions.Own;

    private sealed class Member(WorkerReport report)
    {
        public WorkerReport Report => report;

        public int MissedCalls { get; set; }

        public bool IsExcused { get; set; }
    }
}
