namespace GenBatch.Engine.Simulation;

/// <summary>Which years a batch holds: so many of one stratum, numbered first, first + stride and so on.</summary>
internal readonly record struct BatchName(int WeatherYear, int Level, uint FirstYear, uint Stride, int Years);

/// <summary>
/// The batches that one thread has recorded, within a budget, for the later trials of a search to replay. What is not
/// found here is simulated in full, to the same bits.
/// </summary>
internal sealed class Recordings
{
    private const long MostBytes = 160L << 20;
    private const int MostSystems = 64;

    // The one used last comes last.
    private readonly List<Shelf> shelves = [];
    private long bytes;

    /// <summary>The place for a system's batches, whatever its constant load.</summary>
    public Shelf ShelfOf(PowerSystem system, long seed, bool countsSteps)
    {
        var shelf = shelves.Find(one => one.Holds(system, seed, countsSteps));
        shelf ??= new Shelf(this, system, seed, countsSteps);
        shelves.Remove(shelf);
        shelves.Add(shelf);
        if (shelves.Count > MostSystems)
            DropOldest();
        return shelf;
    }

    private void DropOldest()
    {
        shelves[0].Clear();
        shelves.RemoveAt(0);
    }

    /// <summary>The batches of one system.</summary>
    internal sealed class Shelf(Recordings owner, PowerSystem system, long seed, bool countsSteps)
    {
        private readonly Dictionary<BatchName, RecordedBatch> batches = [];

        /// <summary>
        /// Makes room if it can. The two sides of a search are the last two used, and keep what they have.
        /// </summary>
        public bool HasRoom()
        {
            while (owner.bytes > MostBytes && owner.shelves.Count > 2)
                owner.DropOldest();
            return owner.bytes <= MostBytes && owner.shelves.Contains(this);
        }

        public bool Holds(PowerSystem other, long otherSeed, bool otherCountsSteps) =>
            seed == otherSeed && countsSteps == otherCountsSteps && SameSystem.ButForConstantLoad(system, other);

        /// <returns>Null unless the batch was recorded with at least this load in every area.</returns>
        public RecordedBatch? Find(BatchName name, double[] loadsMw) =>
            batches.TryGetValue(name, out var batch) && RecordedBatch.IsAtMost(loadsMw, batch.LoadsMw) ? batch : null;

        public void Keep(BatchName name, RecordedBatch batch)
        {
            owner.bytes += batch.Bytes - (batches.GetValueOrDefault(name)?.Bytes ?? 0);
            batches[name] = batch;
        }

        public void Clear()
        {
            owner.bytes -= batches.Values.Sum(batch => batch.Bytes);
            batches.Clear();
        }
    }
}
