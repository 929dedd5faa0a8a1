using System.Text.Json;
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
        "shares_outages",
        "error",
        .. Comparison.Indices.SelectMany(key =>
            new[] { $"{key}_a", $"{key}_b", $"delta_{key}", $"delta_{key}_se", $"{key}_verdict" }
        ),
    ];

    public static async Task WriteAsync(Stream output, Comparison comparison, DataFormat format)
    {
        var rows = comparison.Pairs().Select(CellsOf);
        if (format == DataFormat.Json)
        {
            JsonRows.Write(output, json => WriteHead(json, comparison), "cases", rows, WriteKeys);
        }
        else if (format == DataFormat.Csv)
        {
            CsvRows.Write(output, Headings, rows);
        }
        else
        {
            await WorkbookRows.WriteAsync(
                output,
                [new Sheet("Cases", Headings, rows), new Sheet("Inputs", ["path", "a", "b"], Inputs(comparison))]
            );
        }
    }

    private static IEnumerable<object?[]> Inputs(Comparison comparison) =>
        comparison.Inputs.Select(object?[] (input) => [input.Path, input.A, input.B]);

    private static object?[] CellsOf(CasePair pair) =>
        [
            pair.Either.Scenario,
            pair.Either["parameters"],
            pair.Either["added"],
            pair.FoundIn,
            pair.A?.Case,
            pair.B?.Case,
            pair.A?["method"],
            pair.B?["method"],
            pair.SharesOutages,
            pair.A?["error"] ?? pair.B?["error"],
            .. Comparison.Indices.SelectMany(key => FiguresOf(pair, key, pair.ChangeIn(key))),
        ];

    private static object?[] FiguresOf(CasePair pair, string key, Change? change) =>
        [pair.A?[key], pair.B?[key], change?.Difference, change?.Se, change?.Finding];

    private static void WriteHead(Utf8JsonWriter json, Comparison comparison)
    {
        foreach (var (name, side) in new[] { ("a", comparison.A), ("b", comparison.B) })
        {
            json.WriteStartObject(name);
            ResultsJson.WriteHead(json, side.Info);
            json.WriteEndObject();
        }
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

    private static void WriteKeys(Utf8JsonWriter json, object?[] cells)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            json.WritePropertyName(Headings[i]);
            JsonRows.WriteValue(json, cells[i], isJson: Headings[i] is "parameters" or "added");
        }
    }
}
