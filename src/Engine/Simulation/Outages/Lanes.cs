global using Floats = System.Runtime.Intrinsics.Vector512<float>;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Helpers for <c>Floats</c>, which hold one number for each of sixteen years. A mask is one whose lanes have all their
/// bits set, or none.
/// </summary>
internal static class Lanes
{
    public const uint All = ushort.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Of(double value) => Vector512.Create((float)value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Min(Floats one, Floats other) => Vector512.MinNative(one, other);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Max(Floats one, Floats other) => Vector512.MaxNative(one, other);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Under(Floats value, Floats limit) => Vector512.LessThan(value, limit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Unless(Floats mask, Floats value) => Vector512.AndNot(value, mask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Choose(Floats mask, Floats ifSet, Floats ifNot) =>
        Vector512.ConditionalSelect(mask, ifSet, ifNot);

    /// <summary>A bit for each lane of a mask that is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint BitsOf(Floats mask) => (uint)mask.ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats MaskOf(uint bits)
    {
        var each = Vector512.Create(1u, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768);
        return Vector512.Equals(Vector512.Create(bits) & each, each).AsSingle();
    }
}
