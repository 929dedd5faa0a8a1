using System.Globalization;
using System.Text.RegularExpressions;
using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Tests;

public class StudyFuzzTests : StudyFolder
{
    private static readonly string[] Seeds =
    [
        """
            name: all
            units:
              - &a {name: A, capacity_mw: 100, count: 2, for: 0.1, mttr_h: 10, derated_mw: 40, dfor: 0.1,
                    energy_mwh_per_week: 900, out_weeks: 1}
              - {name: B, states_mw: [50, 20, 0],
                 rates_per_h: [[0, 0.1, 0.1], [0.2, 0, 0], [0.3, 0, 0]], maintenance_weeks: 1}
            load: {file: load.csv, column: low, peak_mw: 120, uncertainty_pct: 2, step_minutes: 1440}
            profiles: [{name: wind, file: load.csv, years: all, scale: 0.1, step_minutes: 1440}]
            firm_import_mw: 5
            maintenance: levelize
            interruptible_loads: [{name: mill, mw: 2, calls: 1, hours_per_call: 24}]
            emergency_assistance: [{name: n, states_mw: [9, 0], probabilities: [0.5, 0.5]}]
            method: {name: convolution, step_mw: 5, population: 10, generations: 2}
            scenarios:
              - {name: s, add: {units: [{<<: *a, name: C}]}, retire: [{name: A, count: 1}],
                 set: {units.A.for: 0.2, load.column: high}}
            sweep: {outage_scale: {from: 1, to: 2, step: 1}, method.name: [binomial, genetic, enumeration]}
            capacity_credit: {metric: lole_h}
            """,
        """
            areas:
              - {name: a, units: fleet.csv, load: [5, 60],
                 storage: [{name: s, power_mw: 1, energy_mwh: 2, efficiency: 0.9, for: 0.1, mttr_h: 3}]}
              - {name: b, firm_export_mw: {mw: [1, 2]}}
            ties: [{name: t, from: a, to: b, mw: 3, for: 0.1, mttr_h: 5}]
            method: {years: 4, seed: 2}
            scenarios: [{name: s, add: {profiles: [{name: p, mw: [1, 1], area: b}]}, retire: t}]
            sweep: {areas.a.load.add_mw: [0, 1]}
            expansion:
              candidates: [{name: N, capacity_mw: 5, for: 0, max: 1, cost: 2, area: a},
                           {name: L, kind: tie, from: a, to: b, mw: 1, max: 1, cost: 1}]
              target: {lole_h: 1}
              minimize: cost
            risk_map: true
            """,
        """
            weather: [{name: t, file: load.csv, years: all, step_minutes: 1440},
                {name: u, of: t, points: [[40, 0], [80, 9]]}]
            weather_weights: [2, 1]
            load: {of: u, points: [[0, 60], [9, 120]], mean_peak_mw: 100, start: 2030-01-25}
            profiles: [{name: sun, by_month: [1, 2, 3, 4, 5, 6, 7, 8, 9, 9, 9, 9]}]
            unit_types:
              - {name: gas, for: 0.1, mttf_h: 900, outage_factor: {of: t, points: [[40, 3], [70, 1]]}}
              - {name: default, for: 0.2, mttr_h: 50,
                  rating: {file: load.csv, column: low, step_minutes: 1440, scale: 0.02}}
            units: [{name: A, capacity_mw: 100, type: Gas}, {name: B, capacity_mw: 50, energy_mwh_per_week: 900}]
            scenarios:
              - {name: s, retire: {type: gas}, add: {weather: [{name: v, of: u, points: [[0, 1]]}]},
                 set: {units.B.for: {of: v, points: [[0, 0.1]]}, unit_types.default.rating.column: high}}
            sweep: {unit_types.gas.for: [0.1, 20%]}
            """,
        """
            weather: [{name: t, values: [-5, 5]}]
            areas:
              - {name: a, units: fleet.csv, load: {values: [5, 60], step_minutes: 30},
                 storage: [{name: s, power_mw: [1, 2], energy_mwh: 2, inflow_mw: {of: t, points: [[0, 1], [5, 2]]},
                            discharge_efficiency: 0.9, self_discharge_per_h: 0.1, mttf_h: [9, 8], mttr_h: 3}],
                 flexible_loads: [{name: f, mw: 2, energy_mwh: 3, payback_mw: [1, 2], payback_within_h: 1}]}
              - {name: b, weather: [{name: t, mw: [1, 2], step_minutes: 30}], firm_export_mw: {of: t, points: [[0, 1]]},
                 interruptible_loads: [{name: i, mw: [1, 2], hours_per_call: 1, called: when_short}]}
            ties: [{name: l, from: a, to: b, mw: {values: [3, 2], scale: 2}, for: [0.1, 0.2], mttr_h: 5, out_weeks: 1}]
            method: {years: 4, timing: steps}
            sweep: {ties.l.reverse_mw: [1, [1, 2]], areas.b.weather.t.mw: [[3, 4]]}
            """,
        """
            step_minutes: 60
            align: calendar
            areas:
              - {name: a, load: {file: zones-*.csv, sum_by: zone, missing: interpolate, max_gap_h: 2, unit: MW,
                                 time_zone: Europe/Berlin, time_column: time, from: 2023-03-26, repeats: mean},
                 profiles: [{name: p, file: [zones-1.csv, zones-2.csv], where: {zone: {not: [S]}}, shift_h: 1,
                             encoding: utf8, scale: 0.1}]}
            units: {file: plants.csv, columns: {name: [plant, id], count: Units}, capacity_is: total, missing: skip,
                    where: {mw: {from: 1, to: 900}}, unit: {capacity_mw: MW}}
            storage: {file: plants.csv, missing: skip, columns: {count: null}}
            unit_types: [{name: default, for: 0.1, mttr_h: 5}]
            method: {years: 4}
            """,
    ];

