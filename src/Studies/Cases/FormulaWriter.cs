using GenBatch.Engine;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Cases;

/// <summary>Puts a series in the place of each of the <see cref="Formulas"/> of one case.</summary>
internal sealed class FormulaWriter(PowerSystem system, Fields study, WrittenFormulas written)
{
    private readonly Formulas formulas = study.Binder.Formulas;

    /// <summary>The weather that is being written out, to which no curve may lead back.</summary>
    private readonly HashSet<WeatherSeries> inProgress = new(ReferenceEqualityComparer.Instance);

    /// <summary>It has the steps and the start of the case.</summary>
    private Load calendar = new(SourceKeys.StandIn);

    /// <returns>Null, with the reasons reported, if a formula cannot be written out.</returns>
    public PowerSystem? Write()
    {
        var loads = system.Areas.Select(area => area.Load).OfType<Load>().ToList();
        var start = loads.Min(load => load.Start);
        var steps = Longest(loads.Select(load => load.Series));
        if (steps is null)
        {
            // A load that follows the weather has the weather's steps and dates.
            steps = Longest(system.Areas.Select(WeatherBehindLoadOf)) ?? Longest(OtherSeries());
            start ??= steps is null
                ? null
                : (study.Map.SourceOf(study.Binder.Scaled.OriginalOf(steps)) as SeriesNode)?.Start;
        }
        calendar = new Load(steps ?? written.YearOfHours) { Start = start };

        var whole = system with
        {
            Weather = Write(system.Weather, area: null),
            Areas = [.. system.Areas.Select(Write)],
        };
        return study.IsSound ? whole : null;
    }

    private IEnumerable<Series?> OtherSeries() =>
        [
            .. system.Weather.Select(weather => weather.Series),
            .. system.Areas.SelectMany(area => area.AllSeries()),
            .. system.Ties.SelectMany(SeriesOf),
            .. system.Interfaces.SelectMany(limit => new[] { limit.VaryingMw?.Series, limit.VaryingReverseMw?.Series }),
        ];

    private static Series?[] SeriesOf(Tie tie)
    {
        var outages = tie.VaryingOutages;
        Varying?[] all =
        [
            tie.VaryingMw,
            tie.VaryingReverseMw,
            outages?.For,
            outages?.MttfH,
            outages?.MttrH,
            outages?.Factor,
        ];
        return [.. all.Select(quantity => quantity?.Series)];
    }

    /// <summary>
    /// Of those that are no placeholder, the one with most years and then most steps, as in the engine.
    /// </summary>
    private Series? Longest(IEnumerable<Series?> candidates) =>
        candidates
            .OfType<Series>()
            .Where(series => formulas.Behind(series) is null)
            .MaxBy(series => (series.Years.Count, series.Hours));

    private Series? WeatherBehindLoadOf(Area area) =>
        area.Load is { } load && formulas.Behind(load.Series)?.Of is { } name ? Find(name, area)?.Series : null;

    /// <summary>An area's weather may be a curve of the top level's of the same name.</summary>
    private WeatherSeries? Find(string name, Area? area) =>
        (area?.Weather ?? [])
            .Concat(system.Weather)
            .FirstOrDefault(one => one.Name == name && !inProgress.Contains(one));

    private Area Write(Area area) =>
        area with
        {
            Weather = Write(area.Weather, area),
            Load = area.Load is { } load ? Write(load, area) : null,
            Profiles = [.. area.Profiles.Select(profile => profile with { Series = Write(profile.Series, area) })],
            FirmImport = Write(area.FirmImport, area),
            FirmExport = Write(area.FirmExport, area),
        };

    private Load Write(Load load, Area area)
    {
        if (formulas.Behind(load.Series) is null)
            return load;
        load = load with { Series = Write(load.Series, area), Start = load.Start ?? calendar.Start };

        // Only now is it known whether the load is ever above zero, which rescaling it needs.
        if (study.IsSound)
            study.Passes([.. Validation.Check(load).Where(fault => !fault.IsWarning).Select(AtLoad)]);
        return load;

        Fault AtLoad(Fault fault) => fault with { Key = AreaKeys.Load.Name, Culprit = area.Load };
    }

    private Exchange? Write(Exchange? exchange, Area area) =>
        exchange?.Series is { } series ? exchange with { Series = Write(series, area) } : exchange;

    private WeatherSeries[] Write(IReadOnlyList<WeatherSeries> weather, Area? area) =>
        [.. weather.Select(one => one with { Series = SeriesOf(one, area) })];

    private Series SeriesOf(WeatherSeries weather, Area? area)
    {
        inProgress.Add(weather);
        var series = Write(weather.Series, system.Weather.Contains(weather) ? null : area);
        inProgress.Remove(weather);
        return series;
    }

    /// <returns>Any other series as it is; and a placeholder too, once its fault has been reported.</returns>
    private Series Write(Series series, Area? area)
    {
        if (formulas.Behind(series) is not { } formula)
            return series;
        WeatherSeries[] followed = [];
        if (formula.Of is { } name)
        {
            if (Find(name, area) is not { } weather)
            {
                bool isCircular = inProgress.Any(one => one.Name == name);
                WeatherFaults.ReportUnknown(name, system, area, study, isCircular);
                return series;
            }
            followed = [weather with { Series = SeriesOf(weather, area) }];
        }
        return study.IsSound ? written.Of(formula, calendar, followed, study) ?? series : series;
    }
}
