using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Json;
using GenBatch.Engine;
using GenBatch.Store.Schema;

namespace GenBatch.Store;

/// <summary>
/// Answers, and the parts of answers still being made, by the hash of their question. Call it inside a read or a write.
/// </summary>
public sealed class OutcomeStore(Database database)
{
    private static readonly string FigureNames = FigureColumns.Names(FigureColumns.OfOutcomes);
    private static readonly string Select =
        $"SELECT id, warnings, approximate, areas, {FigureNames} FROM outcomes WHERE hash = ?";
    private static readonly string Insert = $"""
        INSERT OR IGNORE INTO outcomes
            (hash, campaign_id, method, timing, approximate, areas, ties, warnings, {FigureNames})
        VALUES (?, ?, ?, ?, ?, ?, ?, ?, {FigureColumns.Parameters(FigureColumns.OfOutcomes)})
        """;

    // Each figure's column in Select, after the id, the warnings, the flag and the areas.
    private static readonly Dictionary<Figure, int> Columns = NumberColumns(first: 4);

    /// <summary>Ids only rise, so any outcome up to this one was stored before now.</summary>
    public long LastId() => database.Query("SELECT max(id) FROM outcomes", row => row.Whole(0))[0];

    public Outcome? Find(UInt128 hash)
    {
        var row = database.Prepared(Select).BindHash(hash);
        if (!row.Step())
            return null;
        var warnings = row.Text(1) is { } json ? JsonText.ToStrings(json) : null;
        bool isApproximate = row.Whole(2) != 0;
        var outcome = Outcome.Of(
            row.Whole(0),
            figure => row.Number(Columns[figure]),
            isApproximate,
            warnings,
            row.Text(3)
        );
        // A statement that has not run to its end would keep the file's read lock.
        row.Restart();
        return outcome;
    }

    /// <summary>Stores an answer unless it is there already, so that one delivered twice is recorded once.</summary>
    public Outcome Save(UInt128 hash, long campaign, string method, Assessment answer)
    {
        string? areas = AssessmentJson.Areas(answer);
        var insert = database
            .Prepared(Insert)
            .BindHash(hash)
            .Bind(campaign)
            .Bind(method)
            .Bind(Timings.NameOf(answer.Timing))
            .Bind(answer.IsApproximate ? true : null)
            .Bind(areas)
            .Bind(AssessmentJson.Ties(answer))
            .Bind(answer.Warnings is null ? null : JsonText.OfStrings(answer.Warnings));
        foreach (var figure in FigureColumns.OfOutcomes)
            insert.Bind(figure.Source.Read(answer));
        insert.Step();
        if (database.Changes == 0 && Find(hash) is { } earlier)
            return earlier;

        long id = database.LastInsertedId;
        if (AssessmentJson.Details(answer) is { } details)
            database.Prepared("INSERT INTO details (outcome_id, json) VALUES (?, ?)").Bind(id).Bind(details).Step();
        return Outcome.Of(id, figure => figure.Source.Read(answer), answer.IsApproximate, answer.Warnings, areas);
    }

    public void SavePart(UInt128 hash, int number, long campaign, byte[] bytes) =>
        database
            .Prepared("INSERT OR IGNORE INTO parts (hash, number, campaign_id, bytes) VALUES (?, ?, ?, ?)")
            .BindHash(hash)
            .Bind(number)
            .Bind(campaign)
            .BindBytes(bytes)
            .Step();

    /// <summary>The numbers of the parts that are stored.</summary>
    public HashSet<int> PartsOf(UInt128 hash) =>
        [.. database.Query("SELECT number FROM parts WHERE hash = ?", row => (int)row.Whole(0), hash)];

    public byte[]? FindPart(UInt128 hash, int number)
    {
        const string Sql = "SELECT bytes FROM parts WHERE hash = ? AND number = ?";
        return database.Query(Sql, row => row.Bytes(0), hash, number).FirstOrDefault();
    }

    public void DeleteParts(UInt128 hash) => database.Change("DELETE FROM parts WHERE hash = ?", hash);

    private static Dictionary<Figure, int> NumberColumns(int first)
    {
        var columns = new Dictionary<Figure, int>();
        foreach (var figure in FigureColumns.OfOutcomes)
            columns[figure] = first + columns.Count;
        return columns;
    }
}