    /// <summary>What a word or a bracketed part of a study is replaced by.</summary>
    private static readonly string[] Replacements =
    [
        .. "0 1 -1 0.5 7 1e-300 1e300 1e9 2147483648 ~ [] {} [[1]] [~]".Split(' '),
        "{name: A}",
        .. "[A] all A a '' *a 200% load.csv \"\\0\" units.A load.mw areas.a profiles.wind".Split(' '),
        .. "units load name file x[".Split(' '),
        "{from: 1}",
        "{of: t}",
        .. "t u default type values points of rating by_hour weather".Split(' '),
        .. "system rbts : , ] \n !!binary".Split(' '),
    ];

    private static int Rounds =>
        int.Parse(Environment.GetEnvironmentVariable("GENBATCH_FUZZ_ROUNDS") ?? "4000", CultureInfo.InvariantCulture);

    [Fact]
    public void A_damaged_study_ends_only_in_finite_results_or_located_errors()
    {
        var days = Enumerable.Range(0, 15).Select(day => $"{40 + day % 4},{70 + day % 3}\n");
        Write("load.csv", "low,high\n" + string.Concat(days));
        Write("fleet.csv", "name,capacity_mw,for,mttr_h\nG,50,0.1,4\n");
        Write("plants.csv", "plant,id,area,Units,mw,mwh\nG,1,a,2,50,9\nG,1,a,1,20,9\nH,,a,1,,9\n");
        Write("zones-1.csv", "time,zone,mw\n" + ZoneRows("01:00", "00:00", "00:30", "01:30"));
        Write("zones-2.csv", "time,zone,mw\n" + ZoneRows("03:00", "03:30"));
        Assert.All(Seeds, seed => Assert.True(Runs(seed)));

        var random = new Random(2026);
        int sound = 0;
        for (int round = 0; round < Rounds; round++)
        {
            string yaml = Damaged(Seeds[round % Seeds.Length], random);
            try
            {
                if (Runs(yaml))
                    sound++;
            }
            catch (Exception crash)
            {
                Assert.Fail($"{crash}\n{yaml}");
            }
        }
        Assert.InRange(sound, Rounds / 50, Rounds / 2);
    }

    private static string ZoneRows(params string[] times) =>
        string.Concat(times.Select(time => $"2023-03-26 {time},N,20\n2023-03-26 {time},S,30\n"));

    private static string Damaged(string yaml, Random random)
    {
        const string Bracketed = @"\{[^{}]*\}|\[[^\[\]]*\]";
        const string Word = @"[\w.]+";
        int edits = random.Next(1, 3);
        for (int edit = 0; edit < edits; edit++)
        {
            var spots = Regex.Matches(yaml, random.Next(3) == 0 ? Bracketed : Word);
            var spot = spots[random.Next(spots.Count)];
            string replacement = Replacements[random.Next(Replacements.Length)];
            yaml = yaml.Remove(spot.Index, spot.Length).Insert(spot.Index, replacement);
        }
        return yaml;
    }

    private static bool IsLocated(Problem error) =>
        error.Location.Line > 0 || error.Location.File.EndsWith(".csv", StringComparison.Ordinal);

    /// <summary>Stores and reopens the study, and computes its last case if that is quick.</summary>
    private static void AssertFiniteResults(Study study)
    {
        var point = Study.Reopen(study.ToDocument()).PointAt(study.Points - 1);
        var question = point.QuestionFor(point.Expansion?.Expansion.Largest);

        // The study must see every need for steps that the engine does, or its cases would be counted differently.
        if (question.Method is MonteCarlo { Timing: null })
            Assert.Equal(SimulationTiming.Continuous, MonteCarlo.DefaultTimingFor(question.System));
        if (Computation.Of(question).TotalSeconds >= 0.05)
            return;
        var indices = Adequacy.Assess(question).Indices;
        double[] figures = [indices.LoleH, indices.EueMwh, indices.Lolf ?? 0, indices.NeuePpm, indices.PeakMw];
        Assert.All(figures, figure => Assert.True(double.IsFinite(figure)));
    }

    /// <returns>Whether the study was accepted.</returns>
    private bool Runs(string yaml)
    {
        Study study;
        try
        {
            study = Read(yaml);
        }
        catch (StudyException refusal)
        {
            Assert.NotEmpty(refusal.Errors);
            Assert.All(refusal.Errors, error => Assert.True(IsLocated(error)));
            return false;
        }
        AssertFiniteResults(study);
        return true;
    }
}
