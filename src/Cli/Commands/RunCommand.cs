using System.CommandLine;
using System.Diagnostics;
using GenBatch.Cli.Output;
using GenBatch.Cli.Parsing;
using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Wording;
using GenBatch.Scheduler.Dispatching;
using GenBatch.Scheduler.Execution;
using GenBatch.Store;
using GenBatch.Studies;
using GenBatch.Worker;

namespace GenBatch.Cli.Commands;

/// <summary><c>genbatch run</c>, which is a scheduler and its workers in one process, for one campaign.</summary>
internal static class RunCommand
{
    public static Command Create()
    {
        var command = new Command("run", "Plan a study, compute it on this machine, store the results and print them")
        {
            Options.Study,
            Options.Database,
            Options.Threads,
            Options.Format,
        };
        return command.Does(RunAsync);
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var study = Study.Read(parsed.GetRequiredValue(Options.Study), cancellation);
        Messages.Warnings(study.Warnings);

        using var database = Database.Open(Options.DatabaseOf(parsed), create: true);
        var campaigns = new CampaignStore(database, TimeProvider.System);
        database.Writes.FaultChanged += fault => NoteLock(database, isLocked: fault is not null);
        var planned = study.ToNewCampaign();
        var (id, isResumed) = await database.Writes.RunAsync(() => campaigns.ResumeOrCreate(planned), cancellation);
        if (isResumed)
            Messages.Note($"Carrying on with campaign {id}, which an earlier run of this study left unfinished.");

        using var transport = new LocalTransport(Options.ThreadsOf(parsed));
        var runner = new CampaignRunner(database, new JobDispatcher(database, transport), TimeProvider.System);
        try
        {
            await ProgressBar.ShowAsync(study.Name, watch => runner.RunAsync(id, study, watch, cancellation));
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // If the database is locked the campaign stays running, and the next run carries it on all the same.
            Task pausing = database.Writes.RunAsync(
                () => campaigns.Move(id, CampaignStatus.Paused, CampaignStatus.Running),
                cancellation
            );
            await pausing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            Messages.Note(
                $"Interrupted. The finished work of campaign {id} is stored; the same command does the rest."
            );
            return ExitCode.Interrupted;
        }

        var campaign = campaigns.Find(id) ?? throw new StoreException($"Campaign {id} was deleted while it ran.");
        CampaignOutput.Print(database, campaign, study, Options.FormatOf(parsed));
        Messages.Warnings(campaign.Warnings.Except(study.Warnings));
        string cases = CaseCounts(campaign.Progress);
        Messages.Note($"Campaign {id}: {cases}, in {NumberText.Duration(clock.Elapsed)}. Stored in {database.Path}.");
        return campaign.Status == CampaignStatus.Failed ? ExitCode.Failed : ExitCode.Done;
    }

    private static void NoteLock(Database database, bool isLocked)
    {
        if (isLocked)
            Messages.Note($"{database.Path} is locked by another process. Waiting until it is free.");
        else
            Messages.Note($"{database.Path} is free again.");
    }

    private static string CaseCounts(CampaignProgress progress)
    {
        long computed = progress.CasesDone - progress.CasesReused - progress.CasesFailed;
        string text = NumberText.Count(progress.CasesDone, "case");
        text += $", {computed:N0} computed, {progress.CasesReused:N0} reused";
        if (progress.CasesFailed > 0)
            text += $", {progress.CasesFailed:N0} failed";
        return text;
    }
}
