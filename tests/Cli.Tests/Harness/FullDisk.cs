namespace GenBatch.Cli.Tests.Harness;

/// <summary>SQL that makes a database refuse results, and take them again.</summary>
public static class FullDisk
{
    public const string Message = "the disk is full";

    public const string Begin = $"""
        CREATE TRIGGER full_parts BEFORE INSERT ON parts BEGIN SELECT RAISE(ABORT, '{Message}'); END;
        CREATE TRIGGER full_outcomes BEFORE INSERT ON outcomes BEGIN SELECT RAISE(ABORT, '{Message}'); END;
        """;

    public const string End = "DROP TRIGGER full_parts; DROP TRIGGER full_outcomes;";
}
