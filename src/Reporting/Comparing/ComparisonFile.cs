using System.Text.Json;
using GenBatch.Contracts.Figures;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Comparing;

/// <summary>Streams a comparison as data, with a row for each pair of cases.</summary>
public static class ComparisonFile
{
    private static readonly string[] Headings =
    [
        "scenario",
        "parameters",
        "added",
        "found_in",
        "case_a",
        "case_b",
        "method_a",
        "method_b",
        "timing_a",
        "timing_b",
        "shares_outages",
        "error",
        .. Figure.Main.SelectMany(figure => HeadingsOf(figure.Key)),
    ];

    public static async Task WriteAsync(Stream output, Comparison comparison, DataFormat format)
    {
        var rows = comparison.Pairs().Select(CellsOf);
        switch (format)
        {
            case DataFormat.Json:
                JsonRows.Write(output, json => WriteHead(json, comparison), "cases", rows, WriteKeys);
                break;
            case DataFormat.Csv:
                CsvRows.Write(output, Headings, rows);
                break;
            default:
                await WorkbookRows.WriteAsync(output, [new Sheet("Cases", Headings, rows), InputsOf(comparison)]);
                break;
        }
    }

    private static Sheet InputsOf(Comparison comparison)
    {
        var rows = comparison.Inputs.Select(object?[] (input) => [input.Path, input.A, input.B]);
        return new Sheet("Inputs", ["path", "a", "b"], rows);
    }

    private static object?[] CellsOf(CasePair pair) =>
        [
            pair.Either.Scenario,
            pair.Either.Parameters,
            pair.Either.Added,
            pair.FoundIn,
            pair.A?.Case,
            pair.B?.Case,
            pair.A?.Method,
            pair.B?.Method,
            pair.A?.Timing,
            pair.B?.Timing,
            pair.SharesOutages,
            pair.A?.Error ?? pair.B?.Error,
            .. Figure.Main.SelectMany(figure => CellsOf(pair, figure)),
        ];

    private static string[] HeadingsOf(string key) =>
        [$"{key}_a", $"{key}_b", $"delta_{key}", $"delta_{key}_se", $"{key}_verdict"];

    private static object?[] CellsOf(CasePair pair, Figure figure)
    {
        var change = pair.ChangeIn(figure);
        return [pair.A?[figure], pair.B?[figure], change?.Difference, change?.Se, change?.Finding];
    }

    private static void WriteHead(Utf8JsonWriter json, Comparison comparison)
    {
        WriteSide(json, "a", comparison.A);
        WriteSide(json, "b", comparison.B);
        json.WriteStartArray("inputs");
        foreach (var input in comparison.Inputs)
        {
            json.WriteStartObject();
            json.WriteString("path", input.Path);
            json.WriteString("a", input.A);
            json.WriteString("b", input.B);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WriteSide(Utf8JsonWriter json, string name, StoredCampaign side)
    {
        json.WriteStartObject(name);
        ResultsJson.WriteHead(json, side.Info);
        json.WriteEndObject();
    }

    private static void WriteKeys(Utf8JsonWriter json, object?[] cells)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            json.WritePropertyName(Headings[i]);
            JsonRows.WriteValue(json, cells[i], isJson: Headings[i] is "parameters" or "added");
        }
    }
}
