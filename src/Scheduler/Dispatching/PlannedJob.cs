using System.Runtime.InteropServices;
using System.Security.Cryptography;
using GenBatch.Contracts.Jobs;
using GenBatch.Store;

namespace GenBatch.Scheduler.Dispatching;

/// <summary>A task, with the hash of its question, under which its result is stored.</summary>
internal readonly record struct PlannedTask(UInt128 Hash, JobTask Task);

/// <summary>A job that is ready to be sent.</summary>
/// <param name="Rank">Within a campaign, lower goes first, so that cases finish in order.</param>
/// <param name="Seconds">The estimated work on one core.</param>
internal sealed record PlannedJob(long Campaign, long Rank, double Seconds, IReadOnlyList<PlannedTask> Tasks)
{
    /// <summary>Work and results beyond these are put in another job.</summary>
    public const double TargetSeconds = 1;

    public const long TargetBytes = 4 << 20;

    /// <summary>The same for the same work, in any run of the campaign.</summary>
    public byte[] Key()
    {
        var words = new UInt128[2 * Tasks.Count];
        for (int i = 0; i < Tasks.Count; i++)
        {
            var task = Tasks[i].Task;
            words[2 * i] = Tasks[i].Hash;
            words[2 * i + 1] = new UInt128((ulong)task.FirstPart, (ulong)task.Parts);
        }
        return SHA256.HashData(MemoryMarshal.AsBytes(words.AsSpan()));
    }
}

/// <summary>What came of a task, once committed: its outcome, the parts asked for, or why there is neither.</summary>
internal readonly record struct StoredTask(
    Outcome? Outcome = null,
    IReadOnlyList<byte[]>? Parts = null,
    string? Error = null
);
