namespace GenBatch.Engine.Tests.Support;

/// <summary>Assertions on indices and refusals.</summary>
internal static class Expect
{
    public static void Close(double expected, double? actual, double relative = 1e-10, double absolute = 0) =>
        Assert.True(
            Math.Abs(expected - (actual ?? double.NaN)) <= absolute + relative * Math.Abs(expected),
            $"Expected {expected:R}, got {actual:R}"
        );

    public static void Indices(
        Indices actual,
        double loleH,
        double loleD,
        double eueMwh,
        double lolf,
        double relative = 1e-10
    )
    {
        Close(loleH, actual.LoleH, relative);
        Close(loleD, actual.LoleD, relative);
        Close(eueMwh, actual.EueMwh, relative);
        Close(lolf, actual.Lolf, relative);
    }

    public static void Same(Indices expected, Indices actual)
    {
        Close(expected.LoleH, actual.LoleH, absolute: 1e-13);
        Close(expected.LoleD, actual.LoleD, absolute: 1e-13);
        Close(expected.EueMwh, actual.EueMwh, absolute: 1e-11);
        Close(expected.Lolf.Value, actual.Lolf, absolute: 1e-13);
    }

    /// <summary>Within 4.5 standard errors, plus what a loss too rare to have been seen could add.</summary>
    public static void Agrees(Indices exact, Indices simulated)
    {
        var errors = simulated.Sampling;
        double unseen = 5.0 / errors.Years;
        Close(exact.LoleH, simulated.LoleH, 1e-9, 4.5 * errors.LoleHSe + unseen);
        Close(exact.LoleD, simulated.LoleD, 1e-9, 4.5 * errors.LoleDSe + unseen);
        Close(exact.EueMwh, simulated.EueMwh, 1e-9, 4.5 * errors.EueMwhSe + 10 * unseen);
        Close(exact.Lolf.Value, simulated.Lolf, 1e-9, 4.5 * errors.LolfSe + unseen);
    }

    public static void Refusal(PowerSystem system, Method? method, params string[] words)
    {
        string message = Assert.Throws<AdequacyException>(() => Adequacy.Assess(system, method)).Message;
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
    }
}
