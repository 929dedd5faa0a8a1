using GenBatch.Inputs;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Resolving;

/// <summary>Replaces a study's references to tables of units, stores and ties by lists.</summary>
internal sealed class TableFiles(FilePlaces places, TypeUse types, Binder binder)
{
    /// <param name="key">That of the list, which has a <see cref="Shape.Table"/>.</param>
    /// <param name="readsAreas">Whether each row must say its area, which its entry then has under that key.</param>
    public Node Read(Node written, Key key, TableSection table, bool readsAreas)
    {
        var broken = new Broken(written.Location);
        if (RequestFor(written, table, readsAreas) is not { } request)
            return broken;
        var rows = UnitTable.Read(request, binder.Problems);
        if (rows is not null && table == StorageKeys.Table)
            rows = StoreEnergy.Settle(rows, binder.Problems);
        if (rows is null)
            return broken;
        if (key == AreaKeys.Units && !new MissingRates(request, types, binder.Problems).Check(rows, written.Location))
            return broken;
        return new ListNode(written.Location, [.. rows.Select(NodeOf)]);
    }

    /// <returns>Null, with the reasons reported, if the file is not to be opened.</returns>
    public UnitRequest? RequestFor(Node written, TableSection table, bool readsAreas)
    {
        if (written is MapNode { Name: not null })
        {
            binder.Problems.Error(written.Location, table.NotAList);
            return null;
        }
        if (table.Open(written, binder) is not { } fields)
            return null;
        var request = table.Read(fields);
        if (!readsAreas && request.ChosenHeadings.ContainsKey(TableSection.Area.Key))
        {
            fields.Fail(
                "columns",
                "area is for a table at the top level of a study with areas. To keep one area's rows, use where."
            );
        }
        if (places.SourceOf(request, fields) is not { } source)
            return null;
        bool readsTypes = types.IsUsed || request.ChosenHeadings.ContainsKey(UnitKeys.Type.Name);
        return new UnitRequest(source, table.Fields(readsTypes, readsAreas))
        {
            Headings = request.ChosenHeadings,
            Units = request.UnitsByKey,
            CapacityIs = request.CapacityIs,
            SkipsMissing = request.SkipsMissing,
            Noun = table.Noun,
            NeedsOutages = table.NeedsOutages,
        };
    }

    private static MapNode NodeOf(UnitRow row) => new(row.Location, [.. row.Cells.Select(EntryOf)]);

    private static Entry EntryOf(UnitCell cell)
    {
        if (cell.Number is { } number)
            return new Entry(cell.Key, cell.Location, Scalar.Of(cell.Location, number));
        return new Entry(cell.Key, cell.Location, Scalar.Quoted(cell.Location, cell.Text ?? ""));
    }
}
