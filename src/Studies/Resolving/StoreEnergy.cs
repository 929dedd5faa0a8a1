using GenBatch.Inputs;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;

namespace GenBatch.Studies.Resolving;

/// <summary>Gives each store of a table its energy: as written, or else its power times its hours.</summary>
internal static class StoreEnergy
{
    private const string Energy = "energy_mwh";
    private const string Power = "power_mw";

    /// <returns>Null, with the reason reported, if the table gives no energy at all.</returns>
    public static List<UnitRow>? Settle(IReadOnlyList<UnitRow> rows, Problems problems)
    {
        List<UnitRow> stores = [.. rows.Select(WithEnergy)];
        if (stores.Exists(store => store[Energy] is not null))
            return stores;
        string advice =
            $"name the column, as in columns: {{{Energy}: \"...\"}}, "
            + $"or that of its hours as {StorageKeys.Duration.Key}";
        problems.Error(rows[0].Location with { Line = 0 }, $"no column gives {Energy}; {advice}");
        return null;
    }

    private static UnitRow WithEnergy(UnitRow store)
    {
        if (store[StorageKeys.Duration.Key] is not { } hours)
            return store;
        var cells = store.Cells.Where(cell => cell != hours);
        if (store[Energy] is null)
            cells = cells.Append(hours with { Key = Energy, Number = hours.Number * store[Power]?.Number });
        return store with { Cells = [.. cells] };
    }
}
