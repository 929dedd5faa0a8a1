namespace GenBatch.Engine;

/// <summary>
/// Buffers and caches that one thread carries from question to question. They change the time taken, never the answer.
/// </summary>
public sealed class Workspace
{
    private readonly Dictionary<Type, object> items = [];

    /// <summary>The workspace's one object of a type, which is made when it is first wanted.</summary>
    internal T Get<T>()
        where T : class, new()
    {
        if (!items.TryGetValue(typeof(T), out object? item))
        {
            item = new T();
            items.Add(typeof(T), item);
        }
        return (T)item;
    }
}
