using System.Text.Json;
using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Json;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Cli.Output;

internal enum OutputFormat
{
    Table,
    Json,
    Csv,
}

/// <summary>A column under its JSON and CSV key and its heading for people.</summary>
/// <param name="Of">Gives a double, a long, a bool, text or null.</param>
/// <param name="IsSmall">A probability or a frequency.</param>
internal sealed record Field<T>(string Key, string Heading, Func<T, object?> Of, bool IsSmall = false);

/// <summary>Prints plain rows in whichever format was asked for.</summary>
internal static class RowOutput
{
    private const int MostTableRows = 10_000;

    public static void Print<T>(IReadOnlyList<T> rows, OutputFormat format, IReadOnlyList<Field<T>> fields)
    {
        using var output = Console.OpenStandardOutput();
        if (format == OutputFormat.Json)
        {
            JsonRows.Write(
                output,
                _ => { },
                "rows",
                rows,
                (json, row) => WriteKeys(json, fields.Select(field => (field.Key, field.Of(row))))
            );
        }
        else if (format == OutputFormat.Csv)
        {
            CsvRows.Write(
                output,
                fields.Select(field => field.Key),
                rows.Select(row => fields.Select(field => field.Of(row)))
            );
        }
        else if (rows.Count > 0)
        {
            TextTable.Print([
                .. fields.Select(field => new TextColumn(
                    field.Heading,
                    [.. rows.Take(MostTableRows).Select(row => Shown(field.Of(row), field.IsSmall))],
                    IsText: rows.Any(row => field.Of(row) is string)
                )),
            ]);
            if (rows.Count > MostTableRows)
            {
                Messages.Note(
                    $"These are the first {MostTableRows:N0} of {rows.Count:N0} rows. --format csv prints them all."
                );
            }
        }
    }

    /// <summary>One record, as a JSON object or as CSV with one row.</summary>
    public static void PrintRecord(
        IReadOnlyList<(string Key, object? Value)> facts,
        OutputFormat format,
        Action<Utf8JsonWriter>? writeMore = null
    )
    {
        if (format == OutputFormat.Csv)
        {
            using var output = Console.OpenStandardOutput();
            CsvRows.Write(output, facts.Select(fact => fact.Key), [facts.Select(fact => fact.Value)]);
            return;
        }
        Console.Out.Write(
            JsonText.Write(json =>
            {
                json.WriteStartObject();
                WriteKeys(json, facts);
                writeMore?.Invoke(json);
                json.WriteEndObject();
            }) + "\n"
        );
    }

    private static string Shown(object? value, bool isSmall) =>
        isSmall && value is double number ? NumberText.Small(number) : NumberText.Value(value);

    private static void WriteKeys(Utf8JsonWriter json, IEnumerable<(string Key, object? Value)> facts)
    {
        foreach (var (key, value) in facts)
        {
            json.WritePropertyName(key);
            JsonRows.WriteValue(json, value);
        }
    }
}
