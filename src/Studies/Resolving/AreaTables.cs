using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Resolving;

/// <summary>Shares the rows of a table out among the areas that its column of areas names.</summary>
internal sealed class AreaTables(IReadOnlyList<string> areas, Problems problems)
{
    private const int MostNamesShown = 10;

    private static string AreaKey => TableSection.Area.Key;

    /// <summary>The rows with each area spelt as the study spells it.</summary>
    /// <returns>A <see cref="Broken"/> node, with the reason reported, if a row is in no area of the study.</returns>
    public Node Matched(Node table)
    {
        if (table is not ListNode list)
            return table;
        var rows = list.Items.OfType<MapNode>().ToList();
        var strays = rows.FindAll(row => AreaOf(row) is null);
        if (strays.Count == 0)
        {
            return new ListNode(
                table.Location,
                [.. rows.Select(row => row.With(AreaKey, Scalar.Quoted(row.LocationOf(AreaKey), AreaOf(row) ?? "")))]
            );
        }

        var unknown = strays.Select(row => row.TextOf(AreaKey) ?? "").Distinct().Take(MostNamesShown);
        string? heading = rows.Select(row => row.LocationOf(AreaKey).Column)
            .FirstOrDefault(column => column is not null);
        var present = rows.Select(AreaOf).OfType<string>().Distinct().ToList();
        string fault =
            $"the study has no area {YamlText.ListOf(unknown)}, only {YamlText.ListOf(areas.Take(MostNamesShown))}";
        var filter = new Remedy(
            $"where: {{{YamlText.Of(heading ?? AreaKey)}: {YamlText.ListOf(present)}}}",
            $"to leave out those rows ({strays.Count:N0})"
        );
        problems.Error(Problem.Offering(strays[0].LocationOf(AreaKey), fault, present.Count > 0 ? [filter] : []));
        return new Broken(table.Location);
    }

    /// <summary>The area with its rows of the table after any entries of its own.</summary>
    /// <param name="table">As <see cref="Matched"/> gives it.</param>
    /// <param name="keepsOwn">False where what the area has was only supplied by its system.</param>
    public static MapNode WithRows(MapNode area, string key, Node table, bool keepsOwn)
    {
        if (table is Broken)
            return area.With(key, table);
        var rows = ListNode.ItemsOf(table).OfType<MapNode>().Where(row => row.TextOf(AreaKey) == area.Name).ToList();
        if (rows.Count == 0 || area[key] is not (null or ListNode))
            return area;
        var own = keepsOwn ? ListNode.ItemsOf(area[key]) : [];
        return area.With(key, new ListNode(table.Location, [.. own, .. rows.Select(row => row.Without(AreaKey))]));
    }

    private string? AreaOf(MapNode row)
    {
        string? written = row.TextOf(AreaKey);
        return areas.FirstOrDefault(area => area == written)
            ?? areas.FirstOrDefault(area =>
                area.Equals(written, StringComparison.OrdinalIgnoreCase) || written == $"{area}.0"
            );
    }
}
