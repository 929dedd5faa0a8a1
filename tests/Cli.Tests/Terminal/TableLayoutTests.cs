using GenBatch.Cli.Terminal;

namespace GenBatch.Cli.Tests.Terminal;

public sealed class TableLayoutTests
{
    private const int PageWidth = 60;

    [Fact]
    public void The_sparest_column_goes_first_and_only_as_many_go_as_must()
    {
        var layout = new TableLayout(
            [Numbers("a", 20), Numbers("b", 20, spare: 2), Numbers("c", 20, spare: 1)],
            PageWidth
        );
        Assert.True(layout.DropsColumns);
        Assert.Equal(["a:20 c:20"], Described(layout));
    }

    [Fact]
    public void Text_is_narrowed_to_the_room_that_the_numbers_leave()
    {
        var text = new TextColumn("a", [new string('x', 90)], IsText: true);
        var layout = new TableLayout([text, Numbers("b", 20), Numbers("c", 20)], PageWidth);
        Assert.False(layout.DropsColumns);
        Assert.Equal(["a:16 b:20 c:20"], Described(layout));
    }

    [Fact]
    public void Columns_that_must_stay_go_on_in_a_block_that_repeats_the_first()
    {
        var layout = new TableLayout(
            [Numbers("a", 5), Numbers("b", 25), Numbers("c", 25), Numbers("d", 25)],
            PageWidth
        );
        Assert.Equal(["a:5 b:25 c:25", "a:5 d:25"], Described(layout));
    }

    private static TextColumn Numbers(string heading, int digits, int spare = 0) =>
        new(heading, [new string('1', digits)], Spare: spare);

    private static IEnumerable<string> Described(TableLayout layout) =>
        layout.Blocks.Select(block => string.Join(' ', block.Select(sized => $"{sized.Column.Heading}:{sized.Width}")));
}
