using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Tests;

public class BadStudyTests : StudyFolder
{
    [Theory]
    [InlineData("system: rts79\nload: {peek_mw: 3000}", "2: Load: unknown key \"peek_mw\". Did you mean peak_mw?")]
    [InlineData("system: rts97", "1: system is \"rts97\"; did you mean rts79?")]
    [InlineData("system: rts79\nmethod: montecarlo", "2: Method: name is \"montecarlo\"; did you mean monte-carlo?")]
    [InlineData(
        "system: rts79\nmethod: {name: monte-carlo, years: 1.5}",
        "2: Method: years is 1.5; it must be a whole number"
    )]
    [InlineData("system: rts79\nunits: nowhere.csv", "nowhere.csv")]
    [InlineData("system: rts79\nunits:\n- {name: A, capacity_mw: -5, for: 0}", "3: Unit \"A\": capacity_mw is -5")]
    [InlineData(
        "system: rts79\nunits:\n- name: A\n  capacity_mw: 5\n  for: 4",
        "5: Unit \"A\": for is 4; it must be a fraction from 0 to 1. Write 4% as 0.04."
    )]
    [InlineData(
        "system: rts79\nunits:\n- {name: A, capacity_mw: .nan, for: 0}",
        "3: Unit \"A\": capacity_mw must be a finite number"
    )]
    [InlineData(
        "system: rts79\nunits:\n- {name: A, capacity_mw: 2,5, for: 0}",
        "3: Unit \"A\": \"5\" stands alone after a comma"
    )]
    [InlineData(
        "system: rts79\nunits:\n- {name: A, capacity_mw: 5, for: 0}\n- {name: A, capacity_mw: 5, for: 0}",
        "4: The name \"A\" is used twice"
    )]
    [InlineData(
        "system: rts79\nunits:\n- {name: A, capacity_mw: 5, for: 0, out_weeks: 9-3}",
        "3: Unit \"A\": out_weeks has \"9-3\""
    )]
    [InlineData("system: rts79\nload: {mw: []}", "2: The series is empty")]
    [InlineData("system: rts79\nload: {mw: [1, NaN]}", "2: Load: mw must be a finite number")]
    [InlineData("system: rts79\nload: {mw: [1,200, 1,300]}", "2: A comma in a list always starts a new item")]
    [InlineData("system: rts79\nload: {column: MW}", "2: Load: column needs a file")]
    [InlineData("load: {mw: [1]}", "1: The study has no units")]
    [InlineData("units: []", "1: There is no load")]
    [InlineData("system: rts79\nsystem: rbts", "2: The key system is given twice")]
    [InlineData("system: rts79\n\tload: 1", "2: This is not valid YAML")]
    [InlineData("system: rts79\nload:\n\tpeak_mw: 1", "3: This is not valid YAML")]
    [InlineData("system: rts79\n---\nsystem: rbts", "2: A second document")]
    [InlineData("just words", "1: A study must be a set of keys and values")]
    [InlineData(
        "system: rts79\nsweep:\n  load.peak_mw: {from: 1, to: 1e9, step: 1}",
        "3: The study has 1,000,000,000 cases"
    )]
    [InlineData(
        "system: rts79\nsweep:\n  load.peak_mw: {from: 1, to: 2, step: 0}",
        "3: Sweep of load.peak_mw: step must be more than zero"
    )]
    [InlineData(
        "system: rts79\nsweep:\n  units.U40.for: [0.1]",
        "3: The path units.U40.for matches nothing: there is no \"U40\" in units. Did you mean U"
    )]
    [InlineData("system: rts79\nsweep:\n  load.peek_mw: [1]", "3: Load: unknown key \"peek_mw\"")]
    [InlineData("system: rts79\nsweep:\n  units.U12.for:\n  - 0.1\n  - 1.1", "5: Unit \"U12\": for is 1.1")]
    [InlineData("system: rts79\nsweep: {outage_scale: [1, 9]}", "2: outage_scale 9 gives unit \"U400\"")]
    [InlineData(
        "system: rts79\nscenarios: [{name: a, set: {load.peak_mw: 1}}]\nsweep: {load.peak_mw: [2]}",
        "3: load.peak_mw is swept, and scenario \"a\" sets it too"
    )]
    [InlineData(
        "system: rts79\nscenarios: [{name: a, retire: [U401]}]",
        "2: Retirement \"U401\": nothing has this name. Did you mean U400?"
    )]
    [InlineData(
        "system: rts79\nscenarios: [{name: a, retire: [{name: U400, count: 3}]}]",
        "2: Retirement \"U400\": count is 3"
    )]
    [InlineData(
        "system: rts79\nscenarios: [{name: a, set: {load: {peak_mw: 1}}}]\nsweep: {load.peak_mw: [2]}",
        "3: load.peak_mw is swept"
    )]
    [InlineData(
        "system: rts79\nscenarios: [{name: a, retire: {name: U12, count: 1}}]\nsweep: {units.U12.count: [2]}",
        "3: units.U12.count is"
    )]
    [InlineData("system: rts79\nscenarios: [{name: a, retire: U12}]\nsweep: {units: [[]]}", "3: units is swept")]
    [InlineData(
        "system: rts79\nscenarios: [{name: base}]",
        "2: Scenario \"base\": base is the study without any scenario"
    )]
    [InlineData(
        "system: rts79\nmethod: convolution\n"
            + "scenarios: [{name: a, add: {storage: [{name: b, power_mw: 1, energy_mwh: 1}]}}]",
        "2: convolution cannot follow"
    )]
    [InlineData(
        "areas: [{name: a, system: rbts}]\n"
            + "scenarios: [{name: s, add: {units: [{name: G, capacity_mw: 1, for: 0}]}}]",
        "2: add: each entry under units needs its area"
    )]
    [InlineData(
        "areas: [{name: a, system: rbts}]\noutage_scale: 2",
        "2: With areas, outage_scale belongs inside each area"
    )]
    [InlineData(
        "areas: [{name: a, system: rbts}]\nties: [{name: t, from: a, to: b, mw: 1}]",
        "2: Tie \"t\" names the unknown area \"b\""
    )]
    [InlineData(
        "system: rts79\nexpansion: {candidates: [{name: U12, capacity_mw: 1, for: 0, max: 1}], "
            + "target: {lole_h: 1}}",
        "2: units has the name \"U12\" twice"
    )]
    [InlineData(
        "system: rts79\nexpansion: {candidates: [{name: N, capacity_mw: 1, for: 0, max: 1}], "
            + "target: {lole_h: 1}, minimize: cost}",
        "needs a cost for candidate \"N\""
    )]
    [InlineData(
        "system: rts79\nexpansion: {candidates: [{name: N, capacity_mw: 1, for: 0.1, max: 1}], " + "target: {lolf: 1}}",
        "unit \"N\" has none"
    )]
    [InlineData(
        "system: rts79\nmaintenance: levelize\nsweep: {units.U350.forbidden_weeks: [1-50]}",
        "2: Unit \"U350\" needs 5 weeks"
    )]
    [InlineData(
        "system: rts79\nmethod: enumeration\nsweep: {units.U12.count: [14]}",
        "2: These 41 machines have 2^41 states"
    )]
    public void A_fault_is_refused_at_its_line_with_nothing_else_said(string yaml, string expected) =>
        Assert.Contains(expected, Assert.Single(Errors(yaml)));

