using GenBatch.Contracts.Jobs;
using GenBatch.Engine;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Store;

namespace GenBatch.Scheduler.Execution;

/// <summary>Answers one long question: sends out its parts as jobs, and merges them strictly in order, however they come back.</summary>
internal sealed class SplitRunner(long campaign, Database database, JobDispatcher dispatcher, ProgressMeter meter)
{
    private readonly OutcomeStore outcomes = new(database);

    public async Task<StoredTask> AnswerAsync(Inquiry inquiry, long rank, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(inquiry.Computation);
        var computation = inquiry.Computation;
        var merger = computation.StartMerge();
        var stored = outcomes.PartsOf(inquiry.Hash);
        var pending = new Queue<Task<StoredTask[]>>();
        using var needless = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        double plannedSeconds = 0;
        try
        {
            for (int next = 0; !merger.IsComplete; )
            {
                cancellation.ThrowIfCancellationRequested();
                // Far ahead while there are idle workers; but many long cases at once each need only a little.
                while (
                    next < merger.PartsWanted
                    && pending.Count
                        < Math.Max(2, dispatcher.Window * (dispatcher.WaitingOf(campaign) < dispatcher.Window ? 2 : 0))
                )
                {
                    pending.Enqueue(Start(ref next));
                }

                var result = (await pending.Dequeue())[0];
                if (result.Parts is null)
                    return result;
                foreach (byte[] part in result.Parts.TakeWhile(_ => !merger.IsComplete))
                    merger.Add(part);
            }
        }
        finally
        {
            // Jobs sent ahead of a stopping rule, or after one that failed.
            await needless.CancelAsync();
            await ((Task)Task.WhenAll(pending)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            meter.Spared(cancellation.IsCancellationRequested ? 0 : inquiry.Seconds - plannedSeconds);
        }
        return Finish(inquiry, merger);

        Task<StoredTask[]> Start(ref int next)
        {
            if (stored.Contains(next) && outcomes.FindPart(inquiry.Hash, next) is { } part)
            {
                next++;
                return Task.FromResult<StoredTask[]>([new StoredTask(Parts: [part])]);
            }
            int first = next;
            var (seconds, bytes) = (computation.SecondsOf(next), computation.BytesOf(next++));
            while (
                next < computation.PartCount
                && !stored.Contains(next)
                && seconds + computation.SecondsOf(next) <= PlannedJob.TargetSeconds
                && bytes + computation.BytesOf(next) <= PlannedJob.TargetBytes
            )
            {
                (seconds, bytes) = (seconds + computation.SecondsOf(next), bytes + computation.BytesOf(next++));
            }
            plannedSeconds += seconds;
            PlannedTask[] tasks = [new(inquiry.Hash, new JobTask(inquiry.Question, first, next - first))];
            return meter.TrackAsync(new PlannedJob(campaign, rank, seconds, tasks), dispatcher, needless.Token);
        }
    }

    private StoredTask Finish(Inquiry inquiry, Merger merger)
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
        Outcome? outcome = null;
        database.Write(() =>
        {
            outcome = outcomes.Save(inquiry.Hash, campaign, inquiry.Question.Method.Kind.Name, answer);
            outcomes.DeleteParts(inquiry.Hash);
        });
        return new StoredTask(outcome);
    }
}
