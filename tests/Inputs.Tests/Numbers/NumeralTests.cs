using System.Globalization;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Tests;

public class NumeralTests
{
    [Fact]
    public void Every_number_rounds_as_the_runtime_rounds_it()
    {
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++)
        {
            string text = $"{random.NextInt64(1L << random.Next(1, 40))}.{random.NextInt64(1L << random.Next(1, 40))}";
            int shift = random.Next(-3, 4);

            Assert.True(Numeral.TryParse(text, '.', out double value, shift));
            Assert.Equal(double.Parse($"{text}e{shift}", CultureInfo.InvariantCulture), value);
        }
    }
}
