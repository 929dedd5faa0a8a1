using System.CommandLine;
using GenBatch.Cli.Commands;
using GenBatch.Cli.Terminal;

var root = new RootCommand(
    "Generation adequacy studies: how often will a fleet fail to meet load, and what should be built?"
)
{
    RunCommand.Create(),
    CheckCommand.Create(),
    InitCommand.Create(),
    TableCommand.Create(),
    ResultsCommand.Create(),
    CompareCommand.Create(),
    CampaignCommands.Report(),
    CampaignCommands.Export(),
    CampaignCommands.Delete(),
    SchedulerCommand.Create(),
    WorkerCommand.Create(),
    SubmitCommand.Create(),
    SteeringCommands.Status(),
    SteeringCommands.Pause(),
    SteeringCommands.Resume(),
    SteeringCommands.Cancel(),
    SteeringCommands.Retry(),
    SteeringCommands.Workers(),
    SteeringCommands.Schedules(),
};

// A study's name may start with an @, which must not be taken for a file of more arguments.
var parsed = root.Parse(
    args.Length == 0 ? ["--help"] : args,
    new ParserConfiguration { ResponseFileTokenReplacer = null }
);
if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
    return Messages.BadUsage(parsed);
return await parsed.InvokeAsync(
    new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
);
