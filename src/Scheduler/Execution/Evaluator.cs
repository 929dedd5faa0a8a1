using GenBatch.Scheduler.Dispatching;
using GenBatch.Store;

namespace GenBatch.Scheduler.Execution;

/// <summary>
/// Answers one campaign's questions: from the store if it can, from a job already under way if there is one,
/// and otherwise by bundling short questions into jobs and cutting long ones.
/// </summary>
internal sealed class Evaluator(long campaign, Database database, JobDispatcher dispatcher, ProgressMeter meter)
{
    private readonly OutcomeStore outcomes = new(database);

    // An entry is removed only after its outcome is committed. So whoever holds this dictionary's lock finds an
    // answered question here or in the store, and never computes it twice.
    private readonly Dictionary<UInt128, BundlePlace> underWay = [];

    /// <param name="rank">The number of the first case that waits for these answers.</param>
    public async Task<StoredTask[]> AnswerAsync(
        IReadOnlyList<PlannedQuestion> questions,
        long rank,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        Claims claims;
        lock (underWay)
            claims = database.ReadMany(() => Claim(questions));
        meter.Spared(claims.SparedSeconds);

        await Task.WhenAll(claims.NewBundles.Select(bundle => RunAsync(bundle, rank, cancellation)));
        for (int i = 0; i < questions.Count; i++)
        {
            if (claims.Awaited[i] is not { } place)
                continue;
            var bundleAnswers = await place.Bundle.Done.Task;
            claims.Answers[i] = bundleAnswers[place.Position];
        }
        return claims.Answers;
    }

    /// <summary>
    /// Finds each question's answer or the bundle that will bring it, and bundles those with neither.
    /// </summary>
    private Claims Claim(IReadOnlyList<PlannedQuestion> questions)
    {
        var claims = new Claims(questions.Count);
        for (int i = 0; i < questions.Count; i++)
        {
            var question = questions[i];
            if (underWay.TryGetValue(question.Hash, out var place))
            {
                claims.Awaited[i] = place;
                claims.SparedSeconds += question.Seconds * question.ShareOfTime;
            }
            else if (KnownAnswer(question) is { } answer)
            {
                claims.Answers[i] = answer;
                claims.SparedSeconds += question.Seconds * question.ShareOfTime;
            }
            else
            {
                place = claims.BundleFor(question).Add(question);
                claims.Awaited[i] = place;
                underWay.Add(question.Hash, place);
            }
        }
        return claims;
    }

    private StoredTask? KnownAnswer(PlannedQuestion question)
    {
        if (question.Refusal is not null)
            return new StoredTask(Error: question.Refusal);
        if (outcomes.Find(question.Hash) is { } outcome)
            return new StoredTask(outcome);
        return null;
    }

    private async Task RunAsync(Bundle bundle, long rank, CancellationToken cancellation)
    {
        try
        {
            bundle.Done.SetResult(await ComputeAsync(bundle, rank, cancellation));
        }
        catch (Exception error)
        {
            bundle.Done.SetException(error);
        }
        lock (underWay)
        {
            foreach (var question in bundle.Questions)
                underWay.Remove(question.Hash);
        }
    }

    private async Task<StoredTask[]> ComputeAsync(Bundle bundle, long rank, CancellationToken cancellation)
    {
        if (bundle.Questions is not [{ IsSplit: true } question])
        {
            return await meter.TrackAsync(
                bundle.ToJob(campaign, rank),
                bundle.Questions[0].ShareOfTime,
                dispatcher,
                cancellation
            );
        }
        var runner = new SplitRunner(question, campaign, rank, database, dispatcher, meter);
        return [await runner.AnswerAsync(cancellation)];
    }

    /// <summary>For each of some questions, its answer or the place where that will be.</summary>
    private sealed class Claims(int questions)
    {
        // The bundle that short questions are being added to.
        private Bundle? filling;

        public StoredTask[] Answers { get; } = new StoredTask[questions];

        public BundlePlace?[] Awaited { get; } = new BundlePlace?[questions];

        public List<Bundle> NewBundles { get; } = [];

        /// <summary>The estimated work of the questions that need no new job.</summary>
        public double SparedSeconds { get; set; }

        public Bundle BundleFor(PlannedQuestion question)
        {
            if (!question.IsSplit && filling?.HasRoomFor(question) == true)
                return filling;
            var bundle = new Bundle();
            NewBundles.Add(bundle);
            if (!question.IsSplit)
                filling = bundle;
            return bundle;
        }
    }
}
