using System.Globalization;
using GenBatch.Contracts.Campaigns;

namespace GenBatch.Reporting.Queries;

/// <summary>Turns a user's condition into SQL. No character of it is copied: keys are looked up, and values are bound.</summary>
internal sealed class Condition
{
    // SQLite refuses an expression nested 1,000 deep, and a chain of "and" counts as nesting.
    private const int MostParts = 200;

    private static readonly string[] Comparisons = ["<=", ">=", "<>", "!=", "==", "<", ">", "="];
    private readonly Tokens tokens;
    private readonly ResultKeys keys;
    private readonly Func<object, string> bind;
    private int parts;

    private Condition(string text, ResultKeys keys, Func<object, string> bind) =>
        (tokens, this.keys, this.bind) = (new Tokens("where", text), keys, bind);

    /// <param name="bind">Takes a value and gives the parameter that stands for it.</param>
    /// <exception cref="QueryException">With the place and the reason.</exception>
    public static string ToSql(string text, ResultKeys keys, Func<object, string> bind)
    {
        var condition = new Condition(text, keys, bind);
        string sql = condition.AnyOf();
        condition.tokens.ExpectEnd("\"and\", \"or\"");
        return $"({sql})";
    }

    private string AnyOf() => Joined("or", " OR ", () => Joined("and", " AND ", Part));

    private string Joined(string separator, string sql, Func<string> item)
    {
        List<string> items = [item()];
        while (tokens.Accept(separator))
            items.Add(item());
        return string.Join(sql, items);
    }

    private string Part()
    {
        if (++parts > MostParts)
            throw tokens.Fault(tokens.Next, $"the condition has more than {MostParts} parts.");
        if (tokens.Accept("not"))
            return $"NOT {Part()}";
        if (!tokens.Accept("("))
            return Test(keys.Find(tokens.TakeName(), tokens));
        string inner = AnyOf();
        tokens.Expect(")");
        return $"({inner})";
    }

    private string Test(ResultKey key)
    {
        string subject = key.ToSql(bind);
        if (Array.Find(Comparisons, tokens.Accept) is { } comparison)
            return $"{subject} {comparison} {Value(key)}";
        if (tokens.Accept("is"))
        {
            subject += tokens.Accept("not") ? " IS NOT" : " IS";
            tokens.Expect("null");
            return $"{subject} NULL";
        }
        bool isNegated = tokens.Accept("not");
        subject += isNegated ? " NOT" : "";
        if (tokens.Accept("like"))
            return $"{subject} LIKE {Value(key)}";
        if (tokens.Accept("between"))
        {
            string least = Value(key);
            tokens.Expect("and");
            return $"{subject} BETWEEN {least} AND {Value(key)}";
        }
        if (tokens.Accept("in"))
        {
            tokens.Expect("(");
            string values = Joined(",", ", ", () => Value(key));
            tokens.Expect(")");
            return $"{subject} IN ({values})";
        }
        return key.Type == KeyType.Flag && !isNegated
            ? subject
            : throw tokens.Unexpected($"a comparison after {key.Name}, such as < or =");
    }

    private string Value(ResultKey key)
    {
        var token = tokens.Next;
        var (sql, type) = token.Kind switch
        {
            TokenKind.Number => (Number(tokens.Take(), key), KeyType.Number),
            TokenKind.Text or TokenKind.Quoted => (bind(tokens.Take().Text), KeyType.Text),
            TokenKind.Word when tokens.Accept("true") => ("1", KeyType.Flag),
            TokenKind.Word when tokens.Accept("false") => ("0", KeyType.Flag),
            TokenKind.Word when tokens.Accept("null") => throw tokens.Fault(
                token,
                $"write {key.Name} is null, or is not null."
            ),
            TokenKind.Word => OtherKey(tokens.Take(), key),
            _ => throw tokens.Unexpected("a number, or text in single quotes"),
        };
        // SQLite would rank any text above any number, and answer without a word.
        if (key.Type is not null && type is not null && Describe(key.Type) != Describe(type))
        {
            throw tokens.Fault(
                token,
                $"{key.Name} is {Describe(key.Type)}, and cannot be compared with {Describe(type)}."
            );
        }

        return sql;
    }

    private string Number(Token token, ResultKey key)
    {
        if (!double.IsFinite(token.Number))
            throw tokens.Fault(token, $"{token.Text} is too large.");
        // A number inside JSON is read by SQLite, so this one is too: the same digits then give the same bits.
        return key.Path.Length == 0
            ? bind(token.Number)
            : $"json_extract({bind(token.Number.ToString(CultureInfo.InvariantCulture))}, '$')";
    }

    private (string Sql, KeyType? Type) OtherKey(Token name, ResultKey compared)
    {
        var other = keys.Find(
            name,
            tokens,
            compared.Type is null or KeyType.Text ? $"Text goes in single quotes: '{name.Text}'." : ""
        );
        return (other.ToSql(bind), other.Type);
    }

    private static string Describe(KeyType? type) =>
        type switch
        {
            KeyType.Number or KeyType.Whole => "a number",
            KeyType.Flag => "true or false",
            _ => "text",
        };
}
