namespace GenBatch.Engine.Simulation;

/// <summary>
/// Says when a simulation has seen too few losses. Unserved energy is so skewed that a handful of years with a loss
/// mostly misses the bad ones, and then both the mean and its standard error come out too small.
/// </summary>
internal static class SampleSize
{
    private const int Least = Sampling.LeastLossYears;
    private const int MostAreasNamed = 5;
    private static readonly int[] RoundMultiples = [1, 2, 5, 10];

    /// <summary>The counts are left out of the words, so that the cases of a sweep share one warning.</summary>
    public static IEnumerable<string> Warnings(Indices system, IReadOnlyList<NamedIndices> areas)
    {
        if (system.Sampling is not { Years: var years, LossYears: { } lossYears })
            yield break;
        if (lossYears == 0)
        {
            yield return $"No loss of load was seen in {years:N0} simulated years. "
                + "The zeros say only that loss is rare, and their errors say nothing. "
                + $"A figure would need over {RoundUp((double)Least * years):N0} years.";
            yield break;
        }
        if (lossYears < Least)
        {
            yield return $"Fewer than {Least} of the {years:N0} simulated years had a loss, so the figures may be far "
                + "off, and their standard errors too small. "
                + $"About {YearsNeeded(years, lossYears):N0} years are needed.";
            yield break;
        }

        var unsure = areas.Where(area => area.Indices.Sampling?.LossYears is > 0 and < Least).ToList();
        if (unsure.Count == 0)
            yield break;
        long fewest = unsure.Min(area => area.Indices.Sampling?.LossYears ?? 0);
        yield return $"Fewer than {Least} of the {years:N0} simulated years had a loss in {Named(unsure)}, so the "
            + $"figures there may be far off. About {YearsNeeded(years, fewest):N0} years are needed for those.";
    }

    // A fifth more than the bare proportion, so that following the advice is likely to be enough.
    private static double YearsNeeded(long years, long lossYears) => RoundUp(1.2 * Least * years / lossYears);

    /// <summary>The next of 1, 2, 5, 10, 20, 50 and so on.</summary>
    private static double RoundUp(double years)
    {
        double power = 1;
        while (10 * power < years)
            power *= 10;
        return power * RoundMultiples.First(multiple => multiple * power >= years);
    }

    private static string Named(List<NamedIndices> areas)
    {
        string names = string.Join(", ", areas.Take(MostAreasNamed).Select(area => $"\"{area.Name}\""));
        if (areas.Count > MostAreasNamed)
            return $"areas {names} and {areas.Count - MostAreasNamed} more";
        return areas.Count == 1 ? $"area {names}" : $"areas {names}";
    }
}
