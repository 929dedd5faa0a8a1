namespace GenBatch.Engine;

/// <summary>
/// The IEEE Reliability Test System (IEEE Trans. PAS-98, 1979) and the Roy Billinton Test System
/// (IEEE Trans. Power Systems 4, 1989), which shares its load shape.
/// </summary>
public static class TestSystems
{
    /// <summary>RTS-79: 32 machines of 3,405 MW in all, and 8,736 hours of load with a peak of 2,850 MW.</summary>
    public static Area Rts79 =>
        field ??= new Area
        {
            Units =
            [
                Group("U12", 12, 5, 0.02, 60, 2),
                Group("U20", 20, 4, 0.1, 50, 2),
                Group("U50", 50, 6, 0.01, 20, 2),
                Group("U76", 76, 4, 0.02, 40, 3),
                Group("U100", 100, 3, 0.04, 50, 3),
                Group("U155", 155, 4, 0.04, 40, 4),
                Group("U197", 197, 3, 0.05, 50, 4),
                Group("U350", 350, 1, 0.08, 100, 5),
                Group("U400", 400, 2, 0.12, 150, 6),
            ],
            Load = HourlyLoad(2850),
        };

    /// <summary>The RBTS: 11 machines of 240 MW in all, and 8,736 hours of load with a peak of 185 MW.</summary>
    public static Area Rbts =>
        field ??= new Area
        {
            Units =
            [
                Group("H5", 5, 2, 0.01, 45),
                Group("T10", 10, 1, 0.02, 45),
                Group("H20", 20, 4, 0.015, 55),
                Group("T20", 20, 1, 0.025, 45),
                Group("H40", 40, 1, 0.02, 60),
                Group("T40", 40, 2, 0.03, 45),
            ],
            Load = HourlyLoad(185),
        };

    // csharpier-ignore
    private static ReadOnlySpan<short> WeeklyPeakPerMille =>
        [
            862, 900, 878, 834, 880, 841, 832, 806, 740, 737, 715, 727, 704,
            750, 721, 800, 754, 837, 870, 880, 856, 811, 900, 887, 896, 861,
            755, 816, 801, 880, 722, 776, 800, 729, 726, 705, 780, 695, 724,
            724, 743, 744, 800, 881, 885, 909, 940, 890, 942, 970, 1000, 952,
        ];

    private static ReadOnlySpan<byte> DailyPeakPct => [93, 100, 98, 96, 94, 77, 75];

    // The rows are a weekday and a weekend day for each of winter, summer, and spring and fall.
    // csharpier-ignore
    private static ReadOnlySpan<byte> HourlyPct =>
        [
            67, 63, 60, 59, 59, 60, 74, 86, 95, 96, 96, 95, 95, 95, 93, 94, 99, 100, 100, 96, 91, 83, 73, 63,
            78, 72, 68, 66, 64, 65, 66, 70, 80, 88, 90, 91, 90, 88, 87, 87, 91, 100, 99, 97, 94, 92, 87, 81,
            64, 60, 58, 56, 56, 58, 64, 76, 87, 95, 99, 100, 99, 100, 100, 97, 96, 96, 93, 92, 92, 93, 87, 72,
            74, 70, 66, 65, 64, 62, 62, 66, 81, 86, 91, 93, 93, 92, 91, 91, 92, 94, 95, 95, 100, 93, 88, 80,
            63, 62, 60, 58, 59, 65, 72, 85, 95, 99, 100, 99, 93, 92, 90, 88, 90, 92, 96, 98, 96, 90, 80, 70,
            75, 73, 69, 66, 65, 65, 68, 74, 83, 89, 92, 94, 91, 90, 90, 86, 85, 88, 92, 100, 97, 95, 90, 85,
        ];

    private static Unit Group(
        string name,
        double capacityMw,
        int count,
        double outageRate,
        double mttrH,
        int maintenanceWeeks = 0
    ) =>
        new(name, capacityMw)
        {
            Count = count,
            For = outageRate,
            MttrH = mttrH,
            MaintenanceWeeks = maintenanceWeeks,
        };

    private static Load HourlyLoad(double peakMw)
    {
        var mw = new double[52 * 168];
        for (int hour = 0; hour < mw.Length; hour++)
        {
            int week = hour / 168;
            int day = hour / 24 % 7;
            bool isWeekend = day >= 5;
            int row = 2 * SeasonOf(week + 1) + (isWeekend ? 1 : 0);
            mw[hour] = peakMw * WeeklyPeakPerMille[week] * DailyPeakPct[day] * HourlyPct[24 * row + hour % 24] / 1e7;
        }
        return new Load(new Series([new WeatherYear("1", mw)]));
    }

    private static int SeasonOf(int weekNumber) =>
        weekNumber switch
        {
            <= 8 or >= 44 => 0,
            >= 18 and <= 30 => 1,
            _ => 2,
        };
}
