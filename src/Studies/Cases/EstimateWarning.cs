using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Cases;

/// <summary>Says once that some case's figures will be estimates, and how to have them simulated instead.</summary>
internal sealed class EstimateWarning(CaseSpace space)
{
    private const int MostPointsTried = 1000;

    private Problem? found;

    public bool IsNeeded => found is not null;

    public void Note(SurveyedPoint surveyed)
    {
        if (found is null && surveyed.Point.Method.WhyApproximate(surveyed.Largest) is { } reason)
            found = new Problem(surveyed.LocationOf("method"), reason);
    }

    /// <summary>Call this only for a sound study.</summary>
    public void Give(Problems problems)
    {
        if (found is null)
            return;
        string warning = $"{found.Message} To simulate the limits instead, use \"method: monte-carlo\".";
        if (WhyNotSimulated() is { } obstacle)
            warning += $" But {char.ToLowerInvariant(obstacle[0])}{obstacle[1..]}";
        problems.Warn(found.Location, warning);
    }

    /// <summary>What simulation would refuse, such as a unit with no repair time; or null.</summary>
    private string? WhyNotSimulated()
    {
        // In a large study, the first point of each scenario stands for the rest.
        long stride = space.Points <= MostPointsTried ? 1 : (long)space.SweepPoints;
        for (long index = 0; index < space.Points; index += stride)
        {
            var largest = new SurveyedPoint(space, index, space.SurveyedAt(index)).Largest;
            if (new MonteCarlo().Check(largest) is [var fault, ..])
                return fault.Message;
        }
        return null;
    }
}
