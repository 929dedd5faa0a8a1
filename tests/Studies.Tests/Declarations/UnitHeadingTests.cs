namespace GenBatch.Studies.Tests.Declarations;

public class UnitHeadingTests
{
    [Theory]
    [InlineData("Capacity (MW)", "100", "capacity_mw=100")]
    [InlineData("PMax MW", "100", "capacity_mw=100")]
    [InlineData("CAPACITY_MW", "100", "capacity_mw=100")]
    [InlineData("CapacityKW", "4100", "capacity_mw=4.1")]
    [InlineData("Installed capacity in kW", "1100", "capacity_mw=1.1")]
    [InlineData("Capacity [GW]", "1.0053", "capacity_mw=1005.3")]
    [InlineData("MW", "1.1 GW", "capacity_mw=1100")]
    public void Capacity_is_found_by_its_usual_names_and_given_in_MW(string heading, string cell, string expected) =>
        Assert.Equal($"name=A {expected}", new UnitReading($"Unit,{heading} / A,{cell}").Units());

    [Theory]
    [InlineData("EFORd", "0.07", "for=0.07")]
    [InlineData("FOR %", "7", "for=0.07")]
    [InlineData("FOR %", "7%", "for=0.07")]
    [InlineData("Forced outage rate (p.u.)", "0.07", "for=0.07")]
    [InlineData("for", "1.1 %", "for=0.011")]
    [InlineData("MTTR Hr", "50", "mttr_h=50")]
    [InlineData("MTTR (days)", "0.1", "mttr_h=2.4")]
    [InlineData("mttr_h", "2 days", "mttr_h=48")]
    [InlineData("MTTF (years)", "0.5", "mttf_h=4380")]
    [InlineData("No. of units", "3.0", "count=3")]
    [InlineData("derated_mw", "40", "derated_mw=40")]
    [InlineData("DFOR (%)", "2", "dfor=0.02")]
    [InlineData("derated_mttr_h", "20", "derated_mttr_h=20")]
    [InlineData("Maintenance (days)", "14", "maintenance_weeks=2")]
    [InlineData("energy_mwh_per_week", "900", "energy_mwh_per_week=900")]
    [InlineData("Energy (GWh/week)", "1.1", "energy_mwh_per_week=1100")]
    [InlineData("Station", "North", "plant=North")]
    [InlineData("out_weeks", "\"10-15, 40\"", "out_weeks=10-15, 40")]
    [InlineData("Forbidden weeks", "\"1,2\"", "forbidden_weeks=1,2")]
    public void Each_key_is_found_and_converted_to_the_same_double_as_the_clean_value(
        string heading,
        string cell,
        string expected
    ) =>
        Assert.Equal(
            $"name=A capacity_mw=100 {expected}",
            new UnitReading($"name,mw,{heading} / A,100,{cell}").Units()
        );

    [Theory]
    [InlineData("")]
    [InlineData("NA")]
    [InlineData("n/a")]
    [InlineData("-")]
    public void A_placeholder_leaves_an_optional_value_out(string cell) =>
        Assert.Equal(
            "name=A capacity_mw=100",
            new UnitReading($"name,mw,mttr_h,out_weeks / A,100,{cell},{cell}").Units()
        );

    [Fact]
    public void Two_columns_that_could_be_meant_are_refused_until_the_study_chooses()
    {
        const string text = "name,Summer capacity,Winter capacity / A,90,100";

        Assert.Contains("any of \"Summer capacity\", \"Winter capacity\"", new UnitReading(text).UnitError());
        Assert.Equal(
            "name=A capacity_mw=100",
            new UnitReading(text) { ChosenHeadings = new() { ["capacity_mw"] = "winter capacity" } }.Units()
        );
    }

    [Theory]
    [InlineData("capacity", "P", "unknown key \"capacity\"; the nearest is \"capacity_mw\"")]
    [InlineData("capacity_mw", "Pmx", "no column \"Pmx\"; the choices are")]
    [InlineData("capacity_mw", "Store (MWh)", "in MWh, which cannot give capacity_mw")]
    [InlineData("capacity_mw", "Rating MVA", "which cannot give capacity_mw")]
    public void A_wrong_mapping_is_refused(string key, string heading, string error)
    {
        const string Table = "name,P,Store (MWh),Rating MVA / A,1,2,3";

        Assert.Contains(error, new UnitReading(Table) { ChosenHeadings = new() { [key] = heading } }.UnitError());
    }

    [Theory]
    [InlineData("cuont", "count")]
    [InlineData("mtr_h", "mttr_h")]
    [InlineData("MTTR (months)", "mttr_h")]
    [InlineData("maintenence_weeks", "maintenance_weeks")]
    [InlineData("Derated capacity", "derated_mw")]
    public void A_column_that_looks_like_a_known_one_earns_a_warning(string heading, string key)
    {
        var reading = new UnitReading($"name,mw,{heading} / A,100,2");

        Assert.Equal("name=A capacity_mw=100", reading.Units());
        Assert.Contains($"looks like {key}", reading.Warnings);
    }

    [Fact]
    public void A_better_name_column_wins_and_unrelated_columns_are_harmless()
    {
        var reading = new UnitReading(
            "GEN UID,Gen ID,Unit Group,MW Inj,PMax MW,PMin MW,Unit X p.u.,Cost / G1,1,U20,8,20,5,0.3,9"
        );

        Assert.Equal("name=G1 capacity_mw=20", reading.Units());
        Assert.Empty(reading.Warnings);
    }

    [Theory]
    [InlineData("mw,for / 100,0.1", "name=row 2 capacity_mw=100 for=0.1", "named by row")]
    [InlineData("name,mw,FOR % / A,100,0.04", "for=0.0004", "if they are fractions")]
    [InlineData("name,mw,for / A,100,4% / B,100,0.5", "for=0.5", "read as 50%")]
    public void What_is_readable_but_doubtful_earns_a_warning(string text, string ending, string warning)
    {
        var reading = new UnitReading(text);

        Assert.EndsWith(ending, reading.Units());
        Assert.Contains(warning, reading.Warnings);
    }

    [Theory]
    [InlineData("out_weeks", "15-Oct", "has made the date")]
    [InlineData("out_weeks", "10/15/2024", "has made the date")]
    [InlineData("count", "#REF!", "spreadsheet error")]
    [InlineData("count", "4%", "is in %")]
    [InlineData("mttr_h", "50 MW", "is in MW")]
    public void A_cell_of_the_wrong_kind_is_refused(string heading, string cell, string error) =>
        Assert.Contains(error, new UnitReading($"name,mw,{heading} / A,100,{cell}").UnitError());

    [Fact]
    public void An_unknown_unit_under_a_heading_is_refused() =>
        Assert.Contains("\"hp\"", new UnitReading("name,capacity,for / ,hp,% / A,100,4").UnitError());

    [Fact]
    public void Names_that_look_the_same_are_the_same() =>
        Assert.Equal("name=Süd 2 capacity_mw=1", new UnitReading("name,mw / Su\u0308d\u00A0 2,1").Units());
}
