using System.Globalization;
using System.Text.RegularExpressions;

namespace GenBatch.Reporting.Queries;

internal enum TokenKind
{
    Word,
    Number,

    /// <summary>In single quotes.</summary>
    Text,

    /// <summary>In double quotes: a key where one is expected, and otherwise text.</summary>
    Quoted,
    Sign,
    End,
}

/// <param name="Position">Of its first character, from 1.</param>
internal sealed record Token(TokenKind Kind, string Text, int Position)
{
    public double Number => double.Parse(Text, CultureInfo.InvariantCulture);
}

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
        this.subject = subject;
        if (text.Length > MostCharacters)
        {
            throw new QueryException(
                $"{subject} is longer than {MostCharacters:N0} characters. For more than that, use the SQL view results."
            );
        }

        foreach (Match match in Pattern().Matches(text))
        {
            var kind = Enum.GetValues<TokenKind>()
                .FirstOrDefault(kind => match.Groups[kind.ToString()].Success, TokenKind.End);
            var token = new Token(kind, match.Value, match.Index + 1);
            if (kind == TokenKind.End)
            {
                throw Fault(
                    token,
                    match.Value is "'" or "\"" ? "this quote is never closed." : $"{match.Value} has no meaning here."
                );
            }

            string quote = match.Value[..1];
            tokens.Add(
                kind is TokenKind.Text or TokenKind.Quoted
                    ? token with
                    {
                        Text = match.Value[1..^1].Replace(quote + quote, quote, StringComparison.Ordinal),
                    }
                    : token
            );
        }
        tokens.Add(new Token(TokenKind.End, "", text.Length + 1));
    }

    public Token Next => tokens[next];

    public Token Take() => tokens[Next.Kind == TokenKind.End ? next : next++];

    public Token TakeName() =>
        Next.Kind is TokenKind.Word or TokenKind.Quoted ? Take() : throw Unexpected("a key, such as lole_h");

    /// <summary>Takes the next token if it is this word or sign.</summary>
    public bool Accept(string text)
    {
        bool isNext =
            Next.Kind is TokenKind.Word or TokenKind.Sign && Next.Text.Equals(text, StringComparison.OrdinalIgnoreCase);
        next += isNext ? 1 : 0;
        return isNext;
    }

    public void Expect(string text)
    {
        if (!Accept(text))
            throw Unexpected($"\"{text}\"");
    }

    public void ExpectEnd(string orElse)
    {
        if (Next.Kind != TokenKind.End)
            throw Unexpected($"{orElse}, or the end");
    }

    public QueryException Unexpected(string wanted) =>
        Fault(Next, $"expected {wanted}, but found {(Next.Kind == TokenKind.End ? "the end" : $"\"{Next.Text}\"")}.");

    public QueryException Fault(Token at, string message) =>
        new($"In {subject}, at character {at.Position}: {message}");

    [GeneratedRegex(
        """
            (?<Number>[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)
            | (?<Word>[\p{L}_]([\w.\-]|\[[^\]]*\])*)
            | (?<Text>'(?>[^']|'')*')
            | (?<Quoted>"(?>[^"]|"")*")
            | (?<Sign><=|>=|<>|!=|==|[-<>=(),])
            | \S
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();
}
