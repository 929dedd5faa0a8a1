using GenBatch.Engine.Demand;

namespace GenBatch.Engine;

/// <summary>A system, a method and the outputs wanted: all that a result depends on.</summary>
public sealed record Question(PowerSystem System, Method Method)
{
    public bool RiskMap { get; init; }

    /// <summary>
    /// A system that a sequential method simulates beside this one, on the same outages, to give <see
    /// cref="Assessment.Difference"/>.
    /// </summary>
    public PowerSystem? Baseline { get; init; }
}

/// <summary>
/// The work of answering one question, cut into parts that can run anywhere and in any order.
/// The cut depends on the question alone, so the merged answer always has the same bits.
/// </summary>
public abstract class Computation
{
    private protected Computation(Question question) => Question = question;

    public Question Question { get; }

    /// <summary>Work of a single part can only be run whole, by <see cref="Run"/>.</summary>
    public abstract int PartCount { get; }

    /// <summary>The estimated time of all the parts on one core.</summary>
    public virtual double TotalSeconds => Enumerable.Range(0, PartCount).Sum(SecondsOf);

    /// <summary>About how large the assessment is as text, so that a bundle of them can be kept to a size.</summary>
    public long AnswerBytes
    {
        get
        {
            var period = Period.Of(Question.System);
            long limited = 0;
            foreach (var unit in Question.Method.IsSequential ? [] : Question.System.Areas[0].AllUnits())
                limited += unit.EnergyMwhPerWeek is null ? 0 : unit.Count;
            return 500L * (period.WeatherYears + Question.System.Areas.Count - 1)
                + 200L * limited * period.WeatherYears * period.Weeks
                + (Question.RiskMap ? 1100L * period.Weeks : 0)
                + ProgressBytes;
        }
    }

    private protected virtual long ProgressBytes => 0;

    /// <summary>Plans a question whose system and method have passed their checks. Planning is cheap.</summary>
    public static Computation Of(Question question) => question.Method.Plan(question);

    public abstract double SecondsOf(int part);

    /// <summary>About how large a part's result is.</summary>
    public virtual long BytesOf(int part) => 0;

    public virtual byte[] RunPart(int part, Workspace workspace, CancellationToken cancellation) => throw RunsWhole();

    public virtual Merger StartMerge() => throw RunsWhole();

    /// <summary>Runs and merges every part that the answer needs, on this thread.</summary>
    public virtual Assessment Run(Workspace workspace, CancellationToken cancellation)
    {
        var merger = StartMerge();
        for (int part = 0; !merger.IsComplete; part++)
            merger.Add(RunPart(part, workspace, cancellation));
        return merger.Finish(workspace);
    }

    private static NotSupportedException RunsWhole() => new("This computation has a single part; run it whole.");
}

/// <summary>Takes the results of a computation's parts, strictly in order, and makes the answer.</summary>
public abstract class Merger
{
    private protected Merger() { }

    public int PartsMerged { get; private set; }

    /// <summary>
    /// How many parts, from the first, now look needed. A stopping rule changes this as parts come in.
    /// </summary>
    public abstract int PartsWanted { get; }

    public bool IsComplete => PartsMerged >= PartsWanted;

    public void Add(byte[] result)
    {
        using var reader = new BinaryReader(new MemoryStream(result));
        Read(PartsMerged++, reader);
    }

    public abstract Assessment Finish(Workspace workspace);

    private protected abstract void Read(int part, BinaryReader reader);
}

/// <summary>
/// Buffers and caches that one thread carries from question to question. They change the time taken, never the answer.
/// </summary>
public sealed class Workspace
{
    private readonly Dictionary<Type, object> items = [];

    internal T Get<T>()
        where T : class, new()
    {
        if (!items.TryGetValue(typeof(T), out object? item))
            items[typeof(T)] = item = new T();
        return (T)item;
    }
}
