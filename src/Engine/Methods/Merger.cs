namespace GenBatch.Engine;

/// <summary>Takes the results of a computation's parts, strictly in order, and makes the answer.</summary>
public abstract class Merger
{
    private protected Merger() { }

    /// <summary>How many parts have been added, which is also the number of the next one.</summary>
    public int PartsMerged { get; private set; }

    /// <summary>How many parts, from the first, now look needed. A stopping rule changes it as parts come in.</summary>
    public abstract int PartsWanted { get; }

    /// <summary>Whether every part that the answer needs has been added.</summary>
    public bool IsComplete => PartsMerged >= PartsWanted;

    /// <summary>Takes what <see cref="Computation.RunPart"/> gave for the next part.</summary>
    public void Add(byte[] result)
    {
        using var reader = new BinaryReader(new MemoryStream(result));
        int part = PartsMerged++;
        Read(part, reader);
    }

    /// <summary>Makes the answer, once the merge <see cref="IsComplete"/>.</summary>
    public abstract Assessment Finish(Workspace workspace);

    private protected abstract void Read(int part, BinaryReader reader);
}
