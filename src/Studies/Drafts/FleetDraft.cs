using GenBatch.Inputs;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Resolving;

namespace GenBatch.Studies.Drafts;

/// <summary>The keys and the unit types for a list of plants.</summary>
internal sealed class FleetDraft
{
    private const string Called = "units";
    private const int MostValuesListed = 40;

    /// <summary>Published lists hold plants that are retired, planned or abroad. These columns would tell.</summary>
    private static readonly UnitField[] Filters =
    [
        new(
            "status",
            FieldKind.Text,
            new("status | unitstatus operatingstatus statusg kraftwerksstatus kraftwerksstatusdereinheit")
            {
                IsCommonplace = true,
            }
        ),
        new("country", FieldKind.Text, new("country | state | region") { IsCommonplace = true }),
    ];

    private static readonly UnitField Fuel = new(
        "fuel",
        FieldKind.Text,
        new("fueltype | fuel | primaryfuel") { IsCommonplace = true }
    );

    private static readonly UnitField Retirement = new(
        "retirement",
        FieldKind.Text,
        new("dateout | retirementyear plannedretirementyear | expectedclosureyear yeardecommissioned")
        {
            IsCommonplace = true,
        }
    );

    private static readonly string[] NotFirm =
    [
        "wind",
        "solar",
        "photovolt",
        "pv",
        "batter",
        "storage",
        "speicher",
        "flywheel",
    ];

    public FleetDraft(string file, string studyPath)
    {
        Keys.Set($"file: {YamlText.Of(file)}");
        var units = AdviceFollower.Settle(Keys, Called, studyPath, (map, binder) => Read(map, binder, studyPath)) ?? [];
        WriteColumns(units);
        foreach (var filter in Filters)
            OfferFilter(filter.Key, units);
        OfferFuelAsType(units);
        OfferToLeaveOutRetired(units);
        OfferToLeaveOutWhatIsNotFirm(units);
        Types = TypeBlock.For(units);
    }

    public DraftKeys Keys { get; } = new();

    /// <summary>The lines of <c>unit_types</c>; none if every unit has its own rate.</summary>
    public List<string> Types { get; }

    private static IReadOnlyList<UnitRow>? Read(MapNode map, Binder binder, string studyPath)
    {
        var tables = new TableFiles(new FilePlaces(studyPath), new TypeUse(IsUsed: true, [], MayChange: false), binder);
        if (
            tables.RequestFor(map, UnitKeys.Table, readsAreas: false) is not { } request
            || UnitTable.Read(request, binder.Problems) is not { } units
        )
        {
            return null;
        }

        // The study itself never reads the other columns, so nothing that is wrong with them matters.
        return UnitTable.Read(
            request with
            {
                Fields = [.. request.Fields, .. Filters, Fuel, Retirement],
            },
            new Problems()
        ) ?? units;
    }

    private static string? HeadingOf(string key, IReadOnlyList<UnitRow> units) =>
        units.Select(unit => unit[key]?.Location.Column).FirstOrDefault(heading => heading is not null);

    /// <summary>A count is left out: to name its column would settle a guess unseen.</summary>
    private void WriteColumns(IReadOnlyList<UnitRow> units)
    {
        foreach (var field in UnitKeys.Table.Fields().Where(field => field.Headings.Role != FieldRole.Count))
        {
            if (
                HeadingOf(field.Key, units) is { } heading
                && Remedy.ForColumn(field.Key, heading).Lines[0] is var line
                && !Keys.HasKeyOf(line)
            )
            {
                Keys.Set(line);
            }
        }
    }

    private void OfferFilter(string key, IReadOnlyList<UnitRow> units)
    {
        var groups = units
            .GroupBy(unit => unit[key]?.Text ?? "")
            .OrderByDescending(TypeBlock.MwOf)
            .Take(MostValuesListed)
            .ToList();
        if (groups.Count < 2 || HeadingOf(key, units) is not { } heading)
            return;
        string sizes = string.Join(
            ", ",
            groups.Select(group => $"{YamlText.Of(group.Key)} ({TypeBlock.MwOf(group):N0} MW)")
        );
        var filter = new Remedy(
            $"where: {{{YamlText.Of(heading)}: {YamlText.ListOf([groups[0].Key])}}}",
            "list those to keep"
        );
        Keys.Answer($"Every row counts, whatever its {heading}: {sizes}", [filter], taken: null);
        Keys.OpenChoices.Add($"{Called}: every row counts, whatever its {heading}");
    }

    /// <summary>A technology such as "Steam Turbine" may hold coal and nuclear plant alike.</summary>
    private void OfferFuelAsType(IReadOnlyList<UnitRow> units)
    {
        if (
            HeadingOf(Fuel.Key, units) is { } fuel
            && fuel != HeadingOf(UnitKeys.Type.Name, units)
            && units.Any(TypeBlock.LacksRate)
        )
        {
            Keys.Answer(
                "To give rates by fuel, take this and change unit_types:",
                [Remedy.ForColumn(UnitKeys.Type.Name, fuel)],
                taken: null
            );
        }
    }

    private void OfferToLeaveOutRetired(IReadOnlyList<UnitRow> units)
    {
        if (HeadingOf(Retirement.Key, units) is not { } heading)
            return;
        var filter = new Remedy($"where: {{{YamlText.Of(heading)}: {{not: {{to: 2029}}}}}}", "for a study of 2030");
        Keys.Answer($"Every row counts, whatever its {heading}:", [filter], taken: null);
        Keys.OpenChoices.Add($"{Called}: every row counts, whatever its {heading}");
    }

    private void OfferToLeaveOutWhatIsNotFirm(IReadOnlyList<UnitRow> units)
    {
        var doubtful = units
            .Where(unit =>
                NotFirm.Any(word => TypeBlock.TypeOf(unit).Contains(word, StringComparison.OrdinalIgnoreCase))
            )
            .ToList();
        if (doubtful.Count == 0 || HeadingOf(UnitKeys.Type.Name, units) is not { } heading)
            return;
        string fault = $"{TypeBlock.MwOf(doubtful):N0} MW of wind, sun or storage count as firm capacity";
        string types = YamlText.ListOf(doubtful.Select(TypeBlock.TypeOf).Distinct(StringComparer.OrdinalIgnoreCase));
        var filter = new Remedy($"where: {{{YamlText.Of(heading)}: {{not: {types}}}}}");
        Keys.Answer($"{fault}. Leave them out here, and give them under profiles or storage:", [filter], taken: null);
        Keys.OpenChoices.Add($"{Called}: {fault}");
    }
}
