using System.Net;
using System.Text;
using System.Text.Json;
using GenBatch.Cli.Tests.Harness;

namespace GenBatch.Cli.Tests.Hosting;

public sealed class SafetyTests(SafetyTests.OpenService open) : IClassFixture<SafetyTests.OpenService>
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("Origin", "http://elsewhere.example")]
    [InlineData("Origin", "null")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Host", "elsewhere.example")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    public async Task A_request_that_a_foreign_page_could_send_is_refused(string header, string value)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "api/campaigns/1/cancel")
        {
            Headers = { { header, value } },
        };
        using var response = await open.Service.Http.SendAsync(request, Stop);

        Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
    }

    [Fact]
    public async Task The_schedulers_own_pages_are_answered()
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "api/campaigns")
        {
            Headers = { { "Origin", open.Service.Url } },
        };
        using var response = await open.Service.Http.SendAsync(request, Stop);

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
    }

    [Theory]
    [InlineData("not JSON", "invalid")]
    [InlineData("{}", "must be an object")]
    [InlineData("""{"study": {}, "chron": "0 22 * * *"}""", "chron")]
    [InlineData("""{"study": {}, "series": ["AAAA"]}""", "not a series")]
    [InlineData("""{"study": {}, "series": [null]}""", "not a series")]
    [InlineData("""{"study": {}, "priority": 5000}""", "priority must be")]
    [InlineData("""{"study": {"unitz": []}}""", "unitz")]
    public async Task A_bad_submission_gets_a_problem_document_and_stores_nothing(string body, string words)
    {
        var (status, problem) = await PostAsync(body);

        Assert.Equal(HttpStatusCode.BadRequest, status);
        Assert.Contains(words, problem);
        Assert.Equal(0L, open.Sandbox.Sql("SELECT count(*) FROM campaigns"));
    }

    [Fact]
    public async Task A_path_in_a_submission_is_never_opened()
    {
        string units = open.Sandbox.PathOf(open.Sandbox.Write("units.csv", "name,capacity_mw,for\nG,10,0.1\n"));
        string load = open.Sandbox.PathOf(open.Sandbox.Write("load.csv", "mw\n5\n6\n"));
        string study = open.Sandbox.Write("study.json", JsonSerializer.Serialize(new { units, load }));
        (await open.Sandbox.RunAsync("check", study)).Succeeded();

        var (written, problem) = await PostAsync(JsonSerializer.Serialize(new { study = new { units, load } }));
        var (packed, _) = await PostAsync(
            JsonSerializer.Serialize(new { study = new { units, load }, series = Array.Empty<string>() })
        );

        Assert.Equal((HttpStatusCode.BadRequest, HttpStatusCode.BadRequest), (written, packed));
        Assert.Contains("opens no files", problem);
    }

    [Fact]
    public async Task A_study_over_the_size_limit_is_refused_with_the_way_to_raise_it()
    {
        open.Sandbox.Write("large.csv", "mw\n" + string.Concat(Enumerable.Repeat("100\n", 120_000)));
        string study = open.Sandbox.Write("large.yaml", "{system: rbts, load: {file: large.csv}}");

        var ending = await open.Sandbox.RunAsync("submit", study);

        Assert.Equal(2, ending.ExitCode);
        Assert.Contains("--max-study-mb", ending.Errors);
    }

    [Fact]
    public async Task The_api_describes_itself()
    {
        var description = JsonElement.Parse(await open.Service.Http.GetStringAsync("openapi/v1.json", Stop));

        var paths = description.GetProperty("paths").EnumerateObject().Select(path => path.Name).ToList();
        string[] expected = ["/healthz", "/api/campaigns", "/api/campaigns/{campaign}/pause", "/api/schedules"];
        Assert.All(expected, path => Assert.Contains(path, paths));
    }

    [Fact]
    public async Task A_second_scheduler_is_refused_the_database_by_any_name_and_the_port()
    {
        File.CreateSymbolicLink(open.Sandbox.PathOf("alias.db"), "genbatch.db");

        var endings = await Task.WhenAll(
            open.Sandbox.RunAsync("scheduler", "--db", "alias.db", "--listen", "http://127.0.0.1:0"),
            open.Sandbox.RunAsync("scheduler", "--db", "second.db", "--listen", open.Service.Url)
        );

        Assert.Equal((2, 2), (endings[0].ExitCode, endings[1].ExitCode));
        Assert.StartsWith("error: Another scheduler is using alias.db.", endings[0].Errors);
        Assert.Matches("^error: .*already in use.*\n$", endings[1].Errors);
    }

    [Fact]
    public async Task With_a_token_only_health_is_answered_without_it()
    {
        using var sandbox = new Sandbox();
        sandbox.Environment["GENBATCH_TOKEN"] = "open-sesame";
        using var service = await Service.StartAsync(sandbox, "--log-format", "json");

        Assert.Equal("ok\n", await service.Http.GetStringAsync("healthz", Stop));
        Assert.Equal(HttpStatusCode.Unauthorized, (await service.Http.GetAsync("API/campaigns", Stop)).StatusCode);
        Assert.Equal(2, (await sandbox.RunAsync("status", "--token", "open-barley")).ExitCode);
        (await sandbox.RunAsync("status")).Succeeded();
        var firstLine = JsonElement.Parse(service.Process.Errors.Split('\n')[0]);
        Assert.Equal("Information", firstLine.GetProperty("LogLevel").GetString());
        Assert.DoesNotContain("sesame", service.Process.Errors);
    }

    private async Task<(HttpStatusCode, string)> PostAsync(string body)
    {
        using var content = new StringContent(body, Encoding.UTF8, "application/json");
        using var response = await open.Service.Http.PostAsync("api/campaigns", content, Stop);
        return (response.StatusCode, await response.Content.ReadAsStringAsync(Stop));
    }

    /// <summary>A scheduler with no token, in which no campaign is ever stored.</summary>
    public sealed class OpenService : IAsyncLifetime
    {
        public Sandbox Sandbox { get; } = new();

        public Service Service { get; private set; }

        public async ValueTask InitializeAsync() => Service = await Service.StartAsync(Sandbox, "--max-study-mb", "1");

        public ValueTask DisposeAsync()
        {
            Service?.Dispose();
            Sandbox.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
