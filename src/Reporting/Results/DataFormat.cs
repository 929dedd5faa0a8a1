namespace GenBatch.Reporting.Results;

/// <summary>The formats that keep every digit, for programs and spreadsheets to read.</summary>
public enum DataFormat
{
    Json,
    Csv,
    Xlsx,
}
