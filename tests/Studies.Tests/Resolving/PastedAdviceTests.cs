using System.Text.RegularExpressions;

namespace GenBatch.Studies.Tests.Resolving;

/// <summary>Pastes the lines that a message offers into the study, as a user would, and reads it again.</summary>
public class PastedAdviceTests : StudyFolder
{
    private const string Units = "units: [{name: A, capacity_mw: 100, for: 0.1}]\n";
    private const string OfUnits = "load: {mw: [50]}\nmaintenance: none\nunits:\n  file: data.csv\n";
    private const string OfLoad = Units + "load:\n  file: data.csv\n";
    private const string OfProfile =
        Units + "load: {mw: [50, 50]}\nprofiles:\n- name: pv\n  scale: 20\n  file: data.csv\n";
    private const string Counted = "name,Units,Capacity (MW),for / A,4,800,0.1 / B,2,100,0.1";
    private const string Weeks = "name,capacity_mw,for,Scheduled Maint Weeks / A,90,0.1,2.6 / B,10,0.1,0.79";
    private const string Zones = "time,zone,mw / @0,N,10 / @0,S,5 / @1,N,20 / @1,S,6";

    /// <param name="expected">The machines, as count × MW, with any weeks of maintenance and rates.</param>
    [Theory]
    [InlineData(Counted, "capacity_is: each", "4×800 2×100")]
    [InlineData(Counted, "capacity_is: total", "4×200 2×50")]
    [InlineData(Counted, "columns: {count: null}", "1×800 1×100")]
    [InlineData("name,Units,mw,for / A,1-4,800,0.1", "columns", "1×800")]
    [InlineData("name,No.,mw,for / A,3,80,0.1", "columns: {count: No.}", "3×80")]
    [InlineData("name,No.,mw,for / A,3,80,0.1", "columns: {count: null}", "1×80")]
    [InlineData(Weeks, "columns: {maintenance_weeks: S", "1×90+3 1×10+1")]
    [InlineData(Weeks, "columns: {maintenance_weeks: null}", "1×90 1×10")]
    [InlineData("name,mw,for / A,80,0.1 / B,,0.1 / C,n/a,0.1", "missing", "1×80")]
    [InlineData("name,mw,for / A,80,0.1 / B,TBA,0.1", "missing", "1×80")]
    [InlineData("name,Nameplate,Summer capacity,for / A,80,70,0.1", "columns", "1×70")]
    [InlineData("name,Size: net `a` [MW],for / A,80,0.1", "columns", "1×80")]
    [InlineData("All in kW / name,capacity,for / A,80000,0.1", "unit: kW", "1×80")]
    [InlineData("name,Capacity,for / ,MVA, / A,80,0.1", "unit", "1×80")]
    [InlineData("Anzeige-Name,mw,for / A,80,0.1", "columns: {name: A", "1×80")]
    [InlineData("mw,for / 80,0.1", "columns", "1×80")]
    [InlineData("name,mw,for / A,80,10", "unit", "1×80")]
    [InlineData("name,mw,for,states_mw / A,80,0.1,x", "columns", "1×80")]
    [InlineData("name,mw,for / A1,31,0.1 / A2,50,0.1 / Thermal,81,0.1", "where", "1×31 1×50")]
    public void Advice_on_a_table_of_units_works(string table, string offered, string expected)
    {
        var units = Followed(OfUnits, table, offered).Units;

        Assert.Equal(
            expected,
            string.Join(' ', units.Select(unit => $"{unit.Count}×{unit.CapacityMw}{unit.MaintenanceWeeks:+0;;''}"))
        );
        Assert.All(units, unit => Assert.Equal(0.1, unit.For));
    }

    [Theory]
    [InlineData("time,mw / @0,10 / @1,20 / @3,40", "missing", "10 20 30 40")]
    [InlineData("time,mw / @0,10 / @1,EMPTY / @2,30", "missing", "10 20 30")]
    [InlineData("time,mw / @0,10 / @1,11 / @9,19", "missing", "10 11 12 13 14 15 16 17 18 19")]
    [InlineData("mw / 10 /  / 30", "missing", "10 20 30")]
    [InlineData("time,mw / @0,10 / @1,20 / @2,- / @3, / @4, / @5, / @6, / @7, / @8,", "to", "10 20")]
    [InlineData("time,mw / @0, / @1, / @2, / @3, / @4, / @5, / @6, / @7,10 / @8,20", "from", "10 20")]
    [InlineData("time,mw / @0,10 / @1, / @2,20 / @3, / @4,30 / @5,", "step_minutes", "10 20 30")]
    [InlineData("time,mw / @0,10 / @1,20 / @1,21 / @2,30", "repeats", "10 20 30")]
    [InlineData(Zones, "sum_by", "15 26")]
    [InlineData(Zones, "where", "10 20")]
    [InlineData(Zones, "years_by", "10 20 5 6")]
    [InlineData("time,Forecast,Actual load / @0,1,10 / @1,2,20", "column:", "10 20")]
    [InlineData("time,a,b / @0,1,10 / @1,2,20", "columns", "11 22")]
    [InlineData("time,1998,1999 / @0,1,10 / @1,2,20", "years", "1 2 10 20")]
    [InlineData("time;mw / @0;1,200 / @1;1,300", "decimal: \",", "1.2 1.3")]
    [InlineData("In GW / time,load / @0,0.01 / @1,0.02", "unit: GW", "10 20")]
    [InlineData("time,Load (MVA) / @0,10 / @1,20", "unit", "10 20")]
    [InlineData("time,Load (GWh/d) / @0,0.24 / @1,0.48", "unit", "10 20")]
    public void Advice_on_a_load_works(string table, string offered, string expected)
    {
        var load = Followed(OfLoad, table, offered).Load;
        var values = load.Series.Years.SelectMany(year => year.Mw.ToArray());

        Assert.Equal(expected, string.Join(' ', values.Select(mw => Math.Round(mw * load.Scale, 9))));
    }

