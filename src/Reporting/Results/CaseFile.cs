using System.Text.Json;
using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Queries;

namespace GenBatch.Reporting.Results;

/// <summary>The forms in which figures leave with every digit.</summary>
public enum DataFormat
{
    Json,
    Csv,
    Xlsx,
}

/// <summary>Streams a selection of cases as data.</summary>
public static class CaseFile
{
    private const int RowsPerBatch = 500;

    public static async Task WriteAsync(Stream output, StoredCampaign campaign, Selection selection, DataFormat format)
    {
        if (format == DataFormat.Xlsx)
            await CaseWorkbook.WriteAsync(output, campaign, selection);
        else
            Write(output, campaign, selection, format);
    }

    /// <param name="format">JSON or CSV.</param>
    public static void Write(Stream output, StoredCampaign campaign, Selection selection, DataFormat format)
    {
        // One case in full asks the database for more as it is written, so then no other thread may be reading.
        var rows = selection.Query.Case is null
            ? ReadAhead(campaign.Cases.Matching(selection))
            : campaign.Cases.Matching(selection);
        if (format == DataFormat.Csv)
        {
            var columns = ColumnsOf(campaign, selection);
            CsvRows.Write(output, columns.Select(column => column.Name), rows.Select(row => CellsOf(row, columns)));
            return;
        }
        JsonRows.Write(
            output,
            json => ResultsJson.WriteHead(json, campaign.Info),
            "cases",
            rows,
            (json, row) =>
            {
                if (selection.Columns is { } columns)
                    WriteChosen(json, row, columns);
                else
                    ResultsJson.WriteKeys(json, row, campaign.Info);
                if (selection.Query.Case is not null)
                    WriteDetails(json, row, campaign);
            }
        );
    }

    /// <summary>
    /// Those asked for; or else the keys in use, with <c>parameters</c> and <c>added</c> also spelled out for a spreadsheet.
    /// </summary>
    internal static ResultKey[] ColumnsOf(StoredCampaign campaign, Selection selection) =>
        [
            .. selection.Columns
                ?? campaign
                    .Cases.KeysInUse()
                    .SelectMany(key =>
                        (
                            key.Name == "parameters" ? campaign.Keys.Swept
                            : key.Name == "added" ? campaign.Keys.Added
                            : []
                        ).Prepend(ResultKey.Of(key))
                    )
                    .DistinctBy(key => key.Name),
        ];

    internal static object?[] CellsOf(CaseRow row, ResultKey[] columns)
    {
        var cells = new object?[columns.Length];
        for (int i = 0; i < cells.Length; i++)
            cells[i] = columns[i].ValueIn(row);
        return cells;
    }

    /// <summary>Reading rows takes about as long as printing them, so another core reads the next batch meanwhile.</summary>
    private static IEnumerable<CaseRow> ReadAhead(IEnumerable<CaseRow> rows)
    {
        using var batches = rows.Chunk(RowsPerBatch).GetEnumerator();
        var reading = Task.FromResult(batches.MoveNext());
        try
        {
            while (reading.GetAwaiter().GetResult())
            {
                var batch = batches.Current;
                reading = Task.Run(batches.MoveNext);
                foreach (var row in batch)
                    yield return row;
            }
        }
        finally
        {
            // However the printing ends, the statement must not be closed under the reader.
            Task.WaitAny(reading);
        }
    }

    private static void WriteChosen(Utf8JsonWriter json, CaseRow row, IReadOnlyList<ResultKey> columns)
    {
        foreach (var column in columns)
        {
            json.WritePropertyName(column.Name);
            JsonRows.WriteValue(json, column.ValueIn(row), isJson: column.Type == KeyType.Json);
        }
    }

    private static void WriteDetails(Utf8JsonWriter json, CaseRow row, StoredCampaign campaign)
    {
        json.WritePropertyName("inputs");
        json.WriteRawValue(campaign.Study.InputsOf(row.Case));
        foreach (var detail in campaign.Cases.DetailsOf(row).Json.EnumerateObject())
            detail.WriteTo(json);
    }
}
