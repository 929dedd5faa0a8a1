using GenBatch.Engine.Methods;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>What one part found among the states of one fleet.</summary>
/// <param name="Levels">The states, added up by their outage.</param>
/// <param name="States">How many distinct states there were.</param>
/// <param name="Progress">For a search, how it went, generation by generation.</param>
internal sealed record Visit(Level[] Levels, long States, SearchProgress[] Progress)
{
    public static Visit Read(BinaryReader reader)
    {
        int[] cells = reader.ReadArray<int>();
        double[] probabilities = reader.ReadArray<double>();
        double[] frequencyShares = reader.ReadArray<double>();
        long states = reader.ReadInt64();
        long[] statesSoFar = reader.ReadArray<long>();
        double[] coverages = reader.ReadArray<double>();
        var levels = cells.Select((cell, i) => new Level(cell, probabilities[i], frequencyShares[i]));
        var progress = statesSoFar.Select((found, i) => new SearchProgress(i + 1, found, coverages[i]));
        return new Visit([.. levels], states, [.. progress]);
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteArray<int>([.. Levels.Select(level => level.Cell)]);
        writer.WriteArray<double>([.. Levels.Select(level => level.Probability)]);
        writer.WriteArray<double>([.. Levels.Select(level => level.FrequencyShare)]);
        writer.Write(States);
        writer.WriteArray<long>([.. Progress.Select(point => point.States)]);
        writer.WriteArray<double>([.. Progress.Select(point => point.Coverage)]);
    }
}
