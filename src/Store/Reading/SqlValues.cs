namespace GenBatch.Store.Reading;

/// <summary>Collects the values to bind to a statement while its text is put together.</summary>
internal sealed class SqlValues
{
    private readonly List<object?> values = [];

    /// <returns>The numbered parameter that stands for the value, such as <c>?2</c>.</returns>
    public string Add(object value)
    {
        values.Add(value);
        return $"?{values.Count}";
    }

    public object?[] ToArray() => [.. values];
}
