using System.Security.Cryptography;

namespace GenBatch.Contracts.Broker;

/// <summary>
/// A slice of some bytes that is small enough for any broker. Nothing large travels in any other way.
/// </summary>
/// <param name="Hash">The SHA-256 of the whole, in hexadecimal.</param>
public sealed record Piece(string Hash, int Index, int Count, byte[] Bytes)
{
    /// <summary>In base64 this is a sixth of the 16 MiB that RabbitMQ 4 allows in a message.</summary>
    public const int MostBytes = 2 << 20;

    public static string HashOf(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static IEnumerable<Piece> AllOf(byte[] whole)
    {
        string hash = HashOf(whole);
        return Enumerable.Range(0, CountOf(whole)).Select(index => Of(whole, hash, index));
    }

    public static Piece Of(byte[] whole, string hash, int index)
    {
        int start = index * MostBytes;
        int end = (int)Math.Min(whole.Length, (index + 1L) * MostBytes);
        return new Piece(hash, index, CountOf(whole), whole[start..end]);
    }

    /// <param name="pieces">All of them, in order.</param>
    /// <exception cref="InvalidDataException">They do not make the bytes that were hashed.</exception>
    public static byte[] Join(IReadOnlyList<Piece> pieces, string hash)
    {
        byte[] whole = new byte[pieces.Sum(piece => piece.Bytes.Length)];
        int filled = 0;
        foreach (var piece in pieces)
        {
            piece.Bytes.CopyTo(whole, filled);
            filled += piece.Bytes.Length;
        }
        Verify(whole, hash);
        return whole;
    }

    /// <exception cref="InvalidDataException">They are not the bytes that were hashed.</exception>
    public static void Verify(byte[] whole, string hash)
    {
        if (HashOf(whole) != hash)
            throw new InvalidDataException("The bytes do not match their hash.");
    }

    private static int CountOf(byte[] whole) => Math.Max(0, whole.Length - 1) / MostBytes + 1;
}
