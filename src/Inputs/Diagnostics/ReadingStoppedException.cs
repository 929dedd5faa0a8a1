namespace GenBatch.Inputs.Diagnostics;

/// <summary>Ends the reading of a file whose errors have been reported already.</summary>
internal sealed class ReadingStoppedException : Exception;
