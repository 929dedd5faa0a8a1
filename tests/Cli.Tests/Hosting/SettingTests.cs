using GenBatch.Broker;
using GenBatch.Contracts;
using GenBatch.Scheduler.Hosting;

namespace GenBatch.Cli.Tests.Hosting;

public sealed class SettingTests
{
    [Theory]
    [InlineData("http://0.0.0.0:5080")]
    [InlineData("http://[::]:5080")]
    [InlineData("http://192.0.2.1:5080")]
    public void An_address_that_other_machines_could_reach_needs_a_token(string url)
    {
        Assert.Contains(
            "needs a token",
            Assert.Throws<SettingException>(() => new ListenSettings(url, null, 1)).Message
        );
        Assert.Equal(url, $"http://{new ListenSettings(url, "token", 1).EndPoint}");
    }

    [Theory]
    [InlineData("http://*:5080")]
    [InlineData("http://name.example:5080")]
    [InlineData("http://127.0.0.1:5080;http://0.0.0.0:5081")]
    [InlineData("https://127.0.0.1:5080")]
    [InlineData("5080")]
    public void Anything_but_one_plain_address_is_refused(string url) =>
        Assert.Throws<SettingException>(() => new ListenSettings(url, "token", 1));

    [Theory]
    [InlineData("amqp://mq", "amqp://mq:5672", "/", "guest")]
    [InlineData("amqp://u:p%40ss@mq:1/%2F", "amqp://mq:1", "/", "p@ss")]
    [InlineData("amqps://u:a:b@mq/night%20shift", "amqps://mq:5671/night shift", "night shift", "a:b")]
    public void A_broker_url_gives_its_virtual_host_and_hides_its_password(
        string url,
        string shown,
        string virtualHost,
        string password
    )
    {
        var address = new BrokerAddress(url);

        Assert.Equal((shown, virtualHost, password), (address.ToString(), address.VirtualHost, address.Password));
    }

    [Theory]
    [InlineData("http://u:secret@mq")]
    [InlineData("amqp://u:secret#1@mq")]
    [InlineData("amqp://u:12/secret@mq")]
    [InlineData("u:secret@mq")]
    public void A_bad_broker_url_is_refused_without_being_repeated(string url) =>
        Assert.DoesNotContain("secret", Assert.Throws<SettingException>(() => new BrokerAddress(url)).Message);

    [Fact]
    public async Task A_broker_url_in_the_wrong_place_is_not_repeated_with_its_password()
    {
        using var sandbox = new Harness.Sandbox();

        var ending = await sandbox.RunAsync("worker", "amqp://planner:secret@127.0.0.1");

        Assert.Equal(2, ending.ExitCode);
        Assert.Contains("amqp://…@127.0.0.1", ending.Errors);
    }
}
