using System.IO.Compression;
using System.Text;

namespace GenBatch.Inputs.Tests;

public class FuzzTests
{
    private static readonly string[] Seeds =
    [
        "Fleet\nname,Capacity (MW),count,FOR %,MTTR (days),out_weeks\n"
            + "A,\"1,350.5\",2,4,2,10-15\nB,50,,2.5,NA,\nTotal,1400.5,,,,",
        "name;mw;for\n;kW;%\nA;1.350,5;4\nB;10,051;2",
        "load\n40\n45.5\n50",
        "year,hour,a,b\n2019,1,40,50\n2019,2,45,58\n2020,1,41,51\n2020,2,46,59",
        "date,period,Load MWh\n30-OCT-2022,48,1\n30-OCT-2022,49,2\n30-OCT-2022,50,3\n31-OCT-2022,1,4",
        "time,load\n2019-10-27T01:00+02:00,1\n2019-10-27T02:00+02:00,2\n2019-10-27T02:00+01:00,3",
        "year,time,zone,load\n1995,2019-03-31 01:00,A,1\n1995,2019-03-31 01:00,B,2\n1995,2019-03-31 03:00,B,-\n"
            + "1995,2019-03-31 03:00,A,4\n1995,2019-03-31 04:00,A,5\n1995,2019-03-31 04:00,B,6",
        "time,local_time,load\n,,-\n2018-11-04 02:00,2018-11-03 23:00,1\n2018-11-04 00:00,2018-11-03 21:00,EMPTY",
        "timestamp,load\n45292,1\n45292.5,2\n45293,3",
        Reading.Stamped("time,load", new DateTime(2019, 3, 30, 22, 0, 0), 8, "M/d/yyyy h:mm tt"),
        Reading.Stamped("Month,Day,Hour,Minute,load", new DateTime(2020, 2, 29, 23, 0, 0), 8, "M,d,H,m", 15),
        $"Date,{string.Join(",", Reading.Ramp(25, 1))}\n2024-03-10,{string.Join(",", Reading.Ramp(24))},",
        $"Day,{string.Join(",", Reading.Ramp(24, 1))}\n1,{string.Join(",", Reading.Ramp(24))}",
    ];

