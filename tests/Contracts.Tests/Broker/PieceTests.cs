using GenBatch.Contracts.Broker;

namespace GenBatch.Contracts.Tests.Broker;

public sealed class PieceTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(Piece.MostBytes, 1)]
    [InlineData(Piece.MostBytes + 1, 2)]
    public void Bytes_are_cut_into_as_few_pieces_as_fit_and_join_again(int length, int count)
    {
        byte[] whole = new byte[length];
        new Random(1).NextBytes(whole);

        var pieces = Piece.AllOf(whole).ToList();

        Assert.Equal(count, pieces.Count);
        Assert.True(whole.SequenceEqual(Piece.Join(pieces, pieces[0].Hash)));
    }

    [Fact]
    public void A_damaged_piece_is_noticed()
    {
        var piece = Piece.AllOf([1, 2, 3]).Single();

        Assert.Throws<InvalidDataException>(() => Piece.Join([piece with { Bytes = [1, 2, 4] }], piece.Hash));
    }
}
