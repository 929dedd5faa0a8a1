using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;

namespace GenBatch.Inputs.Fleet;

/// <summary>Recognises a total by its arithmetic where its label leaves doubt: "Total Energies 2" is a unit, "Coal total" is not.</summary>
internal sealed class FleetTotals(Findings findings)
{
    private Sum all;
    private Sum sinceSubtotal;

    /// <summary>Whether a row, read as a unit, is a total of those before it. Each row is shown once, in order.</summary>
    public bool IsTotal(UnitRow unit, string? name)
    {
        double capacityMw = Number(unit, UnitField.Capacity.Key) ?? 0;
        bool addsUp = all.Matches(capacityMw) || sinceSubtotal.Matches(capacityMw);
        bool hasOutages = unit.Cells.Any(cell => cell.Key is "for" or "mttf_h" or "mttr_h");
        bool saysTotal = name is not null && Remarks.HasTotalWord(CellText.WordsOf(name));
        if (saysTotal ? addsUp || !hasOutages : addsUp && all.Rows > 1 && (name == "" || !hasOutages))
        {
            EndGroup();
            return true;
        }
        if (saysTotal)
        {
            findings.WarnOfRow(
                unit.Location.Line,
                null,
                $"\"{name}\" is read as a unit, since it is not the sum of the rows above"
            );
        }

        double fleetMw = capacityMw * (Number(unit, UnitField.Count.Key) ?? 1);
        (all, sinceSubtotal) = (all.Add(capacityMw, fleetMw), sinceSubtotal.Add(capacityMw, fleetMw));
        return false;
    }

    public void EndGroup() => sinceSubtotal = default;

    private static double? Number(UnitRow unit, string key) =>
        unit.Cells.FirstOrDefault(cell => cell.Key == key)?.Number;

    /// <summary>People total either the capacity column itself or capacity times count.</summary>
    private readonly record struct Sum(int Rows, double ColumnMw, double FleetMw)
    {
        public Sum Add(double capacityMw, double fleetMw) => new(Rows + 1, ColumnMw + capacityMw, FleetMw + fleetMw);

        public bool Matches(double mw) =>
            mw > 0 && Math.Min(Math.Abs(mw - ColumnMw), Math.Abs(mw - FleetMw)) <= 1e-3 * mw;
    }
}
