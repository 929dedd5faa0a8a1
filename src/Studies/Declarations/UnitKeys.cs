using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys of a generating unit. A table's cells are stored in this order, so new keys go last.</summary>
internal static class UnitKeys
{
    public static readonly Key<Unit, string> Type = new("type", Shapes.Text)
    {
        Description = "What sort of plant it is. The unit takes the keys that it lacks from that entry of unit_types.",
        Apply = (unit, type) => unit with { Type = type },
        // Each has a rank of its own, since a table often has several of these.
        Headings = new(
            "type | unittype | technology | technologytype | generatortype | planttype | resourcetype | tech "
                + "| fueltype | fuel | primaryfuel | carrier | category | energysource | fuelsource "
                + "| fuelsourceprimary | technologytypeprimary | productiontype | typeg | energieträger "
                + "| energietraeger"
        )
        {
            Role = FieldRole.Type,
            IsCommonplace = true,
        },
    };

    public static readonly ModelSection<Unit> Section = new(
        "Unit",
        new Unit("", 0),
        [.. Size(), .. Outages(), .. Use(), Type, .. Factors(), .. YearKeys.OfService]
    )
    {
        Examples = ["name", "capacity_mw", "for"],
        Rules = Validation.Check,
        AsCandidate = (unit, max) => new UnitCandidate(unit, max),
    };

    public static readonly TableSection Table = new("Unit table", Section, TableSection.Area)
    {
        Noun = "unit",
        NeedsOutages = true,
    };

    private static Key[] Size() =>
        [
            new Key<Unit, string>("name", Shapes.Text)
            {
                Description = "The unit's own name, by which paths and scenarios pick it.",
                IsRequired = true,
                Apply = (unit, name) => unit with { Name = name },
                Headings = new(
                    "name unitname generatorname genname resourcename "
                        + "| unit generator genuid uid unitid generatorid resource resourceid duid "
                        + "| group unitgroup genid id"
                )
                {
                    Role = FieldRole.Name,
                },
            },
            // This comes before capacity_mw, which replaces the capacity that it implies.
            new Key<Unit, double[]>("states_mw", new NumbersShape(0, Limits.Mw) { Unit = "MW" })
            {
                Description = "What is available in each of any number of states. Needs rates_per_h or probabilities.",
                Apply = (unit, states) => unit with { StatesMw = states, CapacityMw = states.DefaultIfEmpty().Max() },
                Headings = OfSeveralStates("statesmw"),
            },
            new Key<Unit, double>("capacity_mw", Shapes.Megawatts)
            {
                Description = "The capacity of each machine.",
                IsRequired = true,
                UnlessGiven = "states_mw",
                InheritedThrough = Type.Name,
                Apply = (unit, mw) => unit with { CapacityMw = mw },
                Headings = new(
                    "capacity cap pmax maxcapacity maximumcapacity netcapacity installedcapacity ratedcapacity "
                        + "unitcapacity nameplate nameplatecapacity summercapacity wintercapacity netsummercapacity "
                        + "netwintercapacity dependablecapacity registeredcapacity icap rating size unitsize power "
                        + "ratedpower maxpower maxoutput pnom mw kw gw "
                        + "| capacityg capacitynetbnetza nettonennleistung nettonennleistungelektrischewirkleistung "
                        + "regcap regcapgeneration"
                )
                {
                    Role = FieldRole.Capacity,
                },
            },
            new Key<Unit, int>("count", Shapes.Count)
            {
                Description = "The number of identical, independent machines.",
                Default = "1",
                Apply = (unit, count) => unit with { Count = count },
                Headings = SharedHeadings.Count,
            },
        ];

