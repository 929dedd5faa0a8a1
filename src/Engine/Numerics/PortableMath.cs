namespace GenBatch.Engine.Numerics;

/// <summary>
/// Logarithm and exponential from basic arithmetic. The platform's own differ between machines in the last bit.
/// </summary>
internal static class PortableMath
{
    private const double Ln2 = 0.6931471805599453;
    private const double Root2 = 1.4142135623730951;

    /// <summary>The natural logarithm of a positive, finite number.</summary>
    public static double Log(double x)
    {
        int exponent = Math.ILogB(x);
        double mantissa = Math.ScaleB(x, -exponent);
        if (mantissa > Root2)
        {
            mantissa /= 2;
            exponent++;
        }
        // The mantissa's logarithm is 2 artanh(s), whose series is summed from its smallest term.
        double s = (mantissa - 1) / (mantissa + 1);
        double series = 0;
        for (int power = 23; power >= 1; power -= 2)
            series = series * s * s + 1.0 / power;
        return exponent * Ln2 + 2 * s * series;
    }

    /// <summary>The exponential, as a power of two times the Taylor series of the rest.</summary>
    public static double Exp(double x)
    {
        if (Math.Abs(x) > 708)
            return x < 0 ? 0 : double.PositiveInfinity;
        double exponent = Math.Round(x / Ln2);
        double rest = x - exponent * Ln2;
        double series = 1;
        for (int power = 14; power >= 1; power--)
            series = 1 + series * rest / power;
        return Math.ScaleB(series, (int)exponent);
    }
}
