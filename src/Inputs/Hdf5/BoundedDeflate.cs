using System.IO.Compression;
using System.Runtime.InteropServices;
using PureHDF.Filters;

namespace GenBatch.Inputs.Hdf5;

/// <summary>Takes the place of PureHDF's gzip filter, which inflates a chunk to any size at all.</summary>
internal sealed class BoundedDeflate : IH5Filter
{
    // Another filter may have added a checksum or a header to the chunk.
    private const int SpareBytes = 1024;

    private readonly DeflateFilter usual = new();

    public ushort FilterId => usual.FilterId;

    public string Name => usual.Name;

    public Memory<byte> Filter(FilterInfo info)
    {
        if (!info.Flags.HasFlag(H5FilterFlags.Decompress))
            return usual.Filter(info);
        if (!MemoryMarshal.TryGetArray<byte>(info.Buffer, out var packed))
            packed = info.Buffer.ToArray();
        using var source = new MemoryStream(packed.Array ?? [], packed.Offset, packed.Count);
        using var inflater = new ZLibStream(source, CompressionMode.Decompress);
        byte[] chunk = GC.AllocateUninitializedArray<byte>(info.ChunkSize + SpareBytes);
        int length = inflater.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
        if (length == chunk.Length)
            throw new InvalidDataException("A chunk inflates to more than its stated size.");
        return chunk.AsMemory(0, length);
    }

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
        usual.GetParameters(chunkDimensions, typeSize, options);
}
