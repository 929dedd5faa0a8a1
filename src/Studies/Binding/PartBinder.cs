using System.Globalization;
using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Binding;

/// <summary>Makes the parts of a system from their nodes. Each gives null, having said why, if its node is unsound.</summary>
internal sealed class PartBinder(Problems problems)
{
    private const int LastWeek = 1_000_000;
    private readonly Dictionary<Series, string?> seriesNames = [];

    public string? NameOf(Series series) => seriesNames.GetValueOrDefault(series);

    public Unit? Unit(Node node) => Unit(Fields.Of(node, "Unit", Keys.OfUnit, problems));

    public static Unit? Unit(Fields? fields)
    {
        if (fields is null)
            return null;
        double[]? statesMw = fields.Numbers("states_mw");
        double capacityMw = statesMw is null
            ? fields.RequiredNumber("capacity_mw")
            : fields.Number("capacity_mw") ?? statesMw.DefaultIfEmpty().Max();
        var unit = new Unit(fields.RequiredText("name"), capacityMw)
        {
            Count = fields.Whole("count") ?? 1,
            For = fields.Fraction("for"),
            MttfH = fields.Number("mttf_h"),
            MttrH = fields.Number("mttr_h"),
            DeratedMw = fields.Number("derated_mw"),
            Dfor = fields.Fraction("dfor"),
            DeratedMttrH = fields.Number("derated_mttr_h"),
            StatesMw = statesMw,
            RatesPerH = fields.Map["rates_per_h"] is null
                ? null
                : [.. fields.Items("rates_per_h").Select(row => fields.NumbersOf("rates_per_h", row))],
            Probabilities = fields.Numbers("probabilities"),
            OutWeeks = Weeks(fields, "out_weeks"),
            MaintenanceWeeks = fields.Whole("maintenance_weeks") ?? 0,
            ForbiddenWeeks = Weeks(fields, "forbidden_weeks"),
            Plant = fields.Text("plant"),
            EnergyMwhPerWeek = fields.Number("energy_mwh_per_week"),
        };
        return fields.Checked(unit, Validation.Check(unit));
    }

    public Storage? Storage(Node node) => Storage(Fields.Of(node, "Storage", Keys.OfStorage, problems));

    public static Storage? Storage(Fields? fields)
    {
        if (fields is null)
            return null;
        var storage = new Storage(
            fields.RequiredText("name"),
            fields.RequiredNumber("power_mw"),
            fields.RequiredNumber("energy_mwh")
        )
        {
            ChargeMw = fields.Number("charge_mw"),
            Efficiency = fields.Fraction("efficiency") ?? 1,
            InitialCharge = fields.Fraction("initial_charge") ?? 1,
            Count = fields.Whole("count") ?? 1,
            For = fields.Fraction("for") ?? 0,
            MttrH = fields.Number("mttr_h"),
        };
        return fields.Checked(storage, Validation.Check(storage));
    }

    public Tie? Tie(Node node) => Tie(Fields.Of(node, "Tie", Keys.OfTie, problems));

    public static Tie? Tie(Fields? fields)
    {
        if (fields is null)
            return null;
        var tie = new Tie(
            fields.RequiredText("name"),
            fields.RequiredText("from"),
            fields.RequiredText("to"),
            fields.RequiredNumber("mw")
        )
        {
            ReverseMw = fields.Number("reverse_mw"),
            For = fields.Fraction("for") ?? 0,
            MttrH = fields.Number("mttr_h"),
        };
        return fields.Checked(tie, Validation.Check(tie));
    }

    public InterruptibleLoad? InterruptibleLoad(Node node)
    {
        if (Fields.Of(node, "Interruptible load", Keys.OfInterruptibleLoad, problems) is not { } fields)
            return null;
        var load = new InterruptibleLoad(
            fields.RequiredText("name"),
            fields.RequiredNumber("mw"),
            fields.RequiredWhole("calls")
        )
        {
            HoursPerCall = fields.Number("hours_per_call") ?? 24,
        };
        return fields.Checked(load, Validation.Check(load));
    }

    public Load? Load(Node node)
    {
        if (Fields.Of(node, "Load", Keys.OfLoad, problems) is not { } fields)
            return null;
        var load = new Load(SeriesOf(fields))
        {
            Scale = fields.Number("scale") ?? 1,
            PeakMw = fields.Number("peak_mw"),
            AddMw = fields.Number("add_mw") ?? 0,
            UncertaintyPct = fields.Percentage("uncertainty_pct") ?? 0,
        };
        return fields.Checked(load, Validation.Check(load));
    }

    public Profile? Profile(Node node)
    {
        if (Fields.Of(node, "Profile", Keys.OfProfile, problems) is not { } fields)
            return null;
        var profile = new Profile(fields.RequiredText("name"), SeriesOf(fields))
        {
            Scale = fields.Number("scale") ?? 1,
        };
        return fields.Checked(profile, Validation.Check(profile));
    }

    public Exchange? Exchange(Node node)
    {
        var map = node is Scalar ? new MapNode(node.Location, []).With("mw", node) : node;
        if (Fields.Of(map, "Firm import or export", Keys.OfExchange, problems) is not { } fields)
            return null;
        var exchange =
            node is Scalar
                ? new Exchange(fields.RequiredNumber("mw"))
                : new Exchange { Series = SeriesOf(fields), Scale = fields.Number("scale") ?? 1 };
        return fields.Checked(exchange, Validation.Check(exchange));
    }

    /// <summary>Week numbers from a list, or from text such as "10-15, 40".</summary>
    private static List<int>? Weeks(Fields fields, string key)
    {
        if (fields.Map[key] is not { } node)
            return null;
        var weeks = new SortedSet<int>();
        foreach (
            string part in fields
                .TextsOf(key, node)
                .SelectMany(text =>
                    text.Split([',', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                )
        )
        {
            int[] ends =
            [
                .. part.Split('-', '–')
                    .Select(end =>
                        int.TryParse(end, NumberStyles.Integer, CultureInfo.InvariantCulture, out int week) ? week : -1
                    ),
            ];
            if (ends.Length <= 2 && ends[0] >= 1 && ends[^1] >= ends[0] && ends[^1] <= LastWeek)
            {
                weeks.UnionWith(Enumerable.Range(ends[0], ends[^1] - ends[0] + 1));
            }
            else
            {
                fields.Fail(
                    key,
                    $"{key} has \"{part}\". Give weeks from 1, singly or as rising ranges, such as \"10-15, 40\"."
                );
            }
        }
        return weeks.Count == 0 ? null : [.. weeks];
    }

    /// <summary>The series that was read for this map; or, if there is none, a stand-in so that the other keys can be checked.</summary>
    private Series SeriesOf(Fields fields)
    {
        foreach (string key in Keys.OfSeriesSource)
        {
            if (key != "file" && fields.Map[key] is not null)
            {
                fields.Fail(
                    key,
                    $"{key} needs a file beside it. To change only this in a scenario, set a path such as load.{key}."
                );
            }
        }
        if (fields.Map["file"] is SeriesNode read)
        {
            if (seriesNames.TryAdd(read.Series, read.Name))
                fields.Checked(read.Series, Validation.Check(read.Series));
            return read.Series;
        }
        if (fields.Map["file"] is Broken)
            fields.Spoil("file");
        else if (fields.Map["file"] is not null)
            fields.Fail("file", "the data of its file did not come with the study.");
        else if (fields.IsSound)
            fields.Fail("file", "it needs a file, or a list of values under mw.");
        return Series.Of([1]);
    }
}
