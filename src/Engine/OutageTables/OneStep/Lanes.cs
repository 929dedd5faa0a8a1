using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GenBatch.Engine.OutageTables;

/// <summary>
/// Arithmetic on eight numbers at once. There are eight on any hardware, and only basic operations are used, so the
/// bits are the same everywhere.
/// </summary>
internal static class Lanes
{
    public const int Count = 8;

    /// <summary>The largest size of a number whose <see cref="Exp"/> keeps its digits.</summary>
    public const double MostExponent = 32;

    public static Vector512<double> At(ReadOnlySpan<double> values, int first) => Vector512.Create(values[first..]);

    /// <summary>Adds up the lanes in order, which the platform's own sum does not promise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Vector512<double> x) => x[0] + x[1] + (x[2] + x[3]) + (x[4] + x[5] + (x[6] + x[7]));

    /// <summary>The Taylor series of a 64th of the number, squared six times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Exp(Vector512<double> x)
    {
        x *= 1.0 / 64;
        var series = Vector512<double>.One;
        for (int power = 14; power >= 1; power--)
            series = Vector512<double>.One + series * (x * (1.0 / power));
        for (int squaring = 0; squaring < 6; squaring++)
            series *= series;
        return series;
    }
}

/// <summary>Eight complex numbers.</summary>
internal readonly record struct Phasors(Vector512<double> Real, Vector512<double> Imaginary)
{
    public static Phasors Of(double real) => new(Vector512.Create(real), Vector512<double>.Zero);

    /// <summary>So many turns round the unit circle: the series of a quarter of the angle, squared twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Phasors AtTurns(Vector512<double> turns)
    {
        var angle = (turns - Vector512.Round(turns)) * (Math.PI / 2);
        var square = angle * angle;
        var sine = Vector512.Create(1.0 / 6227020800) - square * (1.0 / 1307674368000);
        sine = Vector512.Create(1.0 / 362880) - square * (Vector512.Create(1.0 / 39916800) - square * sine);
        sine = Vector512.Create(1.0 / 120) - square * (Vector512.Create(1.0 / 5040) - square * sine);
        sine = angle * (Vector512<double>.One - square * (Vector512.Create(1.0 / 6) - square * sine));
        var cosine = Vector512.Create(1.0 / 87178291200) - square * (1.0 / 20922789888000);
        cosine = Vector512.Create(1.0 / 3628800) - square * (Vector512.Create(1.0 / 479001600) - square * cosine);
        cosine = Vector512.Create(1.0 / 720) - square * (Vector512.Create(1.0 / 40320) - square * cosine);
        cosine = Vector512.Create(0.5) - square * (Vector512.Create(1.0 / 24) - square * cosine);
        return new Phasors(Vector512<double>.One - square * cosine, sine).Squared().Squared();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Phasors Times(Phasors other) =>
        new(Real * other.Real - Imaginary * other.Imaginary, Real * other.Imaginary + Imaginary * other.Real);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Phasors Squared() => new(Real * Real - Imaginary * Imaginary, (Real + Real) * Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Phasors Plus(double weight, Phasors other) =>
        new(Real + other.Real * weight, Imaginary + other.Imaginary * weight);

    public Vector512<double> SizeSquared() => Real * Real + Imaginary * Imaginary;

    public Phasors Inverse() => new(Real / SizeSquared(), -Imaginary / SizeSquared());
}
