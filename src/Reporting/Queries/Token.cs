using System.Globalization;

namespace GenBatch.Reporting.Queries;

/// <summary>
/// The kinds of token. Each but <see cref="End"/> names a group in the pattern of <see cref="Tokens"/>.
/// </summary>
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

/// <summary>One word, number, text or sign of a query.</summary>
/// <param name="Position">Of its first character, from 1.</param>
internal sealed record Token(TokenKind Kind, string Text, int Position)
{
    public double Number => double.Parse(Text, CultureInfo.InvariantCulture);
}
