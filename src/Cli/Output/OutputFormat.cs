namespace GenBatch.Cli.Output;

/// <summary>How rows are printed: as a table for people, or as data.</summary>
internal enum OutputFormat
{
    Table,
    Json,
    Csv,
}
