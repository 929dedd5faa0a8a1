using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Engine;

namespace GenBatch.Store.Tests;

/// <summary>Holds the entries of the figures to what the engine returns and to what the database keeps.</summary>
public sealed class FigureTests : IDisposable
{
    private readonly Archive archive = new();
    private int lastNumber = 100;

    public void Dispose() => archive.Dispose();

    [Fact]
    public void Every_number_that_the_engine_returns_is_read_by_one_figure()
    {
        var answer = Filled<Assessment>();
        var tie = Filled<TieUse>();
        var read = Figure.All.Select(figure => figure.Source.Read(answer) ?? figure.Source.Read(tie)).ToList();

        object[] results = [answer, answer.Indices, answer.Indices.Sampling, answer.Difference, tie];
        var unread = results.SelectMany(NumbersOf).Where(number => read.Count(value => value == number.Value) != 1);

        Assert.Empty(unread.Select(number => number.Name));
    }

    [Fact]
    public void No_key_is_used_twice()
    {
        Assert.Distinct(Figure.All.Select(figure => figure.Key));
        Assert.Distinct(CaseKey.All.Select(key => key.Name));
    }

    [Fact]
    public void A_figure_has_a_standard_error_exactly_if_it_claims_one()
    {
        foreach (var figure in Figure.All)
        {
            bool claimsError = figure.Sureness.Simulation == Certainty.Sampled;
            bool hasError = figure.StandardError is not null || figure.DerivedError is not null;
            Assert.True(claimsError == hasError, figure.Key);
        }
    }

    [Fact]
    public async Task Each_method_gives_just_the_figures_that_its_family_is_said_to()
    {
        await archive.RunTinyAsync(Archive.EveryCalibration);
        var campaign = await archive.RunTinyAsync(Archive.EveryFigure);

        var methods = campaign.Cases.All().Select(row => row.Method).Distinct();
        Assert.Equal(Method.Kinds.Select(kind => kind.Name).Order(), methods.Order());
        foreach (var family in Enum.GetValues<MethodFamily>())
        {
            var figures = CaseKey.All.Select(key => key.Figure).OfType<Figure>().ToList();
            // A credit, its error and that of a calibrated load depend on the base and on a search's bounds too.
            if (family != MethodFamily.Simulation)
            {
                figures.RemoveAll(figure =>
                    figure.Source.Scope == FigureScope.Credit || figure == Figure.CalibratedMwSe
                );
            }
            var declared = figures.Where(figure => figure.Sureness.Under(family) is not null);
            var stored = figures.Where(figure => IsStored(figure, family));
            Assert.Equal(declared.Select(figure => figure.Key), stored.Select(figure => figure.Key));
        }
    }

    [Fact]
    public void Every_metric_is_a_figure_and_is_the_same_when_read_back_for_planning()
    {
        var answer = Filled<Assessment>();
        var outcomes = new OutcomeStore(archive.Database);
        archive.Database.Write(() => outcomes.Save(hash: 1, campaign: 1, "genetic", answer));

        var found = outcomes.Find(hash: 1);

        foreach (var metric in Metric.All)
        {
            double? value = metric.Of((answer with { UpperBounds = null }).ForTargets());
            Assert.NotNull(value);
            Assert.Equal(value, Figure.Of(metric).Source.Read(answer));
            Assert.Equal(value, metric.Of((found.Answer with { UpperBounds = null }).ForTargets()));
        }
        Assert.Equal(answer.UpperBounds.LoleH, found.Judged.LoleH);
        Assert.Equal(answer.Indices.Lolf, found.Judged.Lolf);
    }

    private static bool IsNumber(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return type == typeof(double) || type == typeof(long) || type == typeof(int);
    }

    private static IEnumerable<(string Name, double Value)> NumbersOf(object result)
    {
        var type = result.GetType();
        foreach (var property in type.GetProperties().Where(property => IsNumber(property.PropertyType)))
            yield return ($"{type.Name}.{property.Name}", Convert.ToDouble(property.GetValue(result), null));
    }

    private bool IsStored(Figure figure, MethodFamily family)
    {
        var methods = MethodFamilies.MethodsIn(family).Select(name => $"'{name}'");
        return archive.Count($"results WHERE {figure.Key} IS NOT NULL AND method IN ({string.Join(", ", methods)})")
            > 0;
    }

    /// <summary>One of the engine's results with a different number in each property, and with no lists.</summary>
    private T Filled<T>() => (T)ValueOf(typeof(T));

    private object ValueOf(Type type)
    {
        if (IsNumber(type))
            return Convert.ChangeType(++lastNumber, Nullable.GetUnderlyingType(type) ?? type, null);
        if (type.Assembly != typeof(Assessment).Assembly)
            return null;
        var constructor = type.GetConstructors().Single();
        object result = constructor.Invoke([.. constructor.GetParameters().Select(one => ValueOf(one.ParameterType))]);
        foreach (var property in type.GetProperties().Where(property => property.CanWrite))
            property.SetValue(result, ValueOf(property.PropertyType));
        return result;
    }
}
