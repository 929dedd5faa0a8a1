using GenBatch.Contracts.Json;
using GenBatch.Engine;
using GenBatch.Store.Schema;

namespace GenBatch.Store;

/// <summary>As much of a stored answer as planning needs.</summary>
/// <param name="Judged">What a target is judged on: the indices, or their upper bounds if they are only bounds.</param>
public sealed record Outcome(
    long Id,
    Indices Indices,
    Indices Judged,
    long? Years,
    Difference? Paired,
    IReadOnlyList<string>? Warnings
);

/// <summary>Answers, and the parts of answers still being made, by the hash of their question. Call it inside a read or a write.</summary>
public sealed class OutcomeStore(Database database)
{
    private const string Select = """
        SELECT id, hours, lole_h, lole_d, eue_mwh, lolf, installed_mw, peak_mw, load_energy_mwh,
            lole_h_upper, lole_d_upper, eue_mwh_upper, years, delta_lole_h, delta_eue_mwh, warnings
        FROM outcomes WHERE hash = ?
        """;

    private static readonly string Insert =
        "INSERT OR IGNORE INTO outcomes (hash, campaign_id, method, areas, ties, warnings, "
        + $"{string.Join(", ", OutcomeColumns.All.Select(column => column.Name))}) "
        + $"VALUES (?, ?, ?, ?, ?, ?{string.Concat(Enumerable.Repeat(", ?", OutcomeColumns.All.Length))})";

    /// <summary>Ids only rise, so any outcome up to this one was stored before now.</summary>
    public long LastId() => database.Query("SELECT max(id) FROM outcomes", row => row.Whole(0))[0];

    public Outcome? Find(UInt128 hash)
    {
        var row = database.Prepared(Select).BindHash(hash);
        if (!row.Step())
            return null;
        var indices = new Indices(Of(1), Of(2), Of(3), Of(4), row.Number(5), Of(6), Of(7), Of(8));
        var outcome = new Outcome(
            row.Whole(0),
            indices,
            row.IsNull(9) ? indices : indices with { LoleH = Of(9), LoleD = Of(10), EueMwh = Of(11) },
            row.IsNull(12) ? null : row.Whole(12),
            row.IsNull(13) ? null : new Difference(Of(13), Of(14)),
            row.Text(15) is { } warnings ? JsonText.ToStrings(warnings) : null
        );
        row.Restart();
        return outcome;

        double Of(int column) => row.Number(column) ?? 0;
    }

    /// <summary>Stores an answer unless it is there already, so that one delivered twice is recorded once.</summary>
    public Outcome Save(UInt128 hash, long campaign, string method, Assessment answer)
    {
        var insert = database
            .Prepared(Insert)
            .BindHash(hash)
            .Bind(campaign)
            .Bind(method)
            .Bind(AssessmentJson.Areas(answer))
            .Bind(AssessmentJson.Ties(answer))
            .Bind(answer.Warnings is null ? null : JsonText.OfStrings(answer.Warnings));
        foreach (var column in OutcomeColumns.All)
            insert.Bind(column.Of(answer));
        insert.Step();
        if (database.Changes == 0 && Find(hash) is { } earlier)
            return earlier;
        long id = database.LastInsertedId;
        if (AssessmentJson.Details(answer) is { } details)
            database.Prepared("INSERT INTO details (outcome_id, json) VALUES (?, ?)").Bind(id).Bind(details).Step();
        var judged = answer.UpperBounds is { } upper
            ? answer.Indices with
            {
                LoleH = upper.LoleH,
                LoleD = upper.LoleD,
                EueMwh = upper.EueMwh,
            }
            : answer.Indices;
        return new Outcome(
            id,
            answer.Indices,
            judged,
            answer.Indices.Sampling?.Years,
            answer.Difference,
            answer.Warnings
        );
    }

    public void SavePart(UInt128 hash, int number, long campaign, byte[] bytes) =>
        database
            .Prepared("INSERT OR IGNORE INTO parts (hash, number, campaign_id, bytes) VALUES (?, ?, ?, ?)")
            .BindHash(hash)
            .Bind(number)
            .Bind(campaign)
            .BindBytes(bytes)
            .Step();

    public HashSet<int> PartsOf(UInt128 hash) =>
        [.. database.Query("SELECT number FROM parts WHERE hash = ?", row => (int)row.Whole(0), hash)];

    public byte[]? FindPart(UInt128 hash, int number) =>
        database
            .Query("SELECT bytes FROM parts WHERE hash = ? AND number = ?", row => row.Bytes(0), hash, number)
            .FirstOrDefault();

    public void DeleteParts(UInt128 hash) => database.Change("DELETE FROM parts WHERE hash = ?", hash);
}
