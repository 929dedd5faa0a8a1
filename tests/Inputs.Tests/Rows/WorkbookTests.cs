using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;

namespace GenBatch.Inputs.Tests;

public class WorkbookTests
{
    [Fact]
    public void Percent_cells_and_saved_formulas_give_the_values_on_screen()
    {
        byte[] bytes = Units(sheet =>
        {
            sheet.Cell("C2").SetValue(0.04).Style.NumberFormat.Format = "0.0%";
            sheet.Cell("C3").SetValue(7).Style.NumberFormat.Format = "0.0\"%\"";
            sheet.Cell("D2").FormulaA1 = "1+2";
        });

        Assert.Equal(
            "name=A capacity_mw=10.051 count=3 for=0.04; name=B capacity_mw=2.5 for=0.07",
            new Reading(bytes).Units()
        );
    }

    [Theory]
    [InlineData(true, "spreadsheet error \"#DIV/0!\"")]
    [InlineData(false, "formula with no saved result")]
    public void A_broken_formula_is_not_taken_for_an_empty_optional_cell(bool isCalculated, string error)
    {
        byte[] bytes = Units(sheet => sheet.Cell("D3").FormulaA1 = "1/0", isCalculated);

        Assert.Matches($"table, sheet \"Data\", line 3, column \"count\": .*{error}", new Reading(bytes).UnitError());
    }

    [Fact]
    public void Weeks_that_became_a_date_are_refused()
    {
        byte[] bytes = Units(sheet => sheet.Cell("E2").Value = new DateTime(2024, 10, 15));

        Assert.Contains("has made the date", new Reading(bytes).UnitError());
    }

    [Fact]
    public void Hidden_rows_are_read_with_a_warning()
    {
        var reading = new Reading(Units(sheet => sheet.Row(3).Hide()));

        Assert.Contains("name=B", reading.Units());
        Assert.Contains("sheet \"Data\", line 3: rows that are hidden", reading.Warnings);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Date_and_time_cells_are_stamps(bool isOneColumn)
    {
        byte[] bytes = Book(sheet =>
        {
            sheet.Cell("A1").Value = "Half-hourly load";
            sheet.Cell("B3").InsertData(new[] { new[] { "Date", "Time", "Load (GW)" } });
            for (int i = 0; i < 96; i++)
            {
                var time = new DateTime(2024, 2, 28).AddMinutes(30 * i);
                sheet.Cell(4 + i, 2).Value = isOneColumn ? time : time.Date;
                sheet.Cell(4 + i, 3).Value = isOneColumn ? Blank.Value : time.TimeOfDay;
                sheet.Cell(4 + i, 4).Value = (1000 + i) / 1000.0;
            }
        });

        Assert.Equal(Reading.Ramp(96), new Reading(bytes).Mw());
        Assert.Equal(30, new Reading(bytes).Series().StepMinutes);
    }

    [Fact]
    public void A_sheet_is_chosen_by_name_unless_only_one_has_anything_on_it()
    {
        static byte[] TwoSheets(XLCellValue other) =>
            Book(sheet =>
            {
                sheet.Cell("A1").Value = 40;
                sheet.Workbook.AddWorksheet("Other", 1).Cell("A1").Value = other;
            });

        byte[] bothFilled = TwoSheets(other: 50);
        var misspelt = new Reading(bothFilled) { Source = Reading.With(sheet: "Dta") };

        Assert.Equal([40], new Reading(TwoSheets(other: Blank.Value)).Mw());
        Assert.Equal([40], new Reading(bothFilled) { Source = Reading.With(sheet: "data") }.Mw());
        Assert.Contains("add `sheet: Other`, or `sheet: Data`", new Reading(bothFilled).SeriesError());
        Assert.Contains("the nearest is \"Data\"", misspelt.SeriesError());
        Assert.Contains("has no sheets", new Reading("40") { Source = Reading.With(sheet: "Data") }.SeriesError());
    }

    [Fact]
    public void A_sheet_of_notes_is_not_a_rival()
    {
        byte[] bytes = Units(sheet => sheet.Workbook.AddWorksheet("Read me", 1).Cell("A1").Value = "As of May");

        Assert.StartsWith("name=A", new Reading(bytes).Units());
    }

    [Fact]
    public void A_workbook_that_inflates_enormously_is_refused()
    {
        var stream = new MemoryStream();
        stream.Write(Units(_ => { }));
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
        using (var part = zip.CreateEntry("xl/padding.xml").Open())
            part.Write(new byte[40 << 20]);

        Assert.Contains("inflates to 40 MB", new Reading(stream.ToArray()).UnitError());
    }

    [Fact]
    public void Other_containers_are_named_for_what_they_are()
    {
        Assert.Contains("spans more than", new Reading(Units(sheet => sheet.Cell("XFD1048576").Value = 1)).UnitError());
        Assert.Contains("not a readable .xlsx", new Reading(Units(_ => { })[..500]).UnitError());
        Assert.Contains("old .xls", new Reading([0xD0, 0xCF, 0x11, 0xE0, 0xA1]).UnitError());
        Assert.Contains("web page", new Reading(Encoding.UTF8.GetBytes("<!DOCTYPE html>")).UnitError());
    }

    /// <summary>A workbook of two units, with a change made to it.</summary>
    internal static byte[] Units(Action<IXLWorksheet> change, bool isCalculated = true)
    {
        object[][] rows =
        [
            ["name", "mw", "FOR %", "count", "out_weeks"],
            ["A", 10.051],
            ["B", "2,5"],
        ];
        void Fill(IXLWorksheet sheet)
        {
            sheet.Cell("A1").InsertData(rows);
            change(sheet);
        }

        return Book(Fill, isCalculated);
    }

    private static byte[] Book(Action<IXLWorksheet> fill, bool isCalculated = true)
    {
        using var book = new XLWorkbook();
        fill(book.AddWorksheet("Data"));
        var stream = new MemoryStream();
        book.SaveAs(stream, new SaveOptions { EvaluateFormulasBeforeSaving = isCalculated });
        return stream.ToArray();
    }
}
