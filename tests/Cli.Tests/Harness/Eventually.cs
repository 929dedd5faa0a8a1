using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace GenBatch.Cli.Tests.Harness;

/// <summary>Waits for a condition, however slow the machine.</summary>
public static class Eventually
{
    /// <summary>Only a guard against hanging: no test asserts how long something takes.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    public static Task TrueAsync(
        Func<bool> condition,
        [CallerArgumentExpression(nameof(condition))] string text = ""
    ) => TrueAsync(() => Task.FromResult(condition()), text);

    public static async Task TrueAsync(
        Func<Task<bool>> condition,
        [CallerArgumentExpression(nameof(condition))] string text = ""
    )
    {
        var clock = Stopwatch.StartNew();
        while (!await condition())
        {
            Assert.True(clock.Elapsed < Patience, $"Never came true: {text}");
            await Task.Delay(50, TestContext.Current.CancellationToken);
        }
    }
}
