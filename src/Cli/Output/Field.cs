namespace GenBatch.Cli.Output;

/// <summary>A column of the rows that <see cref="RowOutput"/> prints.</summary>
/// <param name="Key">Its name in JSON and CSV.</param>
/// <param name="Heading">Its name in a table, with its unit on a second line.</param>
/// <param name="Of">Gives a double, a long, a bool, text or null.</param>
/// <param name="IsSmall">A probability or a frequency, which a table shows to a few significant digits.</param>
internal sealed record Field<T>(string Key, string Heading, Func<T, object?> Of, bool IsSmall = false);
