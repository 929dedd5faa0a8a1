using GenBatch.Contracts;
using GenBatch.Scheduler.Hosting;

namespace GenBatch.Scheduler.Tests.Hosting;

public sealed class ListenSettingsTests
{
    [Theory]
    [InlineData("http://0.0.0.0:5080")]
    [InlineData("http://[::]:5080")]
    [InlineData("http://192.0.2.1:5080")]
    public void An_address_that_other_machines_could_reach_needs_a_token(string url)
    {
        var refusal = Assert.Throws<SettingException>(() => new ListenSettings(url, null, 1));

        Assert.Contains("needs a token", refusal.Message);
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
}
