using GenBatch.Engine.Demand;

namespace GenBatch.Engine;

/// <summary>
/// The work of answering one question, cut into parts that can run anywhere and in any order.
/// The cut depends on the question alone, so the merged answer always has the same bits.
/// </summary>
public abstract class Computation
{
    private protected Computation(Question question) => Question = question;

    /// <summary>What is being answered.</summary>
    public Question Question { get; }

    /// <summary>The number of parts. Work of a single part can only be run whole, by <see cref="Run"/>.</summary>
    public abstract int PartCount { get; }

    /// <summary>The estimated time of all the parts on one core.</summary>
    public virtual double TotalSeconds => Enumerable.Range(0, PartCount).Sum(SecondsOf);

    /// <summary>About how large the assessment is as text, so that a bundle of them can be kept to a size.</summary>
    public long AnswerBytes
    {
        get
        {
            var system = Question.System;
            var period = Period.Of(system);
            long bytes = 500L * (period.WeatherYears + system.Areas.Count - 1) + ProgressBytes;
            if (!Question.Method.IsSequential)
                bytes += 200L * system.Areas[0].EnergyLimitedMachines() * period.WeatherYears * period.Weeks;
            if (Question.RiskMap)
                bytes += 1100L * period.Weeks;
            return bytes;
        }
    }

    private protected virtual long ProgressBytes => 0;

    /// <summary>Plans a question whose system and method have passed their checks. Planning is cheap.</summary>
    /// <exception cref="AdequacyException">Planning shows that the work is beyond the method.</exception>
    public static Computation Of(Question question) => question.Method.Plan(question);

    /// <summary>The estimated time of a part, counted from 0, on one core.</summary>
    public abstract double SecondsOf(int part);

    /// <summary>About how large a part's result is.</summary>
    public virtual long BytesOf(int part) => 0;

    /// <summary>Runs one of several parts, and gives its result for <see cref="Merger.Add"/>.</summary>
    public virtual byte[] RunPart(int part, Workspace workspace, CancellationToken cancellation) => throw RunsWhole();

    /// <summary>A new merger for the results of the parts.</summary>
    public virtual Merger StartMerge() => throw RunsWhole();

    /// <summary>Runs and merges every part that the answer needs, on this thread.</summary>
    public virtual Assessment Run(Workspace workspace, CancellationToken cancellation)
    {
        var merger = StartMerge();
        while (!merger.IsComplete)
            merger.Add(RunPart(merger.PartsMerged, workspace, cancellation));
        return merger.Finish(workspace);
    }

    private static NotSupportedException RunsWhole() => new("This computation has a single part; run it whole.");
}
