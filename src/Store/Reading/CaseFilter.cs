using System.Globalization;

namespace GenBatch.Store.Reading;

/// <summary>How a field must stand to a value.</summary>
public enum Relation
{
    Less,
    AtMost,
    Equal,
    NotEqual,
    AtLeast,
    Greater,

    /// <summary>Matches a pattern in which % stands for any text and _ for any one character.</summary>
    Like,
}

/// <summary>
/// A condition on cases. A value is a double, a long, a bool, text or another <see cref="CaseField"/>. Values are
/// always bound, so nothing that a user wrote becomes SQL. As in SQL, a null passes neither a comparison nor its
/// opposite.
/// </summary>
public sealed class CaseFilter
{
    private readonly Func<SqlValues, string> toSql;

    private CaseFilter(Func<SqlValues, string> toSql) => this.toSql = toSql;

    public static CaseFilter Compare(CaseField field, Relation relation, object value) =>
        new(values => $"{field.ToSql(values)} {OperatorOf(relation)} {Operand(field, value, values)}");

    public static CaseFilter Between(CaseField field, object least, object most) =>
        new(values =>
            $"{field.ToSql(values)} BETWEEN {Operand(field, least, values)} AND {Operand(field, most, values)}"
        );

    public static CaseFilter In(CaseField field, IEnumerable<object> choices) =>
        new(values =>
        {
            var operands = choices.Select(choice => Operand(field, choice, values));
            return $"{field.ToSql(values)} IN ({string.Join(", ", operands)})";
        });

    public static CaseFilter HasValue(CaseField field) => new(values => $"{field.ToSql(values)} IS NOT NULL");

    public static CaseFilter IsTrue(CaseField flag) => new(flag.ToSql);

    public static CaseFilter Not(CaseFilter filter) => new(values => $"NOT {filter.ToSql(values)}");

    public static CaseFilter AllOf(params IReadOnlyList<CaseFilter> filters) => Joined(" AND ", filters);

    public static CaseFilter AnyOf(params IReadOnlyList<CaseFilter> filters) => Joined(" OR ", filters);

    public CaseFilter And(CaseFilter other) => AllOf(this, other);

    internal string ToSql(SqlValues values) => toSql(values);

    private static CaseFilter Joined(string conjunction, IReadOnlyList<CaseFilter> filters)
    {
        if (filters.Count == 1)
            return filters[0];
        return new(values => $"({string.Join(conjunction, filters.Select(filter => filter.ToSql(values)))})");
    }

    private static string Operand(CaseField field, object value, SqlValues values)
    {
        if (value is CaseField other)
            return other.ToSql(values);
        // SQLite parses the numbers inside JSON. It parses this one too, so that the same digits give the same bits.
        if (value is double number && field.IsInsideJson)
            return $"json_extract({values.Add(number.ToString(CultureInfo.InvariantCulture))}, '$')";
        return values.Add(value);
    }

    private static string OperatorOf(Relation relation) =>
        relation switch
        {
            Relation.Less => "<",
            Relation.AtMost => "<=",
            Relation.Equal => "=",
            Relation.NotEqual => "<>",
            Relation.AtLeast => ">=",
            Relation.Greater => ">",
            Relation.Like => "LIKE",
            _ => throw new ArgumentOutOfRangeException(nameof(relation)),
        };
}
