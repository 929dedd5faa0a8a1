namespace GenBatch.Engine.Numerics;

/// <summary>
/// Steele, Lea and Flood's SplitMix64: a sequential generator whose output is fixed for ever, unlike the platform's.
/// </summary>
internal sealed class SplitMix(ulong seed)
{
    private const ulong Golden = 0x9E3779B97F4A7C15;
    private ulong state = Scramble(seed);

    /// <summary>Folds one more value into a key.</summary>
    public static ulong Combine(ulong key, ulong value) => Scramble(Scramble(key + Golden) ^ value);

    public static ulong Combine(ulong key, string text)
    {
        foreach (char letter in text)
            key = Combine(key, letter);
        return Combine(key, (ulong)text.Length << 32);
    }

    public ulong Next()
    {
        state += Golden;
        return Scramble(state);
    }

    /// <summary>Uniform in [0, 1).</summary>
    public double NextFraction() => (Next() >> 11) / (double)(1L << 53);

    public int NextBelow(int limit) => (int)Math.BigMul(Next(), (ulong)limit, out _);

    private static ulong Scramble(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
