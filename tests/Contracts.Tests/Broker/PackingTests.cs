using System.Runtime.InteropServices;
using GenBatch.Contracts.Broker;
using GenBatch.Contracts.Hashing;
using GenBatch.Contracts.Jobs;
using GenBatch.Contracts.Tests.Hashing;
using GenBatch.Engine;

namespace GenBatch.Contracts.Tests.Broker;

public sealed class PackingTests
{
    [Fact]
    public void Every_double_comes_back_with_the_same_bits()
    {
        double[] drawn = new double[20_000];
        new Random(1).NextBytes(MemoryMarshal.AsBytes(drawn.AsSpan()));
        double[] edges = [-0.0, double.Epsilon, double.MaxValue, double.PositiveInfinity];
        double[] values = [.. edges, .. drawn.Where(value => !double.IsNaN(value))];
        var answers = values.Select(value => new Assessment(new Indices(1, value, 0, 0, null, 0, 0, 0)));
        var result = new JobResult(1, [.. answers.Select(answer => new TaskResult(answer))]);

        var back = Packing.UnpackResult(Packing.Pack(result)).Tasks.Select(task => task.Answer.Indices.LoleH);

        Assert.Equal(values.Select(BitConverter.DoubleToInt64Bits), back.Select(BitConverter.DoubleToInt64Bits));
    }

    [Fact]
    public void Cases_that_share_a_large_fleet_carry_it_once_and_keep_their_identities()
    {
        Unit[] fleet = [.. Enumerable.Range(1, 3000).Select(i => new Unit($"G{i}", i) { For = 1.0 / i })];
        var area = TestSystems.Rts79 with { Units = fleet };
        Area[] areas = [area, area with { Units = fleet[1..], Additions = [fleet[0]] }];
        var systems = Enumerable.Range(0, 2000).Select(i => areas[i % 2] with { ConstantLoadMw = i });
        var job = JobOf(systems.Select(system => new Question(system, new Convolution())));

        byte[] body = Packing.Pack(job, out var series);
        var back = Packing.UnpackJob(body, series);

        Assert.InRange(body.Length, 1, 200_000);
        Assert.Same(back.Tasks[0].Question.System.Areas[0].Units, back.Tasks[2].Question.System.Areas[0].Units);
        Assert.Equal(HashesOf(job), HashesOf(back));
    }

    [Fact]
    public void Units_that_share_a_series_carry_it_once_and_share_it_again()
    {
        var area = TestSystems.Rts79;
        double[] ratings = [.. area.Load.Series.Years[0].Mw.ToArray().Select(mw => mw / 2850)];
        Unit[] fleet =
        [
            .. Enumerable.Range(1, 100).Select(i => new Unit($"G{i}", i) { For = 0.1, Rating = Series.Of(ratings) }),
        ];
        var job = JobOf([new Question(area with { Units = fleet }, new Convolution())]);

        byte[] body = Packing.Pack(job, out var series);
        var back = Packing.UnpackJob(body, series).Tasks[0].Question.System.Areas[0].Units;

        Assert.InRange(body.Length, 1, sizeof(double) * ratings.Length / 2);
        Assert.Equal(2, series.Count);
        Assert.Equal(fleet, back);
        Assert.Single(back.Select(unit => unit.Rating.Series).Distinct());
    }

    [Fact]
    public void Every_property_of_the_model_reaches_the_worker()
    {
        var job = JobOf(SampleQuestions.All().Values);

        byte[] body = Packing.Pack(job, out var series);

        Assert.Equal(HashesOf(job), HashesOf(Packing.UnpackJob(body, series)));
    }

    private static Job JobOf(IEnumerable<Question> questions) =>
        new(1, [.. questions.Select(question => new JobTask(question, FirstPart: 0, Parts: 1))]);

    private static List<UInt128> HashesOf(Job job)
    {
        var hasher = new QuestionHasher();
        return [.. job.Tasks.Select(task => hasher.Of(task.Question))];
    }
}
