namespace GenBatch.Inputs.Rows;

/// <summary>What a workbook knows about a cell. Every cell of a text file is <see cref="Text"/>.</summary>
internal enum CellKind : byte
{
    Text,

    /// <summary>Written with a decimal point, whatever the text cells around it use.</summary>
    Number,

    /// <summary>A number shown as a percentage. It is stored as the fraction.</summary>
    Percent,

    /// <summary>A date or time, written in ISO form.</summary>
    Date,
}
