// Writes the synthetic temperatures, loads and inflows in this folder.
#:property PublishAot=false

const int Hours = 365 * 24;
(string Name, double WinterC, double SnapC)[] winters = [("mild", 3, 6), ("usual", 0, 11), ("harsh", -2, 25)];
(string Name, double MeanMw)[] waters = [("wet", 760), ("usual", 620), ("dry", 430)];

double[][] temperatures = [.. winters.Select((year, i) => Temperature(year.WinterC, year.SnapC, new Random(i)))];
Write("synthetic-temperature.csv", winters.Select(year => year.Name), temperatures);
Write("synthetic-load.csv", winters.Select(year => year.Name), [.. temperatures.Select(Load)]);
double[][] inflows = [.. waters.Select((year, i) => Inflow(year.MeanMw, new Random(100 + i)))];
Write("synthetic-inflow.csv", waters.Select(year => year.Name), inflows);

static void Write(string file, IEnumerable<string> names, double[][] columns)
{
    var rows = Enumerable.Range(0, Hours).Select(hour => string.Join(',', columns.Select(year => (int)year[hour])));
    File.WriteAllText(file, $"{string.Join(',', names)}\n{string.Join('\n', rows)}\n");
}

// In whole degrees Celsius, with a cold snap of about four days in late January.
static double[] Temperature(double winterC, double snapC, Random random)
{
    const double SummerC = 21;
    double[] noise = Noise(memoryH: 72, random);
    return ByHour(hour =>
    {
        double season = (1 - Math.Cos(2 * Math.PI * (hour / 24.0 - 20) / 365)) / 2;
        double timeOfDay = 3.5 * Math.Cos(2 * Math.PI * (hour % 24 - 15) / 24);
        return winterC + (SummerC - winterC) * season + timeOfDay + 3 * noise[hour] - snapC * Bump(hour, 26, 2.5);
    });
}

// Heating rises with the cold, over a working week with a morning and an evening peak.
static double[] Load(double[] temperature) =>
    ByHour(hour =>
    {
        double awake = hour % 24 is >= 6 and < 23 ? 300 : 0;
        double peaks = 150 * Bell(hour % 24 - 8, 1.5) + 280 * Bell(hour % 24 - 18, 2);
        double weekend = hour / 24 % 7 >= 5 ? 0.93 : 1;
        return (1400 + awake + peaks) * weekend + 26 * Math.Max(0, 15 - temperature[hour]);
    });

// Little in winter, a flood as the snow melts, and rain in autumn.
static double[] Inflow(double meanMw, Random random)
{
    double[] noise = Noise(memoryH: 240, random);
    double[] shape = [.. noise.Select((rain, hour) => Season(hour) * Math.Exp(0.2 * rain))];
    double scale = meanMw / shape.Average();
    return ByHour(hour => scale * shape[hour]);

    static double Season(int hour) => 1 + 7 * Bump(hour, 150, 30) + 2 * Bump(hour, 280, 35);
}

static double[] ByHour(Func<int, double> valueAt) =>
    [.. Enumerable.Range(0, Hours).Select(hour => Math.Round(valueAt(hour)))];

static double Bump(int hour, double middleDay, double widthDays) => Bell(hour / 24.0 - middleDay, widthDays);

static double Bell(double distance, double width) => Math.Exp(-Math.Pow(distance / width, 2));

// A value for each hour with a variance of 1, which forgets its past over the time given.
static double[] Noise(double memoryH, Random random)
{
    double kept = Math.Exp(-1 / memoryH);
    var values = new double[Hours];
    for (int hour = 1; hour < Hours; hour++)
        values[hour] = kept * values[hour - 1] + Math.Sqrt(12 * (1 - kept * kept)) * (random.NextDouble() - 0.5);
    return values;
}
