// Writes the synthetic solar and wind profiles in this folder.
#:property PublishAot=false

const int Hours = 52 * 168;
const double Latitude = 42 * Math.PI / 180;
(string Name, double Clearness, double WindMPerS)[] years =
[
    ("bright", 0.80, 7.2),
    ("stormy", 0.62, 8.4),
    ("still", 0.72, 6.2),
];

Write("synthetic-solar.csv", [.. years.Select((year, i) => Solar(year.Clearness, new Random(i)))]);
Write("synthetic-wind.csv", [.. years.Select((year, i) => Wind(year.WindMPerS, new Random(100 + i)))]);

void Write(string file, double[][] columns) =>
    File.WriteAllText(
        file,
        $"hour,{string.Join(',', years.Select(year => year.Name))}\n"
            + string.Concat(
                Enumerable
                    .Range(0, Hours)
                    .Select(hour => $"{hour + 1},{string.Join(',', columns.Select(mw => $"{mw[hour]:0.##}"))}\n")
            )
    );

static double[] Solar(double clearness, Random random) =>
    [
        .. Weather(memoryH: 48, random)
            .Select(
                (cloud, hour) =>
                {
                    double declination = -23.44 * Math.PI / 180 * Math.Cos(2 * Math.PI * (hour / 24 + 10) / 365);
                    double hourAngle = (hour % 24 + 0.5 - 12) * Math.PI / 12;
                    double height =
                        Math.Sin(Latitude) * Math.Sin(declination)
                        + Math.Cos(Latitude) * Math.Cos(declination) * Math.Cos(hourAngle);
                    return height <= 0
                        ? 0
                        : Math.Min(1, 1.15 * Math.Pow(height, 0.7) * Math.Clamp(clearness - 0.22 * cloud, 0.1, 1));
                }
            ),
    ];

static double[] Wind(double meanMPerS, Random random) =>
    [
        .. Weather(memoryH: 20, random)
            .Select(
                (gust, hour) =>
                {
                    double speed = meanMPerS * (1 + 0.15 * Math.Cos(2 * Math.PI * hour / Hours) + 0.42 * gust);
                    return Math.Clamp((Math.Pow(speed, 3) - Math.Pow(3, 3)) / (Math.Pow(12, 3) - Math.Pow(3, 3)), 0, 1);
                }
            ),
    ];

// A standard normal value for each hour, which forgets its past over the time given.
static IEnumerable<double> Weather(double memoryH, Random random)
{
    double kept = Math.Exp(-1 / memoryH),
        value = 0;
    for (int hour = 0; hour < Hours; hour++)
    {
        double shock = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
        yield return value = kept * value + Math.Sqrt(1 - kept * kept) * shock;
    }
}
