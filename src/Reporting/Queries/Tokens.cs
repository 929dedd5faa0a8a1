using System.Text.RegularExpressions;
using GenBatch.Contracts.Figures;

namespace GenBatch.Reporting.Queries;

/// <summary>The words of a condition or of a list of keys, read one by one.</summary>
internal sealed partial class Tokens
{
    private const int MostCharacters = 4000;
    private readonly string subject;
    private readonly List<Token> tokens = [];
    private int next;

    /// <param name="subject">What errors call the text: where, sort or columns.</param>
    public Tokens(string subject, string text)
    {
        if (text.Length > MostCharacters)
        {
            throw new QueryException(
                $"{subject} is longer than {MostCharacters:N0} characters. "
                    + "For more than that, use the SQL view results."
            );
        }
        this.subject = subject;
        foreach (Match match in Pattern().Matches(text))
            tokens.Add(TokenOf(match));
        tokens.Add(new Token(TokenKind.End, "", text.Length + 1));
    }

    public Token Next => tokens[next];

    /// <summary>Takes the next token. The end is never passed.</summary>
    public Token Take()
    {
        var token = Next;
        if (token.Kind != TokenKind.End)
            next++;
        return token;
    }

    public Token TakeName()
    {
        if (Next.Kind is not (TokenKind.Word or TokenKind.Quoted))
            throw Unexpected($"a key, such as {Figure.LoleH.Key}");
        return Take();
    }

    /// <summary>Takes the next token if it is this word or sign.</summary>
    public bool Accept(string text)
    {
        bool isBare = Next.Kind is TokenKind.Word or TokenKind.Sign;
        if (!isBare || !Next.Text.Equals(text, StringComparison.OrdinalIgnoreCase))
            return false;
        next++;
        return true;
    }

    /// <summary>Reads one item or more, with this word or sign between them.</summary>
    public List<T> Separated<T>(string separator, Func<T> readItem)
    {
        List<T> items = [readItem()];
        while (Accept(separator))
            items.Add(readItem());
        return items;
    }

    public void Expect(string text)
    {
        if (!Accept(text))
            throw Unexpected($"\"{text}\"");
    }

    /// <param name="orElse">What else could have come here, for the error.</param>
    public void ExpectEnd(string orElse)
    {
        if (Next.Kind != TokenKind.End)
            throw Unexpected($"{orElse}, or the end");
    }

    public QueryException Unexpected(string wanted)
    {
        string found = Next.Kind == TokenKind.End ? "the end" : $"\"{Next.Text}\"";
        return Fault(Next, $"expected {wanted}, but found {found}.");
    }

    public QueryException Fault(Token at, string message) => Fault(at.Position, message);

    private QueryException Fault(int position, string message) =>
        new($"In {subject}, at character {position}: {message}");

    private Token TokenOf(Match match)
    {
        int position = match.Index + 1;
        foreach (var kind in Enum.GetValues<TokenKind>())
        {
            if (!match.Groups[kind.ToString()].Success)
                continue;
            string text = kind is TokenKind.Text or TokenKind.Quoted ? Unquoted(match.Value) : match.Value;
            return new Token(kind, text, position);
        }
        if (match.Value is "'" or "\"")
            throw Fault(position, "this quote is never closed.");
        throw Fault(position, $"{match.Value} has no meaning here.");
    }

    /// <summary>Inside quotes, the same quote is written twice.</summary>
    private static string Unquoted(string text)
    {
        string quote = text[..1];
        return text[1..^1].Replace(quote + quote, quote, StringComparison.Ordinal);
    }

    [GeneratedRegex(
        """
            (?<Number>[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)
            | (?<Word>[\p{L}_]([\w.*\-]|\[[^\]]*\])*)
            | (?<Text>'(?>[^']|'')*')
            | (?<Quoted>"(?>[^"]|"")*")
            | (?<Sign><=|>=|<>|!=|==|[-<>=(),])
            | \S
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();
}