    private static readonly string[] Pieces =
    [
        .. ",|;|\t|\n|\r|\"| ||-|.|:|%|#|/".Split('|'),
        .. "0|1|25|99|9999|0000|29999999|1e308|e-400|\0|\uFFFE|\u0301".Split('|'),
        .. "NA|#REF!|Total|sep=|hour|day|year|date|period|kW| GW| days".Split('|'),
        .. "Z|9990-12-31 24:00|0001-01-01|29/02/2023|+14:00|PM".Split('|'),
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Damaged_text_ends_in_a_result_or_a_located_error(int seed)
    {
        var random = new Random(seed);
        for (int round = 0; round < 1500; round++)
        {
            string text = Damage(Seeds[random.Next(Seeds.Length)], random);
            var encoding = OneIn(10, random) ? Encoding.Unicode : Encoding.UTF8;
            byte[] bytes = encoding.GetBytes(text);
            if (OneIn(10, random) && bytes.Length > 0)
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            Check(bytes, random, text);
        }
    }

    [Fact]
    public void A_damaged_workbook_ends_in_a_result_or_a_located_error()
    {
        var random = new Random(3);
        byte[] sound = WorkbookTests.Units(sheet => sheet.Cell("E2").Value = new DateTime(2024, 1, 1));
        string[] parts = ["xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/styles.xml", "xl/sharedStrings.xml"];
        for (int round = 0; round < 100; round++)
        {
            var stream = new MemoryStream();
            stream.Write(sound);
            string xml;
            using (var zip = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
            using (var part = zip.GetEntry(parts[random.Next(parts.Length)]).Open())
            {
                xml = Damage(new StreamReader(part).ReadToEnd(), random);
                part.SetLength(0);
                part.Write(Encoding.UTF8.GetBytes(xml));
            }
            Check(stream.ToArray(), random, xml);
        }
    }

    [Fact]
    public void Losing_or_repeating_any_inner_row_of_a_stamped_series_is_noticed()
    {
        var lines = Reading.Stamped("date,hour,load", new DateTime(2024, 1, 1), 50, "dd/MM/yyyy,H").Split('\n');
        for (int i = 2; i < lines.Length - 1; i++)
        {
            string[][] damaged =
            [
                [.. lines[..i], .. lines[(i + 1)..]],
                [.. lines[..(i + 1)], .. lines[i..]],
            ];
            Assert.All(damaged, rows => Assert.Null(new Reading(string.Join("\n", rows)).TrySeries()));
        }
    }

    private static bool OneIn(int times, Random random) => random.Next(times) == 0;

    private static string Damage(string text, Random random)
    {
        int edits = random.Next(1, 5);
        for (int edit = 0; edit < edits; edit++)
        {
            int at = random.Next(text.Length + 1);
            int copyFrom = random.Next(text.Length + 1);
            int longestCut = OneIn(4, random) ? 40 : 3;
            int removed = Math.Min(text.Length - at, random.Next(longestCut));
            string copied = text.Substring(copyFrom, Math.Min(30, text.Length - copyFrom));
            string added = OneIn(5, random) ? copied : Pieces[random.Next(Pieces.Length)];
            text = text.Remove(at, removed).Insert(at, added);
        }
        return text;
    }

    /// <summary>Reads the bytes as a series, as units and as text.</summary>
    private static void Check(byte[] bytes, Random random, string shown)
    {
        var series = new Reading(bytes)
        {
            Use = (ColumnUse)random.Next(3),
            Columns = OneIn(6, random) ? ["load"] : null,
            StepMinutes = OneIn(6, random) ? 30 : null,
            Source = AnySource(random),
            IsLoad = true,
            Time = AnyTime(random),
            Asking = request => AnyLayout(request, random),
        };
        var thrown = Record.Exception(() =>
        {
            CheckSeries(series);
            CheckUnits(
                new Reading(bytes) { Source = series.Source, AskingUnits = request => AnyFleet(request, random) }
            );
            var text = new Reading(bytes);
            AssertEnded(text.TryText(), text);
        });
        Assert.True(thrown is null, $"{thrown}\n{shown}");
    }

    private static TimeOptions AnyTime(Random random)
    {
        if (OneIn(3, random))
            return new TimeOptions();
        string[] zones = ["Europe/Berlin", "America/Sao_Paulo", "Australia/Lord_Howe", "UTC-05:00"];
        return new TimeOptions
        {
            Interpolates = OneIn(2, random),
            MaxGapH = OneIn(4, random) ? 1000 : 6,
            Zone = OneIn(3, random) ? Zone.Named(zones[random.Next(zones.Length)]) : null,
            From = OneIn(6, random) ? new TimeBound(new DateTime(2019, 3, 31), OneIn(2, random)) : null,
            To = OneIn(6, random) ? new TimeBound(new DateTime(2022, 10, 30), OneIn(2, random)) : null,
            Repeats = (RepeatRule)random.Next(4),
            Columns = OneIn(8, random) ? ["column 1"] : [],
        };
    }

    private static SeriesRequest AnyLayout(SeriesRequest request, Random random) =>
        request with
        {
            Unit = OneIn(5, random) ? GivenUnits.Names[random.Next(GivenUnits.Names.Length)] : null,
            SumBy = OneIn(6, random) ? ["zone"] : [],
            YearsBy = request.Use != ColumnUse.Years && OneIn(6, random) ? "year" : null,
            MayMixSteps = true,
        };

    private static UnitRequest AnyFleet(UnitRequest request, Random random) =>
        request with
        {
            SkipsMissing = OneIn(2, random),
            CapacityIs = (CapacityMeaning)random.Next(3),
            Units = OneIn(4, random) ? new Dictionary<string, string> { [UnitRequest.AllPower] = "kW" } : [],
        };

    private static TableSource AnySource(Random random)
    {
        if (OneIn(12, random))
        {
            var range = new CellCondition
            {
                From = 1,
                Not = new() { Values = ["5*"] },
            };
            return Reading.With() with { Where = new Dictionary<string, CellCondition> { ["column 2"] = range } };
        }
        if (OneIn(8, random))
            return Reading.Where("year", "2019");
        return OneIn(8, random) ? Reading.With(decimalMark: ',') : Reading.With();
    }

    private static void CheckSeries(Reading reading)
    {
        var series = reading.TrySeries();
        AssertEnded(series, reading);
        foreach (var year in series?.Years ?? [])
            Assert.True(year.Mw.Length > 0 && year.Mw.ToArray().All(double.IsFinite));
    }

    private static void CheckUnits(Reading reading)
    {
        var units = reading.TryUnits();
        AssertEnded(units, reading);
        var cells = units?.SelectMany(unit => unit.Cells) ?? [];
        Assert.All(cells, cell => Assert.True(double.IsFinite(cell.Number ?? 0)));
    }

    private static void AssertEnded(object result, Reading reading)
    {
        Assert.Equal(result is null, reading.Problems.Errors.Count > 0);
        Assert.All(reading.Problems.Errors, error => Assert.Matches(@"^(table|study\.yaml)", error.Location.File));
    }
}
