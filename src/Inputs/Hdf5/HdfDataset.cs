using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace GenBatch.Inputs.Hdf5;

/// <summary>A dataset whose size is known, and none of which has been read.</summary>
internal sealed class HdfDataset
{
    /// <summary>The most that is inflated in one piece: a chunk, or a table of text.</summary>
    public const long MostPieceBytes = 512L << 20;

    private const long BlockBytes = 1 << 20;
    private const long MostBlockBytes = 32 << 20;

    private readonly HdfFile file;
    private readonly NativeDataset dataset;

    // The rows and columns of a chunk. Data that is not in chunks is read as if each row were one.
    private readonly (long Rows, long Columns) chunk;

    public HdfDataset(HdfFile file, string path, NativeDataset dataset)
    {
        this.file = file;
        this.dataset = dataset;
        Path = path;
        Shape = dataset.Space.Dimensions;
        var layout = dataset.Layout.Class;
        if (layout == H5DataLayoutClass.VirtualStorage || Hidden.Get(dataset, "InternalExternalFileList") is not null)
            throw file.Fatal($"{path} keeps its data in another file, which is not followed. Store it in this one");
        ulong[] sizes = layout == H5DataLayoutClass.Chunked ? dataset.Layout.Chunks : [1, .. Shape.Skip(1)];
        if (BytesOf(sizes) > MostPieceBytes)
            throw file.Fatal($"{path} inflates in pieces of over the limit of {MostPieceBytes >> 20} MB");
        chunk = ((long)sizes[0], sizes.Length > 1 ? (long)sizes[1] : 1);
    }

    public string Path { get; }

    public ulong[] Shape { get; }

    public string ShapeText => $"[{string.Join(", ", Shape)}]";

    /// <summary>The columns of a matrix, or the one column of a vector. The caller has checked its size.</summary>
    public StepColumn[] ReadColumns() => file.Guarded(Path, ReadBlocks);

    /// <summary>The rows of a table, each with the text of these columns.</summary>
    public string[][] ReadTable(string[] columns) => file.Guarded(Path, () => ReadRows(columns));

    private double BytesOf(ulong[] sizes) =>
        sizes.Aggregate((double)(uint)dataset.Type.Size, (bytes, size) => bytes * size);

    private StepColumn[] ReadBlocks()
    {
        var type = NumberType.Of(dataset.Type) ?? throw file.Fatal($"{Path} does not hold numbers");
        int rows = (int)Shape[0];
        int columns = Shape.Length > 1 ? (int)Shape[1] : 1;

        // A block is made of whole chunks, so that none is inflated twice.
        long chunksAcross = Math.Max(1, MostBlockBytes / (chunk.Rows * chunk.Columns * type.Bytes));
        int width = (int)Math.Min(columns, chunksAcross * chunk.Columns);
        int height = (int)Math.Min(rows, chunk.Rows * Math.Max(1, BlockBytes / (chunk.Rows * width * type.Bytes)));
        var buffer = new byte[height * width * type.Bytes];
        var gatherer = new ColumnGatherer(rows, columns, type);
        for (int row = 0; row < rows; row += height)
        {
            for (int column = 0; column < columns; column += width)
            {
                int across = Math.Min(width, columns - column);
                int down = Math.Min(height, rows - row);
                var block = buffer.AsSpan(0, down * across * type.Bytes);
                ReadBlock(block, [(ulong)row, (ulong)column], [(ulong)down, (ulong)across]);
                gatherer.Add(block, row, column, across);
            }
        }
        return gatherer.Columns();
    }

    private void ReadBlock(Span<byte> block, ulong[] starts, ulong[] sizes)
    {
        int rank = Shape.Length;
        file.Renew();
        var access = new H5DatasetAccess(ChunkCache: new BlockCache());
        dataset.Read(access, block, new HyperslabSelection(rank, starts[..rank], sizes[..rank]));
    }

    private string[][] ReadRows(string[] columns)
    {
        var members = dataset.Type.Class == H5DataTypeClass.Compound ? dataset.Type.Compound.Members : [];
        foreach (string column in columns)
        {
            var kind = Array.Find(members, member => member.Name == column)?.Type.Class;
            if (kind is not (H5DataTypeClass.String or H5DataTypeClass.VariableLength))
                throw file.Fatal($"{Path} must be a table with a column of text called {column}");
        }
        bool hasHugeColumn = Array.Exists(members, member => (uint)member.Type.Size > dataset.Type.Size);
        if (hasHugeColumn || BytesOf(Shape) > MostPieceBytes)
            throw file.Fatal($"{Path} inflates to over the limit of {MostPieceBytes >> 20} MB");
        var access = new H5DatasetAccess(ChunkCache: new BlockCache());
        var rows = Shape[0] == 0 ? [] : dataset.Read<Dictionary<string, object?>[]>(access);
        return Array.ConvertAll(rows, row => Array.ConvertAll(columns, column => row[column] as string ?? ""));
    }

    /// <summary>Keeps every chunk of one block. PureHDF's own would inflate a large one again for each row.</summary>
    private sealed class BlockCache : IReadingChunkCache
    {
        private readonly Dictionary<ulong, Memory<byte>> chunks = [];

        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader)
        {
            if (!chunks.ContainsKey(chunkIndex))
                chunks.Add(chunkIndex, chunkReader());
            return chunks[chunkIndex];
        }
    }
}
