using GenBatch.Contracts.Campaigns;
using GenBatch.Store.Reading;

namespace GenBatch.Reporting.Queries;

/// <summary>Reads a user's condition. As in SQL, "not" binds tighter than "and", and "and" tighter than "or".</summary>
internal sealed class ConditionParser(Tokens tokens, ResultKeys keys)
{
    // SQLite refuses an expression nested 1,000 deep, and a chain of "and" counts as nesting.
    private const int MostParts = 200;

    private static readonly Dictionary<string, Relation> Relations = new()
    {
        ["<"] = Relation.Less,
        ["<="] = Relation.AtMost,
        ["="] = Relation.Equal,
        ["=="] = Relation.Equal,
        ["!="] = Relation.NotEqual,
        ["<>"] = Relation.NotEqual,
        [">="] = Relation.AtLeast,
        [">"] = Relation.Greater,
    };

    private int parts;

    /// <exception cref="QueryException">With the place and the reason.</exception>
    public static CaseFilter Parse(string text, ResultKeys keys)
    {
        var tokens = new Tokens("where", text);
        var filter = new ConditionParser(tokens, keys).AnyOf();
        tokens.ExpectEnd("\"and\", \"or\"");
        return filter;
    }

    private CaseFilter AnyOf() => CaseFilter.AnyOf(tokens.Separated("or", AllOf));

    private CaseFilter AllOf() => CaseFilter.AllOf(tokens.Separated("and", Part));

    private CaseFilter Part()
    {
        parts++;
        if (parts > MostParts)
            throw tokens.Fault(tokens.Next, $"the condition has more than {MostParts} parts.");
        if (tokens.Accept("not"))
            return CaseFilter.Not(Part());
        if (!tokens.Accept("("))
            return Test(keys.Take(tokens));
        var inner = AnyOf();
        tokens.Expect(")");
        return inner;
    }

    /// <summary>Reads what follows a key.</summary>
    private CaseFilter Test(ResultKey key)
    {
        foreach (var (sign, relation) in Relations)
        {
            if (tokens.Accept(sign))
                return CaseFilter.Compare(key.Field, relation, Value(key));
        }
        if (tokens.Accept("is"))
            return NullTest(key);
        if (tokens.Accept("not"))
            return CaseFilter.Not(WordTest(key) ?? throw NoComparison(key));
        if (WordTest(key) is { } test)
            return test;
        if (key.Type != KeyType.Flag)
            throw NoComparison(key);
        return CaseFilter.IsTrue(key.Field);
    }

    private CaseFilter NullTest(ResultKey key)
    {
        bool isNegated = tokens.Accept("not");
        tokens.Expect("null");
        var hasValue = CaseFilter.HasValue(key.Field);
        return isNegated ? hasValue : CaseFilter.Not(hasValue);
    }

    /// <returns>Null unless "like", "between" or "in" comes next.</returns>
    private CaseFilter? WordTest(ResultKey key)
    {
        if (tokens.Accept("like"))
            return CaseFilter.Compare(key.Field, Relation.Like, Value(key));
        if (tokens.Accept("between"))
        {
            object least = Value(key);
            tokens.Expect("and");
            return CaseFilter.Between(key.Field, least, Value(key));
        }
        if (tokens.Accept("in"))
        {
            tokens.Expect("(");
            var choices = tokens.Separated(",", () => Value(key));
            tokens.Expect(")");
            return CaseFilter.In(key.Field, choices);
        }
        return null;
    }

    /// <summary>Reads what a key is compared with.</summary>
    private object Value(ResultKey key)
    {
        var token = tokens.Next;
        var (value, type) = token.Kind switch
        {
            TokenKind.Number => (Number(), KeyType.Number),
            TokenKind.Text or TokenKind.Quoted => (tokens.Take().Text, KeyType.Text),
            TokenKind.Word => Word(key),
            _ => throw tokens.Unexpected("a number, or text in single quotes"),
        };
        // SQLite would silently rank any text above any number.
        if (key.Type is not null && type is not null && Describe(key.Type) != Describe(type))
        {
            string fault = $"{key.Name} is {Describe(key.Type)}, and cannot be compared with {Describe(type)}.";
            throw tokens.Fault(token, fault);
        }
        return value;
    }

    private double Number()
    {
        var token = tokens.Take();
        if (!double.IsFinite(token.Number))
            throw tokens.Fault(token, $"{token.Text} is too large.");
        return token.Number;
    }

    /// <summary>Reads true, false or another key.</summary>
    private (object Value, KeyType? Type) Word(ResultKey compared)
    {
        var word = tokens.Next;
        if (tokens.Accept("true"))
            return (true, KeyType.Flag);
        if (tokens.Accept("false"))
            return (false, KeyType.Flag);
        if (tokens.Accept("null"))
            throw tokens.Fault(word, $"write {compared.Name} is null, or is not null.");
        bool mayBeText = compared.Type is null or KeyType.Text;
        var other = keys.Take(tokens, mayBeText ? $"Text goes in single quotes: '{word.Text}'." : null);
        return (other.Field, other.Type);
    }

    private QueryException NoComparison(ResultKey key) =>
        tokens.Unexpected($"a comparison after {key.Name}, such as < or =");

    private static string Describe(KeyType? type) =>
        type switch
        {
            KeyType.Number or KeyType.Whole => "a number",
            KeyType.Flag => "true or false",
            _ => "text",
        };
}
