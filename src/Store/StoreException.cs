namespace GenBatch.Store;

/// <summary>The database cannot be used, for a reason that the user can mend.</summary>
public sealed class StoreException(string message, Exception? cause = null) : Exception(message, cause);
