using System.Text.RegularExpressions;
using GenBatch.Contracts.Campaigns;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Tests.Declarations;

/// <summary>Holds the reference pages to the keys that are declared.</summary>
public class DocumentedKeyTests
{
    /// <summary>Words that stand where a key would, but are values, names, conditions or file endings.</summary>
    private static readonly string[] OtherWords =
        "null true yaml default not wind north temperature xlsx xls xlsb ods".Split(' ');

    /// <summary>What the pages set as code, in the place of a key.</summary>
    private static readonly HashSet<string> Documented =
    [
        .. WordsIn("study-file.md"),
        .. WordsIn("input-files.md"),
        .. WordsIn("questions.md"),
    ];

    [Fact]
    public void Every_declared_key_is_documented() => Assert.Empty(Key.NamesOf(Declared.Keys).Except(Documented));

    [Fact]
    public void No_key_is_documented_that_does_not_exist()
    {
        var results = CaseKey.All.Select(key => key.Name);
        var choices = Declared
            .Keys.Select(key => (key.Shape as MethodSection.WordShape)?.Words ?? key.Shape)
            .OfType<ChoiceShape>()
            .SelectMany(shape => shape.Choices);
        var columns = StorageKeys.Table.Fields().Select(column => column.Key);
        string[] others = [.. choices, .. columns, .. BuiltInSystem.Names, .. OtherWords, .. results, YearKeys.ByYear];
        Assert.Empty(Documented.Except([.. Key.NamesOf(Declared.Keys), .. others]));
    }

    private static IEnumerable<string> WordsIn(string page)
    {
        string text = Repository.TextOf($"docs/{page}");
        string prose = Regex.Replace(text, "```.*?```", "", RegexOptions.Singleline);
        var spans = Regex.Matches(prose, "`([^`]+)`").Select(span => span.Groups[1].Value);
        return spans.SelectMany(KeysIn);
    }

    /// <summary>
    /// The words that stand where a key would: alone, in a path, in a list of keys, or before a colon.
    /// </summary>
    private static IEnumerable<string> KeysIn(string code)
    {
        const string KeyLike = @"(?<=^|[{.]|, )[a-z][a-z0-9_]*(?=$|[:,.}\[])";
        return Regex.Matches(code, KeyLike).Select(word => word.Value);
    }
}