    private static Key[] Outages() =>
        [
            new Key<Unit, Quantity>(OutageKeys.Rate, VaryingShape.Fraction)
            {
                Description =
                    "The forced outage rate, as 0.04 or 4%, or a series of it. "
                    + "Give it alone, or any two of it, mttf_h and mttr_h.",
                IsOutageFigure = true,
                Apply = (unit, rate) =>
                    unit with
                    {
                        For = rate.Plain,
                        VaryingOutages = OutageKeys.WithFor(unit.VaryingOutages, rate),
                    },
                Headings = SharedHeadings.Rate,
            },
            new Key<Unit, Quantity>(OutageKeys.TimeToFailure, VaryingShape.Hours)
            {
                Description = "The mean time to failure. As a series, it makes outages build up and linger.",
                IsOutageFigure = true,
                Apply = (unit, hours) =>
                    unit with
                    {
                        MttfH = hours.Plain,
                        VaryingOutages = OutageKeys.WithMttf(unit.VaryingOutages, hours),
                    },
                Headings = SharedHeadings.TimeToFailure,
            },
            new Key<Unit, Quantity>(OutageKeys.RepairTime, VaryingShape.Hours)
            {
                Description = "The mean time to repair: a number or a series.",
                IsOutageFigure = true,
                Apply = (unit, hours) =>
                    unit with
                    {
                        MttrH = hours.Plain,
                        VaryingOutages = OutageKeys.WithMttr(unit.VaryingOutages, hours),
                    },
                Headings = SharedHeadings.RepairTime,
            },
            new Key<Unit, double>("derated_mw", Shapes.Megawatts)
            {
                Description = "What is still available in a third, derated state. Needs dfor.",
                Apply = (unit, mw) => unit with { DeratedMw = mw },
                Headings = new("derated") { Doubtful = "deratedcapacity derating derate" },
            },
            new Key<Unit, double>("dfor", Shapes.Fraction)
            {
                Description = "The probability of the derated state, as 0.02 or 2%.",
                Apply = (unit, rate) => unit with { Dfor = rate },
                Headings = new("dfor deratedfor deratedforcedoutagerate") { Doubtful = "partialoutagerate" },
            },
            new Key<Unit, double>("derated_mttr_h", Shapes.Hours)
            {
                Description = "The mean length of a derating; by default mttr_h.",
                Apply = (unit, hours) => unit with { DeratedMttrH = hours },
                Headings = new("deratedmttr"),
            },
            new Key<Unit, List<double[]>>("rates_per_h", new MatrixShape(NumbersShape.Any))
            {
                Description = "Transitions an hour from the row's state to the column's. The diagonal is ignored.",
                Apply = (unit, rates) => unit with { RatesPerH = rates },
                Headings = OfSeveralStates("ratesperh"),
            },
            new Key<Unit, double[]>("probabilities", new NumbersShape(0, 1))
            {
                Description = "The probability of each of states_mw, which leaves frequency and duration unknown.",
                Apply = (unit, probabilities) => unit with { Probabilities = probabilities },
                Headings = OfSeveralStates("probabilities"),
            },
        ];

    private static Key[] Use() =>
        [
            new Key<Unit, int>("maintenance_weeks", new WholeShape(0, 10_000) { Cells = FieldKind.Weeks })
            {
                Description = "How many weeks in a row maintenance: levelize must find for each machine.",
                Default = "0",
                Apply = (unit, weeks) => unit with { MaintenanceWeeks = weeks },
                Headings = new(
                    "maintenanceweeks maintweeks maintenancewks maintenancedays maintenancehours "
                        + "maintenanceduration weeksofmaintenance"
                )
                {
                    Doubtful = "maintenance scheduledmaint scheduledmaintenance plannedmaintenance",
                },
            },
            new Key<Unit, Quantity>("energy_mwh_per_week", VaryingShape.WeeklyEnergy)
            {
                Description = "The most that each machine can generate in a week. Of a series, each week has its mean.",
                Apply = (unit, mwh) =>
                    unit with
                    {
                        EnergyMwhPerWeek = mwh.Plain,
                        VaryingEnergyMwhPerWeek = mwh.Varying,
                    },
                Headings = new("energyperweek energyweek weeklyenergy energylimitperweek")
                {
                    Doubtful = "energy energylimit",
                },
            },
            new Key<Unit, string>("plant", Shapes.Text)
            {
                Description = "The unit's plant, of which maintenance: levelize takes out one machine at a time.",
                Apply = (unit, plant) => unit with { Plant = plant },
                Headings = new("plant plantname | station stationname powerstation") { Role = FieldRole.Plant },
            },
            new Key<Unit, List<int>>("out_weeks", Shapes.Weeks)
            {
                Description = "Weeks of planned outage for all the machines, from 1: a list, or text like 10-15, 40.",
                Apply = (unit, weeks) => unit with { OutWeeks = weeks },
                Headings = SharedHeadings.OutWeeks,
            },
            new Key<Unit, List<int>>("forbidden_weeks", Shapes.Weeks)
            {
                Description = "Weeks that maintenance: levelize must avoid: a list, or text like 10-15, 40.",
                Apply = (unit, weeks) => unit with { ForbiddenWeeks = weeks },
                Headings = new("forbiddenweeks"),
            },
        ];

    /// <summary>In a table, a "Rating" is mostly a capacity and an "Outage factor" a rate.</summary>
    private static Key[] Factors() =>
        [
            new Key<Unit, Quantity>("rating", VaryingShape.Factor(100))
            {
                Description = "A number or a series that multiplies the MW of every state. The installed MW stay.",
                CallsForSteps = _ => true,
                Apply = (unit, rating) => unit with { Rating = rating.AsVarying },
                Headings = new("rating") { NeedsChoosing = true },
            },
            new Key<Unit, Quantity>(OutageKeys.Factor, OutageKeys.FactorShape)
            {
                Description = OutageKeys.OfFactor,
                CallsForSteps = _ => true,
                Apply = (unit, factor) =>
                    unit with
                    {
                        VaryingOutages = OutageKeys.WithFactor(unit.VaryingOutages, factor),
                    },
                Headings = SharedHeadings.OutageFactor,
            },
        ];

    private static Headings OfSeveralStates(string heading) =>
        new(heading) { InsteadOfReading = "write a unit with several states in the study file" };
}
