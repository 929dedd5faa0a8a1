using GenBatch.Engine;

namespace GenBatch.Inputs;

/// <summary>A series, and when its file says that it starts.</summary>
/// <param name="Start">Null if the file has no dates.</param>
public sealed record StampedSeries(Series Series, SeriesStart? Start);
