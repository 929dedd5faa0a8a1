using System.CommandLine;
using GenBatch.Cli.Commands;
using GenBatch.Cli.Parsing;

const string Purpose =
    "Generation adequacy studies: how often will a fleet fail to meet load, and what should be built?";

// Every command is built on every start, so building one must not touch the broker, the web host or the database.
var root = new RootCommand(Purpose)
{
    RunCommand.Create(),
    CheckCommand.Create(),
    InitCommand.Create(),
    SchemaCommand.Create(),
    TableCommand.Create(),
    ResultsCommand.Create(),
    CompareCommand.Create(),
    CampaignCommands.Report(),
    ExportCommand.Create(),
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

if (args.Length == 0)
    args = ["--help"];

// A study's name may start with an @, which must not be taken for a file of more arguments.
var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (ParseErrors.AreIn(parsed))
    return ParseErrors.Explain(parsed);

// Handler deals with errors and signals, in place of the library.
var invocation = new InvocationConfiguration
{
    EnableDefaultExceptionHandler = false,
    ProcessTerminationTimeout = null,
};
return await parsed.InvokeAsync(invocation);
