using System.IO.Compression;
using GenBatch.Inputs.Hdf5;
using PureHDF.Filters;

namespace GenBatch.Inputs.Tests.Pras;

public sealed class DamagedFileTests : PrasFolder
{
    [Theory]
    [InlineData("python.pras")]
    [InlineData("julia.pras")]
    public void A_file_that_is_cut_short_is_refused(string name)
    {
        byte[] whole = File.ReadAllBytes(Fixture(name));
        List<string> messages = [];
        for (int length = 8; length < whole.Length; length += 97)
        {
            File.WriteAllBytes(ScratchFile, whole[..length]);
            AssertRefused(ScratchFile, "cut short");
            messages.Add(Problems.Errors[0].Message);
        }
        Assert.Contains(messages, message => message.StartsWith("generators", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("python.pras")]
    [InlineData("julia.pras")]
    [InlineData("odd.pras")]
    public void Damage_anywhere_gives_a_message_or_a_system_and_never_an_exception(string name)
    {
        byte[] whole = File.ReadAllBytes(Fixture(name));
        int[] used = [.. Enumerable.Range(0, whole.Length).Where(place => whole[place] != 0)];
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 500; trial++)
        {
            byte[] damaged = [.. whole];
            damaged[Math.Min(whole.Length - 1, used[random.Next(used.Length)] + random.Next(3))] ^= (byte)
                random.Next(1, 256);
            File.WriteAllBytes(ScratchFile, damaged);
            Assert.Equal(Read(ScratchFile) is null, Problems.Errors.Count > 0);
            refused += Math.Min(1, Problems.Errors.Count);
        }
        Assert.True(refused > 50);
    }

    [Fact]
    public void Another_kind_of_file_is_called_so()
    {
        File.WriteAllText(ScratchFile, "name,capacity_mw\nCoal,100\n");
        AssertRefused(ScratchFile, "not an HDF5 file");
    }

    [Fact]
    public void A_chunk_inflates_to_no_more_than_its_stated_size()
    {
        var packed = new MemoryStream();
        using (var deflater = new ZLibStream(packed, CompressionLevel.Fastest))
            deflater.Write(new byte[1_000_000]);
        var chunk = new FilterInfo(H5FilterFlags.Decompress, [1], ChunkSize: 800, packed.ToArray());
        Assert.Throws<InvalidDataException>(() => new BoundedDeflate().Filter(chunk));
    }

    [Fact]
    public void Reading_in_a_circle_is_stopped_whether_it_loops_or_recurses()
    {
        using var small = new WaryStream(new MemoryStream(new byte[100]));
        using var large = new WaryStream(new MemoryStream(new byte[10_000_000]));
        Assert.Throws<InvalidDataException>(() => Enumerable.Range(0, 2_000_000).Sum(_ => FirstByte(small)));
        Assert.Throws<InvalidDataException>(() => Follow(large));

        static int Follow(Stream file) => FirstByte(file) == 0 ? Follow(file) + 1 : 0;

        static int FirstByte(Stream file)
        {
            file.Position = 0;
            return file.ReadByte();
        }
    }
}
