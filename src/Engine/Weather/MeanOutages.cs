using GenBatch.Engine.Demand;
using GenBatch.Engine.Markov;

namespace GenBatch.Engine.Weather;

/// <summary>
/// The mean capacity that an area lacks in each step of a weather year. Units with the same law and rating are worked
/// out together. One instance is filled again and again.
/// </summary>
internal sealed class MeanOutages
{
    // Over all areas and weather years, this many steps of laws, and as many of ratings, take a fraction of a second.
    private const long MostStepsWorkedOut = 10_000_000;
    private const int LeastGroups = 12;

    // A law's typical rate comes from a few steps, which may all miss the rare weather in which it fails.
    private const double LeastTypicalRate = 0.001;

    private readonly Timeline timeline;
    private readonly OutageOdds odds;
    private readonly List<Group> rated;
    private readonly List<Group> failing;
    private readonly double steadyLossMw;

    /// <param name="settled">An area of a settled system.</param>
    /// <param name="installedMw">Its capacity as given, before constant ratings were taken into it.</param>
    /// <param name="timeline">That of the whole system.</param>
    /// <param name="areas">How many areas share the allowance of work.</param>
    public MeanOutages(Area settled, double installedMw, Timeline timeline, int areas)
    {
        this.timeline = timeline;
        odds = new OutageOdds(timeline);
        var period = timeline.Period;
        ForcedOutMw = new double[period.MostSteps];
        LostToRatingsMw = new double[period.MostSteps];
        steadyLossMw = installedMw - settled.InstalledMw();

        var units = settled.AllUnits().Where(unit => unit.Count > 0 && unit.CapacityMw > 0).ToList();
        var allRated = Merged(units.Where(unit => unit.Rating is not null).Select(CapacityOf));
        var allFailing = Merged(units.Select(unit => OutagesOf(unit, settled.OutageScale)));
        long stepsEach = (long)period.MostSteps * period.WeatherYears * areas;
        int mostGroups = (int)Math.Max(LeastGroups, MostStepsWorkedOut / stepsEach);
        rated = Sampled(allRated, mostGroups);
        failing = Sampled(allFailing, mostGroups);
        IsSampled = allRated.Count > mostGroups || allFailing.Count > mostGroups;
    }

    public bool IsSampled { get; }

    /// <summary>By step. Only the steps of the weather year that was last filled count.</summary>
    public double[] ForcedOutMw { get; }

    /// <inheritdoc cref="ForcedOutMw"/>
    public double[] LostToRatingsMw { get; }

    public void Fill(int weatherYear)
    {
        Array.Fill(LostToRatingsMw, steadyLossMw);
        Array.Clear(ForcedOutMw);
        foreach (var group in rated)
            AddRatingLoss(group, weatherYear);
        foreach (var group in failing)
            AddOutages(group, weatherYear);
    }

    private static Group CapacityOf(Unit unit)
    {
        double mw = unit.CapacityMw * unit.Count;
        return new Group(Law: null, unit.Rating, mw, DeratingMw: 0, Size: mw);
    }

    private static Group OutagesOf(Unit unit, double outageScale)
    {
        double mw = unit.CapacityMw * unit.Count;
        double typicalOutMw = mw - StateModel.Of(unit, outageScale).MeanAvailableMw * unit.Count;
        if (unit.Law is null)
            return new Group(Law: null, unit.Rating, typicalOutMw, DeratingMw: 0, typicalOutMw);
        double deratingMw = (unit.CapacityMw - unit.DeratedMw) * unit.Count ?? 0;
        return new Group(unit.Law, unit.Rating, mw, deratingMw, Math.Max(typicalOutMw, LeastTypicalRate * mw));
    }

    private static List<Group> Merged(IEnumerable<Group> groups) =>
        [
            .. groups
                .Where(group => group.Size > 0)
                .GroupBy(group => (group.Law, group.Rating))
                .Select(alike => alike.Aggregate((sum, group) => sum.Plus(group))),
        ];

    /// <summary>
    /// Units of one type often differ only in their plain numbers. Each such family gets its own share of the sample,
    /// if there is room, so that none is missed.
    /// </summary>
    private static List<Group> Sampled(List<Group> groups, int most)
    {
        if (groups.Count <= most)
            return groups;
        var byRate = groups.OrderBy(group => group.Size / group.Mw);
        List<List<Group>> families = [.. byRate.GroupBy(ShapeOf).Select(family => family.ToList())];
        if (families.Count > most)
            return [.. Picked([.. families.SelectMany(family => family)], most)];
        return [.. families.SelectMany(family => Picked(family, most / families.Count))];
    }

    private static (VaryingOutages Figures, Varying? Rating) ShapeOf(Group group)
    {
        var figures = group.Law?.Figures;
        var changing = new VaryingOutages
        {
            For = IfChanging(figures?.For),
            MttfH = IfChanging(figures?.MttfH),
            MttrH = IfChanging(figures?.MttrH),
            Factor = IfChanging(figures?.Factor),
        };
        return (changing, group.Rating);

        static Varying? IfChanging(Varying? quantity) => quantity?.OnlyValue() is null ? quantity : null;
    }

    /// <summary>Cuts the total size into equal slices, and lets the group in the middle of each fill it.</summary>
    private static IEnumerable<Group> Picked(List<Group> groups, int count)
    {
        double slice = groups.Sum(group => group.Size) / count;
        double reached = 0;
        int taken = 0;
        foreach (var group in groups)
        {
            reached += group.Size;
            int middles = (int)Math.Round(reached / slice) - taken;
            taken += middles;
            if (middles > 0)
                yield return group.Times(middles * slice / group.Size);
        }
    }

    private void AddRatingLoss(Group group, int weatherYear)
    {
        var rating = timeline.Of(group.Rating ?? 1, weatherYear);
        int steps = timeline.Period.Steps(weatherYear);
        for (int step = 0; step < steps; step++)
            LostToRatingsMw[step] += group.Mw * (1 - rating[step]);
    }

    private void AddOutages(Group group, int weatherYear)
    {
        var rating = timeline.Of(group.Rating ?? 1, weatherYear);
        int steps = timeline.Period.Steps(weatherYear);
        if (group.Law is null)
        {
            for (int step = 0; step < steps; step++)
                ForcedOutMw[step] += rating[step] * group.Mw;
            return;
        }
        odds.Fill(group.Law, weatherYear);
        var isOut = odds.Out;
        for (int step = 0; step < steps; step++)
        {
            double deratedMw = group.DeratingMw > 0 ? group.DeratingMw * odds.Derated(step) : 0;
            ForcedOutMw[step] += rating[step] * (group.Mw * isOut[step] + deratedMw);
        }
    }

    /// <summary>Units that vary alike.</summary>
    /// <param name="Law">Null if their odds never change.</param>
    /// <param name="Rating">Null if they have none that changes.</param>
    /// <param name="Mw">Their capacity; but among outages with no law, the mean of it that is out.</param>
    /// <param name="DeratingMw">What they lose in their derated state.</param>
    /// <param name="Size">How much they typically add to the sum, which is their chance of being sampled.</param>
    private sealed record Group(OutageLaw? Law, Varying? Rating, double Mw, double DeratingMw, double Size)
    {
        public Group Plus(Group other) =>
            new(Law, Rating, Mw + other.Mw, DeratingMw + other.DeratingMw, Size + other.Size);

        public Group Times(double factor) => new(Law, Rating, Mw * factor, DeratingMw * factor, Size * factor);
    }
}
