using System.Text.Json;
using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Json;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Cli.Output;

/// <summary>Prints plain rows in whichever format was asked for.</summary>
internal static class RowOutput
{
    private const int MostTableRows = 10_000;

    /// <param name="areEstimates">Whether a table is to mark the probabilities and frequencies as estimates.</param>
    public static void Print<T>(
        IReadOnlyList<T> rows,
        OutputFormat format,
        IReadOnlyList<Field<T>> fields,
        bool areEstimates = false
    )
    {
        switch (format)
        {
            case OutputFormat.Json:
                PrintJson(rows, fields);
                break;
            case OutputFormat.Csv:
                PrintCsv(rows, fields);
                break;
            default:
                PrintTable(rows, fields, areEstimates);
                break;
        }
    }

    /// <summary>Prints one record as CSV with one row, or as a JSON object that has the warnings too.</summary>
    /// <param name="writeLists">Adds the keys that only JSON can hold.</param>
    public static void PrintRecord(
        IReadOnlyList<(string Key, object? Value)> facts,
        IReadOnlyList<string> warnings,
        OutputFormat format,
        Action<Utf8JsonWriter>? writeLists = null
    )
    {
        if (format == OutputFormat.Csv)
        {
            using var output = Console.OpenStandardOutput();
            CsvRows.Write(output, facts.Select(fact => fact.Key), [facts.Select(fact => fact.Value)]);
            return;
        }
        string record = JsonText.Write(json =>
        {
            json.WriteStartObject();
            foreach (var (key, value) in facts)
                WriteProperty(json, key, value);
            writeLists?.Invoke(json);
            json.WritePropertyName("warnings");
            json.WriteStrings(warnings);
            json.WriteEndObject();
        });
        Console.Out.Write(record + "\n");
    }

    private static void PrintJson<T>(IReadOnlyList<T> rows, IReadOnlyList<Field<T>> fields)
    {
        using var output = Console.OpenStandardOutput();
        JsonRows.Write(output, _ => { }, "rows", rows, WriteRow);

        void WriteRow(Utf8JsonWriter json, T row)
        {
            foreach (var field in fields)
                WriteProperty(json, field.Key, field.Of(row));
        }
    }

    private static void WriteProperty(Utf8JsonWriter json, string key, object? value)
    {
        json.WritePropertyName(key);
        JsonRows.WriteValue(json, value);
    }

    private static void PrintCsv<T>(IReadOnlyList<T> rows, IReadOnlyList<Field<T>> fields)
    {
        var keys = fields.Select(field => field.Key);
        var values = rows.Select(row => fields.Select(field => field.Of(row)));
        using var output = Console.OpenStandardOutput();
        CsvRows.Write(output, keys, values);
    }

    private static void PrintTable<T>(IReadOnlyList<T> rows, IReadOnlyList<Field<T>> fields, bool areEstimates)
    {
        if (rows.Count == 0)
            return;
        var columns = fields.Select(field => ColumnOf(rows, field, areEstimates)).ToList();
        new TextTable(columns, markedRows: []).Print();
        if (rows.Count > MostTableRows)
        {
            Messages.Note(
                $"These are the first {MostTableRows:N0} of {rows.Count:N0} rows. --format csv prints them all."
            );
        }
    }

    private static TextColumn ColumnOf<T>(IReadOnlyList<T> rows, Field<T> field, bool areEstimates)
    {
        var cells = rows.Take(MostTableRows).Select(row => CellOf(field.Of(row), field.IsSmall, areEstimates));
        bool isText = rows.Any(row => field.Of(row) is string);
        return new TextColumn(field.Heading, [.. cells], isText);
    }

    private static string CellOf(object? value, bool isSmall, bool isEstimate) =>
        value switch
        {
            double number when isSmall && isEstimate => NumberText.Estimated(number),
            double number when isSmall => NumberText.Small(number),
            double number => NumberText.Size(number),
            _ => NumberText.Value(value),
        };
}