    [Fact]
    public void All_the_faults_come_at_once_in_order_of_line()
    {
        var errors = Errors(
            """
            nmae: typo
            units:
              - {name: A, capacity_mw: -1, for: 2}
              - {name: B, capacity_mw: 1, for: 0, cuont: 2}
            load: nowhere.csv
            outage_scale: -1
            method: {name: monte-carlo, years: 0}
            scenarios: [{name: s, set: {units.C.for: 0}}]
            """
        );
        Assert.Equal(["1", "3", "3", "4", "5", "6", "7", "8"], errors.Select(error => error.Split(':')[0]));
    }

    [Fact]
    public void A_fault_in_a_unit_table_is_given_with_its_file_row_and_column()
    {
        string table = Write("fleet.csv", "name,capacity_mw,for\nA,10,0.1\nB,20,4\n");
        var refusal = Assert.Throws<StudyException>(() => Read("units: fleet.csv\nload: {mw: [1]}"));

        Assert.Equal(new Location(table, Line: 3, Column: "for"), Assert.Single(refusal.Errors).Location);
    }

    [Fact]
    public void Series_that_do_not_fit_are_refused_with_both_files_and_both_lengths()
    {
        Write("load.csv", "mw\n1\n2\n3\n");
        Write("wind.csv", "mw\n1\n2\n");
        string error = Assert.Single(Errors("units: []\nload: load.csv\nprofiles: [{name: wind, file: wind.csv}]"));

        Assert.Contains("profile \"wind\" (wind.csv) has 2 steps, but the load (load.csv) has 3", error);
    }

    [Fact]
    public void Deep_nesting_and_aliases_that_multiply_are_refused()
    {
        string nineFoldEachLine = "a0: &a0 [x, x]\n";
        for (int line = 1; line <= 12; line++)
            nineFoldEachLine += $"a{line}: &a{line} [{string.Join(", ", Enumerable.Repeat($"*a{line - 1}", 9))}]\n";

        Assert.Contains("nested more than", Assert.Single(Errors("a: " + new string('[', 100_000))));
        Assert.Contains("Aliases expand", Assert.Single(Errors(nineFoldEachLine)));
        Assert.Contains("no finished anchor", Assert.Single(Errors("a: &a [*a]")));
    }

    [Theory]
    [InlineData("units: [{name: A, capacity_mw: 10, for: 0}]\nload: {mw: [10000]}", "above the installed capacity")]
    [InlineData("system: rts79\nload: {mw: [2500, -1]}", "goes down to -1 MW")]
    [InlineData("system: rts79\nmethod: {years: 5}", "convolution, which ignores years")]
    [InlineData("system: rts79\nsweep: {outage_scale: {from: 1, to: 2, step: 0.3}}", "ends at 1.9")]
    [InlineData("system: rts79\nload: {peak_mw: 2000, scale: 2}", "scale has no effect")]
    public void What_can_be_run_but_looks_wrong_is_a_warning(string yaml, string expected) =>
        Assert.Contains(expected, Assert.Single(Read(yaml).Warnings));
}
