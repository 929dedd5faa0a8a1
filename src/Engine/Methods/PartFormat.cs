using System.Runtime.InteropServices;

namespace GenBatch.Engine.Methods;

/// <summary>
/// Writes and reads the results of parts, which only the engine version that wrote them reads.
/// </summary>
internal static class PartFormat
{
    public static byte[] Write(Action<BinaryWriter> write)
    {
        var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        write(writer);
        return stream.ToArray();
    }

    public static void WriteArray<T>(this BinaryWriter writer, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        writer.Write(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values));
    }

    public static T[] ReadArray<T>(this BinaryReader reader)
        where T : unmanaged
    {
        int length = reader.ReadInt32();
        if (length < 0 || length > reader.BaseStream.Length)
            throw new EndOfStreamException("A part's result is shorter than it claims to be.");
        var values = new T[length];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }
}
