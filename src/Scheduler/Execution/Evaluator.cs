using GenBatch.Contracts.Jobs;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Store;

namespace GenBatch.Scheduler.Execution;

/// <summary>
/// Answers one campaign's questions: from the store if it can, from a job already under way if there is one,
/// and otherwise by bundling short questions into jobs and cutting long ones.
/// </summary>
internal sealed class Evaluator(long campaign, Database database, JobDispatcher dispatcher, ProgressMeter meter)
{
    public const int MostTasksPerJob = 2000;

    private readonly OutcomeStore outcomes = new(database);
    private readonly SplitRunner splitRunner = new(campaign, database, dispatcher, meter);

    // Guarded by the database's lock. An entry goes only after its outcome is committed, so a question is always in one or the other.
    private readonly Dictionary<UInt128, (Bundle Bundle, int Position)> underWay = [];

    /// <param name="rank">The number of the first case that waits for these answers.</param>
    public async Task<StoredTask[]> AnswerAsync(
        IReadOnlyList<Inquiry> inquiries,
        long rank,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        var answers = new StoredTask[inquiries.Count];
        var awaited = new (Bundle? Bundle, int Position)[inquiries.Count];
        var bundles = database.ReadMany(() => Claim(inquiries, answers, awaited));
        await Task.WhenAll(bundles.Select(bundle => RunAsync(bundle, rank, cancellation)));
        for (int i = 0; i < answers.Length; i++)
        {
            if (awaited[i] is ({ } bundle, var position))
                answers[i] = (await bundle.Done.Task)[position];
        }
        return answers;
    }

    private List<Bundle> Claim(
        IReadOnlyList<Inquiry> inquiries,
        StoredTask[] answers,
        (Bundle? Bundle, int Position)[] awaited
    )
    {
        var bundles = new List<Bundle>();
        Bundle? open = null;
        double sparedSeconds = 0;
        for (int i = 0; i < inquiries.Count; i++)
        {
            var inquiry = inquiries[i];
            if (underWay.TryGetValue(inquiry.Hash, out var place))
            {
                awaited[i] = place;
            }
            else if (inquiry.Refusal is not null)
            {
                answers[i] = new StoredTask(Error: inquiry.Refusal);
            }
            else if (outcomes.Find(inquiry.Hash) is { } outcome)
            {
                answers[i] = new StoredTask(outcome);
            }
            else
            {
                var bundle = !inquiry.IsSplit && open?.HasRoomFor(inquiry) == true ? open : new Bundle();
                if (bundle != open)
                    bundles.Add(bundle);
                open = inquiry.IsSplit ? open : bundle;
                awaited[i] = underWay[inquiry.Hash] = (bundle, bundle.Add(inquiry));
                continue;
            }
            sparedSeconds += inquiry.Seconds;
        }
        meter.Spared(sparedSeconds);
        return bundles;
    }

    private async Task RunAsync(Bundle bundle, long rank, CancellationToken cancellation)
    {
        try
        {
            if (bundle.Inquiries is [{ IsSplit: true } inquiry])
            {
                bundle.Done.SetResult([await splitRunner.AnswerAsync(inquiry, rank, cancellation)]);
                return;
            }
            PlannedTask[] tasks =
            [
                .. bundle.Inquiries.Select(whole => new PlannedTask(
                    whole.Hash,
                    new JobTask(whole.Question, 0, whole.Computation?.PartCount ?? 1)
                )),
            ];
            bundle.Done.SetResult(
                await meter.TrackAsync(new PlannedJob(campaign, rank, bundle.Seconds, tasks), dispatcher, cancellation)
            );
        }
        catch (Exception error)
        {
            bundle.Done.SetException(error);
        }
        finally
        {
            database.Read(() => bundle.Inquiries.Count(inquiry => underWay.Remove(inquiry.Hash)));
        }
    }

    /// <summary>The questions of one job, or one question that takes many.</summary>
    private sealed class Bundle
    {
        private long bytes;

        public List<Inquiry> Inquiries { get; } = [];

        public double Seconds { get; private set; }

        public TaskCompletionSource<StoredTask[]> Done { get; } =
            new(TaskCreationOptions.RunContinuationsAsynchronously);

        public bool HasRoomFor(Inquiry inquiry) =>
            Inquiries.Count < MostTasksPerJob
            && Seconds + inquiry.Seconds <= PlannedJob.TargetSeconds
            && bytes + inquiry.Bytes <= PlannedJob.TargetBytes;

        public int Add(Inquiry inquiry)
        {
            (Seconds, bytes) = (Seconds + inquiry.Seconds, bytes + inquiry.Bytes);
            Inquiries.Add(inquiry);
            return Inquiries.Count - 1;
        }
    }
}
