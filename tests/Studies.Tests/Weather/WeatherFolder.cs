using GenBatch.Contracts.Hashing;
using GenBatch.Engine;

namespace GenBatch.Studies.Tests.Weather;

/// <summary>A base for tests of what varies, each of which also has its study stored and exported.</summary>
public abstract class WeatherFolder : StudyFolder
{
    protected const string Load = "load: [50, 150]\n";
    protected const string Cold = "weather: [{name: temperature, values: [-10, 10]}]\n";
    protected const string Curve = "{of: temperature, points: [[-10, 0.5], [10, 0.25]]}";

    private int exports;

    protected static string Repeated(string value, int times) =>
        $"[{string.Join(", ", Enumerable.Repeat(value, times))}]";

    protected static double[] ValuesOf(Series series, int year = 0) => series.Years[year].Mw.ToArray();

    protected static Unit FirstUnitOf(StudyPoint point) => point.System.Areas[0].Units[0];

    /// <summary>Reads a study, and checks that it gives the same cases once stored, and once exported.</summary>
    protected List<StudyPoint> Points(string yaml)
    {
        var study = Read(yaml);
        exports++;
        string exported = StudyExport.Write(study, Path.Combine(Folder, $"export{exports}"), "test");
        Study[] copies = [Study.From(study.ToDocument()), Study.Reopen(study.ToDocument()), Study.Read(exported)];
        Assert.All(copies, copy => Assert.Equal(IdentitiesOf(study), IdentitiesOf(copy)));
        return PointsOf(study);
    }

    protected StudyPoint Point(string yaml) => Assert.Single(Points(yaml));

    protected void AssertOnlyError(string yaml, int line, string words)
    {
        string error = Assert.Single(Errors(yaml));
        Assert.StartsWith($"{line}: ", error);
        Assert.Contains(words, error);
    }

    private static List<(UInt128, DateTime?)> IdentitiesOf(Study study) =>
        PointsOf(study)
            .ConvertAll(point =>
            {
                var question = point.QuestionFor(point.Expansion?.Expansion.Largest);
                return (new QuestionHasher().Of(question), point.System.Areas[0].Load?.Start);
            });
}
