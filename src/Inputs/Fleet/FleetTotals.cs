using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;

namespace GenBatch.Inputs.Fleet;

/// <summary>
/// Recognises a total by its arithmetic where its label leaves doubt: "Total Energies 2" is a unit, "Coal total" is
/// not.
/// </summary>
internal sealed class FleetTotals(Findings findings)
{
    private CapacitySum all;
    private CapacitySum sinceSubtotal;

    /// <summary>Whether a row is a total of those before it. Call this once for each row, in order.</summary>
    public bool IsTotal(RowSize row)
    {
        bool addsUp = all.Matches(row.CapacityMw) || sinceSubtotal.Matches(row.CapacityMw);
        bool saysTotal = row.Name is not null && Remarks.HasTotalWord(CellText.WordsOf(row.Name));
        bool isLabelledTotal = saysTotal && (addsUp || row.LacksOutages);

        // Real fleets are full of 20 + 20 = 40, so a sum counts only in a row that lacks what units have.
        bool lacksSomething = row.Name == "" ? row.LacksOutages || !row.HasType : row.LacksOutages && !row.HasType;
        bool isUnlabelledTotal = addsUp && all.Rows > 1 && lacksSomething;
        if (isLabelledTotal || isUnlabelledTotal)
        {
            EndGroup();
            return true;
        }
        if (saysTotal)
        {
            string warning = $"\"{row.Name}\" is read as a unit, since it is not the sum of the rows above";
            findings.WarnOfRow(row.Line, null, warning);
        }
        all = all.With(row);
        sinceSubtotal = sinceSubtotal.With(row);
        return false;
    }

    /// <summary>Starts the sum for the next subtotal.</summary>
    public void EndGroup() => sinceSubtotal = default;
}
