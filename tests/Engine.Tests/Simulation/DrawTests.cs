using System.Runtime.Intrinsics;
using GenBatch.Engine.Numerics;
using GenBatch.Engine.Simulation;

namespace GenBatch.Engine.Tests.Simulation;

public class DrawTests
{
    [Theory]
    [InlineData(0u, 0u, 0ul, 0x9D1C5EC6u, 0x8BD50731u)]
    [InlineData(0xFFFFFFFFu, 0xFFFFFFFFu, 0xFFFFFFFFFFFFFFFFul, 0xFD36D048u, 0x2D17272Cu)]
    [InlineData(0x243F6A88u, 0x85A308D3u, 0x0370734413198A2Eul, 0xBA3E4725u, 0xF27D669Eu)]
    public void Threefry_gives_its_authors_known_answers(
        uint year,
        uint draw,
        ulong key,
        uint expectedFirst,
        uint expectedSecond
    )
    {
        Draws.Threefry(
            new Draws.Key(key),
            Vector512.Create(year),
            Vector512.Create(draw),
            out var first,
            out var second
        );
        Assert.Equal((expectedFirst, expectedSecond), (first[5], second[5]));
    }

    [Fact]
    public void The_exponential_is_minus_the_logarithm_and_has_mean_1()
    {
        const int Points = 1 << 20;
        double sum = 0;
        for (uint i = 0; i < Points; i++)
        {
            uint word = (i << 12) + 2048;
            double expected = -Math.Log(((word >> 1) | 1) / 2147483648.0),
                actual = Draws.Exponential(Vector512.Create(word))[0];
            Assert.True(Math.Abs(actual - expected) < 1.5e-7 * (1 + expected));
            sum += actual - expected;
        }
        Assert.InRange(sum / Points, -2e-8, 2e-8);
        Assert.Equal(0, Draws.Exponential(Vector512.Create(uint.MaxValue))[0]);
    }

    [Fact]
    public void The_portable_logarithm_and_exponential_match_the_platforms()
    {
        for (double x = -700; x < 700; x += 0.37)
        {
            Expect.Close(Math.Exp(x), PortableMath.Exp(x), 2e-13);
            Expect.Close(x, PortableMath.Log(Math.Exp(x)), 1e-14);
        }
    }
}
