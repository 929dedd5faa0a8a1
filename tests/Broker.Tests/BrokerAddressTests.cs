using GenBatch.Contracts;

namespace GenBatch.Broker.Tests;

public sealed class BrokerAddressTests
{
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
}