    [Theory]
    [InlineData("# Output of a 1 kW array / time,electricity / @0,0.5 / @1,1")]
    [InlineData("time,Output (kW) / @0,0.5 / @1,1")]
    public void The_first_advice_on_the_output_of_one_kilowatt_keeps_the_size_of_the_profile(string table)
    {
        var profile = Assert.Single(Followed(OfProfile, table, "unit").Profiles);

        Assert.Equal(20, profile.Series.HighestMw * profile.Scale);
    }

    [Fact]
    public void All_stops_at_a_price_and_offers_the_other_columns()
    {
        Write("data.csv", Stamped("time,N,S,RRP / @0,10,1,80 / @1,20,2,95"));
        string lines = Offered(Assert.Single(Errors(OfLoad + "  columns: all")), "columns: [");

        Assert.Equal(22, OnlyAreaOf(Read(OfLoad + lines).PointAt(0)).Load.Series.HighestMw);
    }

    [Theory]
    [InlineData(2920, 180)]
    [InlineData(2928, 180)]
    [InlineData(4380, 120)]
    [InlineData(4392, 120)]
    [InlineData(365, 1440)]
    public void A_year_of_longer_steps_with_no_stamps_is_not_taken_for_hours_in_silence(int rows, int stepMinutes)
    {
        string table = string.Join('\n', Enumerable.Repeat("50", rows).Prepend("load"));

        Assert.Equal(stepMinutes, Followed(OfLoad, table, "step_minutes").Load.Series.StepMinutes);
    }

    [Fact]
    public void Daily_steps_earn_a_warning_until_they_are_said_to_be_meant() =>
        Assert.Equal(48, Followed(OfLoad, "date,mw / 2023-06-05,50 / 2023-06-06,60", "step_minutes").Load.Series.Hours);

    [Fact]
    public void A_list_with_no_rates_earns_one_error_whose_block_needs_only_the_rates()
    {
        Write("data.csv", "name,Fuel,mw\nA,Coal,20\nB,coal,20\nC,\"Gas: CC #1\",40\nD,,7");
        var error = Assert.Single(Assert.Throws<StudyException>(() => Read(OfUnits)).Errors);
        string block = string.Join('\n', error.Block);

        Assert.Contains("# 40 MW in 2 rows", block);
        Assert.Equal(3, Errors(OfUnits + block).Count);
        var units = OnlyAreaOf(Read(OfUnits + block.Replace("for: ", "for: 5%")).PointAt(0)).Units;
        Assert.Equal([0.05, 0.05, 0.05, 0.05], units.Select(unit => unit.For));
    }

    [Fact]
    public void The_block_leaves_alone_the_units_that_have_rates()
    {
        Write("data.csv", "name,Fuel,mw,for\nA,Coal,20,0.2\nB,Oil,20,\nC,Oil,40,");
        var error = Assert.Single(Assert.Throws<StudyException>(() => Read(OfUnits)).Errors);
        var study = Read(OfUnits + string.Join('\n', error.Block).Replace("for: ", "for: 5%"));

        Assert.Equal([0.2, 0.05, 0.05], OnlyAreaOf(study.PointAt(0)).Units.Select(unit => unit.For));
    }

    /// <summary>The lines of the first alternative that starts so, indented to stand beside the file.</summary>
    private static string Offered(string message, string start)
    {
        var offers = Regex.Matches(message, "(?:add|or) `([^`]+)`(?: and `([^`]+)`)?");
        var offer = offers.First(match => match.Groups[1].Value.StartsWith(start, StringComparison.Ordinal));
        return $"  {offer.Groups[1].Value}\n  {offer.Groups[2].Value}";
    }

    /// <summary>@3 is a stamp at 03:00, and a slash between spaces is a line break.</summary>
    private static string Stamped(string table) =>
        Regex.Replace(table.Replace(" / ", "\n"), @"@(\d)", "2023-06-05 0$1:00");

    private Engine.Area Followed(string study, string table, string offered)
    {
        Write("data.csv", Stamped(table));
        string messages;
        try
        {
            messages = string.Join('\n', Read(study).Warnings);
        }
        catch (StudyException refusal)
        {
            messages = Assert.Single(refusal.Errors).Message;
        }
        var followed = Read(study + Offered(messages, offered));
        Assert.DoesNotContain(followed.Warnings, warning => warning.Contains("add `", StringComparison.Ordinal));
        return OnlyAreaOf(followed.PointAt(0));
    }
}
