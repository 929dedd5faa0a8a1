namespace GenBatch.Inputs.Tests;

public class SeriesStartTests
{
    [Fact]
    public void The_start_is_no_part_of_the_hash()
    {
        string january = Reading.Stamped("time,mw", new DateTime(2019, 1, 1), 4, "yyyy-MM-dd HH:mm");
        string july = Reading.Stamped("time,mw", new DateTime(2018, 7, 1, 5, 0, 0), 4, "yyyy-MM-dd HH:mm'Z'");

        Assert.Equal(new Reading(january).Series().Hash, new Reading(july).Series().Hash);
    }
}
