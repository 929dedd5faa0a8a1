using System.Text.Json;
using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Queries;

namespace GenBatch.Reporting.Results;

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
        var rows = campaign.Matching(selection);
        bool calibrates = campaign.Study.Calibrates;
        // One case in full asks the database for more as it is written, so then no other thread may be reading.
        if (selection.Query.Case is null)
            rows = ReadAhead(rows);
        if (format == DataFormat.Csv)
        {
            var columns = new DataColumns(campaign, selection);
            CsvRows.Write(output, columns.Headings, rows.Select(columns.CellsOf));
        }
        else
        {
            JsonRows.Write(output, json => ResultsJson.WriteHead(json, campaign.Info), "cases", rows, WriteCase);
        }

        void WriteCase(Utf8JsonWriter json, CaseRow row)
        {
            if (selection.Columns is { } chosen)
                WriteChosen(json, row, chosen);
            else
                ResultsJson.WriteKeys(json, row, campaign.Info, calibrates);
            if (selection.Query.Case is not null)
                WriteDetails(json, row, campaign);
        }
    }

    /// <summary>
    /// Reading rows takes about as long as printing them, so another core reads the next batch meanwhile.
    /// </summary>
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
            // However the printing ends, the statement must not be closed while the other thread reads from it.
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
        foreach (var detail in campaign.DetailsOf(row).Json.EnumerateObject())
            detail.WriteTo(json);
    }
}
