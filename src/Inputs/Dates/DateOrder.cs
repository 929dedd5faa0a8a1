namespace GenBatch.Inputs;

/// <summary>How to read a date such as 01/02/2024.</summary>
public enum DateOrder
{
    DayFirst,
    MonthFirst,
}
