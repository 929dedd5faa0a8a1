using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PureHDF;

namespace GenBatch.Inputs.Hdf5;

/// <summary>Turns the bytes of any of HDF5's usual integers and floats into doubles.</summary>
internal sealed class NumberType
{
    private readonly Converter convert;
    private readonly bool isBigEndian;

    private NumberType(IH5DataType type, Converter convert)
    {
        this.convert = convert;
        Bytes = type.Size;
        object? order = Hidden.Get(Hidden.Get(Hidden.Get(type, "_dataType"), "BitField"), "ByteOrder");
        isBigEndian = Convert.ToInt32(order, provider: null) != 0;
    }

    private delegate void Converter(ReadOnlySpan<byte> bytes, Span<double> numbers);

    public int Bytes { get; }

    /// <returns>Null if it is no such type.</returns>
    public static NumberType? Of(IH5DataType type)
    {
        bool isSigned = type.Class == H5DataTypeClass.FixedPoint && type.FixedPoint.IsSigned;
        Converter? convert = (type.Class, type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 8) => ConvertAll<double>,
            (H5DataTypeClass.FloatingPoint, 4) => ConvertAll<float>,
            (H5DataTypeClass.FloatingPoint, 2) => ConvertAll<Half>,
            (H5DataTypeClass.FixedPoint, 8) => isSigned ? ConvertAll<long> : ConvertAll<ulong>,
            (H5DataTypeClass.FixedPoint, 4) => isSigned ? ConvertAll<int> : ConvertAll<uint>,
            (H5DataTypeClass.FixedPoint, 2) => isSigned ? ConvertAll<short> : ConvertAll<ushort>,
            (H5DataTypeClass.FixedPoint, 1) => isSigned ? ConvertAll<sbyte> : ConvertAll<byte>,
            _ => null,
        };
        return convert is null ? null : new NumberType(type, convert);
    }

    public void Decode(ReadOnlySpan<byte> bytes, Span<double> numbers)
    {
        if (!isBigEndian)
        {
            convert(bytes, numbers);
            return;
        }

        // Turning all the bytes round turns the numbers' order round too.
        Span<byte> reversed = [.. bytes];
        reversed.Reverse();
        convert(reversed, numbers);
        numbers.Reverse();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ConvertAll<T>(ReadOnlySpan<byte> bytes, Span<double> numbers)
        where T : struct, INumberBase<T>
    {
        var values = MemoryMarshal.Cast<byte, T>(bytes);
        for (int i = 0; i < numbers.Length; i++)
            numbers[i] = double.CreateTruncating(values[i]);
    }
}
