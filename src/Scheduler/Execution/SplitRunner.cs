using GenBatch.Contracts.Jobs;
using GenBatch.Engine;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Store;

namespace GenBatch.Scheduler.Execution;

/// <summary>
/// Answers one long question: sends out its parts as jobs, and merges them strictly in order, however they come back.
/// </summary>
internal sealed class SplitRunner(
    PlannedQuestion question,
    long campaign,
    long rank,
    Database database,
    JobDispatcher dispatcher,
    ProgressMeter meter
)
{
    private readonly Computation computation = question.Computation
        ?? throw new ArgumentException("The question was refused.", nameof(question));

    private readonly OutcomeStore outcomes = new(database);
    private readonly HashSet<int> storedParts = new OutcomeStore(database).PartsOf(question.Hash);

    // The parts that have been asked for and are not merged yet, in order.
    private readonly Queue<Task<StoredTask[]>> pending = new();
    private int nextPart;
    private double sentSeconds;

    public async Task<StoredTask> AnswerAsync(CancellationToken cancellation)
    {
        var merger = computation.StartMerge();
        using var noLongerNeeded = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            while (!merger.IsComplete)
            {
                cancellation.ThrowIfCancellationRequested();
                while (nextPart < merger.PartsWanted && pending.Count < MostPending())
                    pending.Enqueue(TakeStoredPart() ?? SendNextParts(noLongerNeeded.Token));

                var result = (await pending.Dequeue())[0];
                // A job ends the question early by failing, or by meeting the stopping rule within the first parts.
                if (result.Parts is null)
                    return result;
                foreach (byte[] part in result.Parts.TakeWhile(_ => !merger.IsComplete))
                    merger.Add(part);
            }
        }
        finally
        {
            // Some jobs may have been sent ahead of a stopping rule, or after one that failed.
            await noLongerNeeded.CancelAsync();
            Task leftOver = Task.WhenAll(pending);
            await leftOver.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!cancellation.IsCancellationRequested)
                meter.Spared((question.Seconds - sentSeconds) * question.ShareOfTime);
        }
        return await FinishAsync(merger, cancellation);
    }

    /// <summary>One question can keep every worker busy. Once enough jobs wait, each question needs only two.</summary>
    private int MostPending()
    {
        int window = dispatcher.Window;
        return dispatcher.WaitingOf(campaign) < window ? 2 * window : 2;
    }

    /// <returns>Null unless an earlier run stored the next part.</returns>
    private Task<StoredTask[]>? TakeStoredPart()
    {
        if (!storedParts.Contains(nextPart) || outcomes.FindPart(question.Hash, nextPart) is not { } part)
            return null;
        nextPart++;
        return Task.FromResult<StoredTask[]>([new StoredTask(Parts: [part])]);
    }

    /// <summary>Sends the next part, with as many of those after it as fit in one job.</summary>
    private Task<StoredTask[]> SendNextParts(CancellationToken cancellation)
    {
        int firstPart = nextPart;
        double seconds = 0;
        long bytes = 0;
        do
        {
            seconds += computation.SecondsOf(nextPart);
            bytes += computation.BytesOf(nextPart);
            nextPart++;
        } while (NextPartFits(seconds, bytes));
        sentSeconds += seconds;

        var task = new PlannedTask(question.Hash, new JobTask(question.Question, firstPart, nextPart - firstPart));
        var job = new PlannedJob(campaign, rank, seconds, [task]);
        return meter.TrackAsync(job, question.ShareOfTime, dispatcher, cancellation);
    }

    private bool NextPartFits(double seconds, long bytes) =>
        nextPart < computation.PartCount
        && !storedParts.Contains(nextPart)
        && seconds + computation.SecondsOf(nextPart) <= PlannedJob.TargetSeconds
        && bytes + computation.BytesOf(nextPart) <= PlannedJob.TargetBytes;

    private async Task<StoredTask> FinishAsync(Merger merger, CancellationToken cancellation)
    {
        Assessment answer;
        try
        {
            answer = merger.Finish(new Workspace());
        }
        catch (Exception error) when (error is AdequacyException or InvalidOperationException)
        {
            return new StoredTask(Error: error.Message);
        }
        return new StoredTask(await database.Writes.RunAsync(ReplacePartsByOutcome, cancellation));

        Outcome ReplacePartsByOutcome()
        {
            var outcome = outcomes.Save(question.Hash, campaign, question.Question.Method.Kind.Name, answer);
            outcomes.DeleteParts(question.Hash);
            return outcome;
        }
    }
}
