using System.Runtime.CompilerServices;

namespace GenBatch.Inputs.Hdf5;

/// <summary>
/// A file for PureHDF to read. Damage can make its pointers lead round in a circle, so this throws before the stack
/// runs out, or once far more has been read than the file holds.
/// </summary>
internal sealed class WaryStream(Stream file) : Stream
{
    private const long SpareBytes = 1 << 20;
    private const int MostPasses = 4;

    private readonly long length = file.Length;
    private long bytesRead;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => length;

    public override long Position
    {
        get => file.Position;
        set => file.Position = value;
    }

    /// <summary>Starts the count again, for another piece of the reading.</summary>
    public void Renew() => bytesRead = 0;

    public override int Read(Span<byte> buffer)
    {
        bytesRead += buffer.Length;
        if (buffer.Length > length - file.Position)
            throw new EndOfStreamException();
        if (bytesRead > MostPasses * length + SpareBytes || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new InvalidDataException("Its parts lead round in a circle.");
        return file.Read(buffer);
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
