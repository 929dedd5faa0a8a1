using System.Globalization;
using GenBatch.Inputs.Diagnostics;
using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace GenBatch.Inputs.Hdf5;

/// <summary>
/// An HDF5 file that may be damaged. Whatever goes wrong is reported under the name of the part that was being read,
/// and no other file is ever opened.
/// </summary>
internal sealed class HdfFile : IDisposable
{
    private readonly WaryStream stream;
    private readonly Findings findings;
    private readonly NativeFile root;
    private readonly Dictionary<string, (IH5Group Group, ILookup<string, bool> Links)> groups = [];

    static HdfFile() => H5Filter.Register(new BoundedDeflate());

    public HdfFile(Stream file, Findings findings)
    {
        stream = new WaryStream(file);
        this.findings = findings;
        if (!HasSignature(file))
            throw Fatal("this is not an HDF5 file, as a .pras file is");
        root = Guarded("its list of contents", () => H5File.Open(stream, leaveOpen: true));
    }

    public void Dispose()
    {
        root.Dispose();
        stream.Dispose();
    }

    /// <summary>The names in a group at the top of the file; or, for an empty name, those at the top.</summary>
    public List<string> NamesIn(string group) => [.. Open(group).Links.Select(link => link.Key)];

    public HdfDataset Dataset(string group, string name)
    {
        string path = $"{group}/{name}";
        var found = Find(group, name, path) as NativeDataset ?? throw Fatal($"{path} is not a dataset");
        return Guarded(path, () => new HdfDataset(this, path, found));
    }

    /// <summary>An attribute of the file, as text even if it is a number; null if there is none.</summary>
    public string? Attribute(string name) =>
        Guarded($"the attribute {name}", () => root.AttributeExists(name) ? TextOf(root.Attribute(name)) : null);

    /// <summary>A cut may take only parts that were not read, but such a file is still not to be trusted.</summary>
    public void CheckLength()
    {
        object? superblock = Hidden.Get(Hidden.Get(root, "Context"), "Superblock");
        if (Hidden.Get(superblock, "EndOfFileAddress") is ulong bytes && bytes > (ulong)stream.Length)
            throw Fatal($"the file is cut short, or damaged: it has {stream.Length:N0} of its {bytes:N0} bytes");
    }

    /// <param name="part">What a message calls the thing that is read.</param>
    public T Guarded<T>(string part, Func<T> read)
    {
        Renew();
        try
        {
            return read();
        }
        catch (Exception error) when (error is not ReadingStoppedException)
        {
            // PureHDF throws exceptions of every type, the base one included.
            throw Fatal($"{part} cannot be read: {ReasonFor(error.GetBaseException())}");
        }
    }

    /// <inheritdoc cref="WaryStream.Renew"/>
    public void Renew() => stream.Renew();

    public ReadingStoppedException Fatal(string message) => findings.Fatal(0, message);

    /// <summary>It stands at the start, or after a block of the user's of 512 bytes times a power of two.</summary>
    private static bool HasSignature(Stream file)
    {
        Span<byte> found = stackalloc byte[8];
        for (long place = 0; place + found.Length <= file.Length; place = Math.Max(512, 2 * place))
        {
            file.Position = place;
            file.ReadExactly(found);
            file.Position = 0;
            if (found is [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0d, 0x0a, 0x1a, 0x0a])
                return true;
        }
        return false;
    }

    private static string ReasonFor(Exception error)
    {
        if (error is EndOfStreamException)
            return "the file ends too soon. It is cut short, or damaged";
        if (error.Message.StartsWith("Could not find filter", StringComparison.Ordinal))
            return "it is compressed in a way that only a plug-in can read. Write it with gzip, or uncompressed";
        if (error.Message.StartsWith("The version parameter", StringComparison.Ordinal))
            return "it is damaged, or in a format later than HDF5 1.10's. Write it without libver=\"latest\"";
        return $"the file is damaged, or uses a part of HDF5 that is not supported ({Findings.Quote(error.Message)})";
    }

    private static byte[] BytesOf(IH5Attribute number) =>
        number.Type.Size switch
        {
            8 => BitConverter.GetBytes(number.Read<long>()),
            4 => BitConverter.GetBytes(number.Read<int>()),
            2 => BitConverter.GetBytes(number.Read<short>()),
            _ => number.Read<byte[]>(),
        };

    private string TextOf(IH5Attribute attribute)
    {
        const int MostBytes = ushort.MaxValue;
        if (Array.Exists(attribute.Space.Dimensions, size => size != 1) || (uint)attribute.Type.Size > MostBytes)
            throw Fatal($"the attribute {attribute.Name} must be a single value");
        if (NumberType.Of(attribute.Type) is not { } type)
            return (attribute.Read<string?[]>()[0] ?? "").Trim();
        var number = new double[1];
        type.Decode(BytesOf(attribute), number);
        return number[0].ToString(CultureInfo.InvariantCulture);
    }

    private (IH5Group Group, ILookup<string, bool> Links) Open(string name)
    {
        if (groups.TryGetValue(name, out var known))
            return known;
        var group = name.Length == 0 ? root : Find("", name, name) as IH5Group ?? throw Fatal($"{name} is not a group");
        groups.Add(
            name,
            (group, Guarded(name.Length == 0 ? "its list of contents" : name, () => GroupLinks.Of(group)))
        );
        return groups[name];
    }

    private IH5Object Find(string groupName, string name, string path)
    {
        var (group, links) = Open(groupName);
        if (!links.Contains(name))
            throw Fatal($"{path} is missing");
        if (links[name].Contains(false))
        {
            throw Fatal(
                $"{path} is a link to another file or place, which is not followed. Store the data under that name"
            );
        }
        return Guarded(path, () => group.Get(name));
    }
}
