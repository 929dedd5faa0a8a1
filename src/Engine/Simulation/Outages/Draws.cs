using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Counter-based random numbers for sixteen years at once. Only integer operations and correctly rounded
/// arithmetic are used, so the bits are the same with any vector width or none.
/// </summary>
internal static class Draws
{
    public const int Lanes = 16;

    /// <summary>Threefry-2x32 with 13 rounds (Salmon, Moraes, Dror and Shaw, 2011), the fewest that pass BigCrush.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Threefry(
        in Key key,
        Vector512<uint> year,
        Vector512<uint> draw,
        out Vector512<uint> first,
        out Vector512<uint> second
    )
    {
        Vector512<uint> a = year + key.K0,
            b = draw + key.K1;
        b = Rotate(b, 13) ^ (a += b);
        b = Rotate(b, 15) ^ (a += b);
        b = Rotate(b, 26) ^ (a += b);
        b = Rotate(b, 6) ^ (a += b);
        (a, b) = (a + key.K1, b + key.K2Plus1);
        b = Rotate(b, 17) ^ (a += b);
        b = Rotate(b, 29) ^ (a += b);
        b = Rotate(b, 16) ^ (a += b);
        b = Rotate(b, 24) ^ (a += b);
        (a, b) = (a + key.K2, b + key.K0Plus2);
        b = Rotate(b, 13) ^ (a += b);
        b = Rotate(b, 15) ^ (a += b);
        b = Rotate(b, 26) ^ (a += b);
        b = Rotate(b, 6) ^ (a += b);
        (a, b) = (a + key.K0, b + key.K1Plus3);
        second = Rotate(b, 17) ^ (first = a + b);
    }

    /// <summary>Minus the logarithm of a uniform number, by the series for the inverse hyperbolic tangent; good to about 1e-7.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Exponential(Vector512<uint> random)
    {
        const int RootHalf = 0x3F3504F3,
            FractionBits = 0x007FFFFF;
        var bits =
            Vector512.ConvertToSingle(((random >>> 1) | Vector512<uint>.One).AsInt32()).AsInt32()
            - Vector512.Create(RootHalf);
        var mantissa = ((bits & Vector512.Create(FractionBits)) + Vector512.Create(RootHalf)).AsSingle();
        var octaves = Vector512.ConvertToSingle(Vector512.Create(31) - (bits >> 23));
        Vector512<float> s = (mantissa - Vector512<float>.One) / (mantissa + Vector512<float>.One),
            s2 = s * s;
        var series = s2 * (2f / 3) + Vector512.Create(2f) + s2 * s2 * (s2 * (2f / 7) + Vector512.Create(2f / 5));
        return octaves * 0.6931472f - s * series;
    }

    /// <summary>A stay of this many ticks, to the nearest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> ToTicks(Vector512<float> ticks) =>
        Vector512.ConvertToInt32Native(
            Vector512.MinNative(ticks + Vector512.Create(0.5f), Vector512.Create((float)Clock.MostTicks))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<uint> Rotate(
        Vector512<uint> value,
        [System.Diagnostics.CodeAnalysis.ConstantExpected] byte bits
    ) => Avx512F.IsSupported ? Avx512F.RotateLeft(value, bits) : (value << bits) | (value >>> (32 - bits));

    /// <summary>A key's schedule, spread over the lanes once rather than at every draw.</summary>
    public readonly struct Key
    {
        public readonly Vector512<uint> K0,
            K1,
            K2,
            K2Plus1,
            K0Plus2,
            K1Plus3;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Key(ulong key)
        {
            uint k0 = (uint)key,
                k1 = (uint)(key >> 32),
                k2 = 0x1BD11BDA ^ k0 ^ k1;
            K0 = Vector512.Create(k0);
            K1 = Vector512.Create(k1);
            K2 = Vector512.Create(k2);
            K2Plus1 = Vector512.Create(k2 + 1);
            K0Plus2 = Vector512.Create(k0 + 2);
            K1Plus3 = Vector512.Create(k1 + 3);
        }
    }
}
