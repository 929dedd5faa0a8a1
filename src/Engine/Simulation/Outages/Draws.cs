using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Counter-based random numbers for sixteen years at once. Only integer operations and correctly rounded arithmetic
/// are used, so the bits are the same with any vector width or none.
/// </summary>
internal static class Draws
{
    /// <summary>How many years are simulated side by side, one in each lane of a vector.</summary>
    public const int Lanes = 16;

    /// <summary>
    /// Two random words for each year's n-th draw, by Threefry-2x32 (Salmon, Moraes, Dror and Shaw, 2011).
    /// It has 13 rounds, the fewest that pass BigCrush, and the key goes in again after every four.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Threefry(
        in Key key,
        Vector512<uint> year,
        Vector512<uint> draw,
        out Vector512<uint> first,
        out Vector512<uint> second
    )
    {
        // The rounds are written out. Without AVX-512, a method for one round takes the callers past the number of
        // locals at which the JIT stops inlining, and simulation then takes half as long again.
        var a = year + key.K0;
        var b = draw + key.K1;
        a += b;
        b = Rotate(b, 13) ^ a;
        a += b;
        b = Rotate(b, 15) ^ a;
        a += b;
        b = Rotate(b, 26) ^ a;
        a += b;
        b = Rotate(b, 6) ^ a;

        a += key.K1;
        b += key.K2Plus1;
        a += b;
        b = Rotate(b, 17) ^ a;
        a += b;
        b = Rotate(b, 29) ^ a;
        a += b;
        b = Rotate(b, 16) ^ a;
        a += b;
        b = Rotate(b, 24) ^ a;

        a += key.K2;
        b += key.K0Plus2;
        a += b;
        b = Rotate(b, 13) ^ a;
        a += b;
        b = Rotate(b, 15) ^ a;
        a += b;
        b = Rotate(b, 26) ^ a;
        a += b;
        b = Rotate(b, 6) ^ a;

        a += key.K0;
        b += key.K1Plus3;
        a += b;
        b = Rotate(b, 17) ^ a;
        first = a;
        second = b;
    }

    /// <summary>An exponential number of mean 1: minus the logarithm of a uniform one, good to about 1e-7.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Exponential(Vector512<uint> random)
    {
        const int RootHalfBits = 0x3F3504F3;
        const int FractionMask = 0x007FFFFF;
        const float Ln2 = 0.6931472f;

        // The uniform number is an odd 31-bit integer over 2^31, and is split into mantissa / 2^octaves,
        // with the mantissa between √½ and √2.
        var odd = ((random >>> 1) | Vector512<uint>.One).AsInt32();
        var bits = Vector512.ConvertToSingle(odd).AsInt32() - Vector512.Create(RootHalfBits);
        var mantissa = ((bits & Vector512.Create(FractionMask)) + Vector512.Create(RootHalfBits)).AsSingle();
        var octaves = Vector512.ConvertToSingle(Vector512.Create(31) - (bits >> 23));

        // The mantissa's logarithm is 2 artanh(s), taken to the term in s^7.
        var s = (mantissa - Vector512<float>.One) / (mantissa + Vector512<float>.One);
        var s2 = s * s;
        var series = s2 * (2f / 3) + Vector512.Create(2f) + s2 * s2 * (s2 * (2f / 7) + Vector512.Create(2f / 5));
        return octaves * Ln2 - s * series;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<uint> Rotate(Vector512<uint> value, [ConstantExpected] byte bits) =>
        Avx512F.IsSupported ? Avx512F.RotateLeft(value, bits) : (value << bits) | (value >>> (32 - bits));

    /// <summary>A key's schedule, spread over the lanes once rather than at every draw.</summary>
    public readonly struct Key
    {
        public readonly Vector512<uint> K0;
        public readonly Vector512<uint> K1;
        public readonly Vector512<uint> K2;
        public readonly Vector512<uint> K2Plus1;
        public readonly Vector512<uint> K0Plus2;
        public readonly Vector512<uint> K1Plus3;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Key(ulong key)
        {
            const uint Parity = 0x1BD11BDA;
            uint k0 = (uint)key;
            uint k1 = (uint)(key >> 32);
            uint k2 = Parity ^ k0 ^ k1;
            K0 = Vector512.Create(k0);
            K1 = Vector512.Create(k1);
            K2 = Vector512.Create(k2);
            K2Plus1 = Vector512.Create(k2 + 1);
            K0Plus2 = Vector512.Create(k0 + 2);
            K1Plus3 = Vector512.Create(k1 + 3);
        }
    }

    /// <summary>Rounds the length of a stay to the nearest tick, or up to the next whole step.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly struct Rounding(Clock clock)
    {
        private readonly Vector512<float> added = Vector512.Create(clock.CountsSteps ? 1 << clock.StepShift : 0.5f);
        private readonly Vector512<int> keptBits = Vector512.Create(clock.CountsSteps ? -1 << clock.StepShift : -1);

        /// <returns>At most <see cref="Clock.MostTicks"/>.</returns>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<int> ToTicks(Vector512<float> ticks)
        {
            var capped = Vector512.MinNative(ticks + added, Vector512.Create((float)Clock.MostTicks));
            return Vector512.ConvertToInt32Native(capped) & keptBits;
        }
    }
}
