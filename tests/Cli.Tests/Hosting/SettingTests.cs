using GenBatch.Cli.Tests.Harness;

namespace GenBatch.Cli.Tests.Hosting;

public sealed class SettingTests
{
    [Fact]
    public async Task A_broker_url_in_the_wrong_place_is_not_repeated_with_its_password()
    {
        using var sandbox = new Sandbox();

        var ending = await sandbox.RunAsync("worker", "amqp://planner:secret@127.0.0.1");

        Assert.Equal(2, ending.ExitCode);
        Assert.Contains("amqp://…@127.0.0.1", ending.Errors);
    }
}
