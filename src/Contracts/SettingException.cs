namespace GenBatch.Contracts;

/// <summary>
/// An address, a time or another setting cannot be used as given. The message says what would be right.
/// </summary>
public sealed class SettingException(string message) : Exception(message);
