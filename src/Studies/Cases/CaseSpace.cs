using GenBatch.Contracts.Json;
using GenBatch.Engine;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies.Cases;

/// <summary>
/// Makes any point of a study on demand: scenarios outermost, then the sweep with its last path changing fastest.
/// The counts are doubles, since a study that is still to be refused may have too many cases for a whole number.
/// </summary>
internal sealed class CaseSpace
{
    private const int MostCasesWithRiskMaps = 100;

    private readonly Binder checkingBinder;
    private readonly Binder surveyedBinder;
    private readonly CaseSettings defaults;
    private readonly UnitTyping typing;

    /// <summary>Null if nothing depends on the year.</summary>
    private readonly StudyYear? years;
    private readonly WrittenFormulas writtenFormulas = new();

    /// <summary>For each scenario, all that it and the sweep set.</summary>
    private readonly StudyPath[][] pathsByScenario;

    public CaseSpace(Fields study, StudySettings settings)
    {
        Scenarios = Scenario.AllOf(study.Map, settings.Scenarios);
        Axes = Axis.AllOf(settings.Sweep, study.Binder);
        typing = new UnitTyping(study.Binder);
        pathsByScenario = [.. Scenarios.Select(PathsSetIn)];
        bool sweepsYears = Axes.Exists(axis => axis.Path.Segments.Any(StudyYear.IsYearKey));
        bool setsYears = Scenarios.Exists(scenario => StudyYear.IsUsedIn(scenario.Tree));
        if (sweepsYears || setsYears || settings.Sweep.Any(entry => StudyYear.IsUsedIn(entry.Value)))
            years = new StudyYear(study.Binder);
        var typedBase = new Fields(WrittenOut(WithFirstYear(Scenarios[0].Tree)).Tree, "", study.Binder);
        Expansion = StudyKeys.Expansion.ReadInto(new CaseSettings(null, null), typedBase).Expansion;
        Credit = settings.Credit;
        SweepPoints = Axes.Aggregate(1.0, (count, axis) => count * axis.Count);
        Portfolios = Expansion?.Expansion.Portfolios ?? 1;
        RiskMap = settings.RiskMap ?? Cases <= MostCasesWithRiskMaps;

        var features = new UsedFeatures(Scenarios, Axes);
        var defaultMethod = DefaultMethod.For(Scenarios, Axes, Expansion, Credit, features);

        // One timing serves every case, so that a scenario which needs steps is compared with a base in steps.
        SimulationTiming? timing = features.CallForSteps ? SimulationTiming.Steps : null;
        checkingBinder = study.Binder with { DefaultMethod = defaultMethod, DefaultTiming = timing };
        var method = defaultMethod.Create(key => MethodSection.DefaultOf(key, checkingBinder));
        defaults = new CaseSettings(method, Expansion: null);
        surveyedBinder = checkingBinder with { IsSurveyed = true };
    }

    /// <summary>The base first.</summary>
    public List<Scenario> Scenarios { get; }

    public List<Axis> Axes { get; }

    /// <summary>Null unless the year is swept.</summary>
    public Axis? YearAxis => Axes.Find(axis => axis.Path.LastKey == YearKeys.Year);

    public ExpansionStudy? Expansion { get; }

    public CapacityCredit? Credit { get; }

    /// <summary>Whether any case has this key at its top, as written or by a path.</summary>
    public bool Uses(string key) =>
        Scenarios.Exists(scenario => scenario.Tree.Has(key)) || Axes.Exists(axis => axis.Path.Segments[0] == key);

    public bool RiskMap { get; }

    public double SweepPoints { get; }

    public double Portfolios { get; }

    public double Points => Scenarios.Count * SweepPoints;

    public double Cases => Points * Portfolios;

    /// <summary>The place of a point's scenario in <see cref="Scenarios"/>.</summary>
    public int ScenarioAt(long point) => (int)(point / (long)SweepPoints);

    /// <summary>The study as it stands at one point.</summary>
    public MapNode TreeAt(long point) => TreeAt(point, SettingsAt(point));

    /// <summary>
    /// The tree that is bound, which is that of its year, and in which each unit has the keys of its type.
    /// </summary>
    public MapNode TypedTreeAt(long point) => WrittenOut(TreeAt(point)).Tree;

    /// <summary>Makes a point and checks all of it. Its parameters are left out, since no check needs them.</summary>
    /// <returns>Null, with the reasons reported, if the point is unsound.</returns>
    public StudyPoint? CheckedAt(long point)
    {
        var written = WrittenOut(TreeAt(point));
        var fields = StudyKeys.Study.Open(written.Tree, checkingBinder);
        if (fields is null || Bind(point, fields, written, parameters: "{}") is not { } bound)
            return null;
        if (!StudyQuestions.Pass(bound, fields))
            return null;
        var largest = bound.Expansion is null ? bound.System : WithEveryCandidate(bound, fields);
        return largest is not null && Suits(bound.Method, largest, fields) ? bound : null;
    }

    /// <summary>Makes a point of a study that has been surveyed.</summary>
    public StudyPoint SurveyedAt(long point)
    {
        var settings = SettingsAt(point);
        var written = WrittenOut(TreeAt(point, settings));
        return Bind(point, new Fields(written.Tree, "", surveyedBinder), written, ParametersOf(settings))
            ?? throw new InvalidOperationException($"Point {point} of the study is unsound.");
    }

    private static bool Suits(Method method, PowerSystem system, Fields study)
    {
        var faults = method.Check(system);
        return faults.Count == 0 || study.Passes([.. faults.Select(fault => fault with { Key = "method" })]);
    }

    /// <summary>The system with every candidate built, which is sound only if every portfolio is.</summary>
    private static PowerSystem? WithEveryCandidate(StudyPoint point, Fields study)
    {
        if (point.Expansion?.Expansion is not { } expansion || study.Map[StudyKeys.Expansion.Name] is not MapNode map)
            return null;
        var blamed = new Fields(map, "", study.Binder);
        if (!blamed.Passes(expansion.Check(point.System)))
            return null;
        var largest = expansion.Build(point.System, expansion.Largest);
        return SystemBinder.PassesAgain(largest, blamed) ? largest : null;
    }

    /// <summary>Each number gets one spelling, so that 1e3 and 1000 are the same point in any campaign.</summary>
    private static string ParametersOf(Setting[] settings)
    {
        if (settings.Length == 0)
            return "{}";
        return JsonText.Write(json =>
        {
            json.WriteStartObject();
            foreach (var (path, value) in settings)
            {
                json.WritePropertyName(path.Text);
                if (path.LastKey?.Shape is not TextShape && value is Scalar { Number: { } number })
                    json.WriteNumberValue(number);
                else
                    new JsonNodeWriter(json).Write(value);
            }
            json.WriteEndObject();
        });
    }

    private StudyPath[] PathsSetIn(Scenario scenario) => [.. scenario.Paths, .. Axes.Select(axis => axis.Path)];

    private MapNode WithFirstYear(MapNode tree) => YearAxis?.SettingAt(0).ApplyTo(tree, []) ?? tree;

    private WrittenCase WrittenOut(MapNode tree)
    {
        if (years is null)
            return new WrittenCase(typing.ApplyTo(tree), Year: null, Unavailable: []);
        int? year = years.Of(tree);
        var typed = typing.ApplyTo(years.WithNumbersOf(year, tree));
        return new WrittenCase(years.WithAssetsOf(year, typed, out var unavailable), year, unavailable);
    }

    private StudyPoint? Bind(long point, Fields fields, WrittenCase written, string parameters)
    {
        var system = SystemBinder.Bind(fields, writtenFormulas);
        var settings = fields.ReadInto(defaults, StudyKeys.OfCaseSettings);
        if (system is null || settings.Method is not { } method || !fields.IsSound)
            return null;
        settings = StudyQuestions.Completed(settings, hasCredit: Credit is not null, written.Unavailable);
        long firstCase = point * (long)Portfolios + 1;
        string scenario = Scenarios[ScenarioAt(point)].Name;
        return new StudyPoint(firstCase, scenario, parameters, system, method, settings.Expansion)
        {
            Year = written.Year,
            Target = settings.Target,
            Calibration = settings.Calibration,
            RiskMap = RiskMap,
            KeepsBaseSchedule = Credit is not null,
        };
    }

    private Setting[] SettingsAt(long point)
    {
        var settings = new Setting[Axes.Count];
        for (int i = Axes.Count - 1; i >= 0; i--)
        {
            long values = (long)Axes[i].Count;
            settings[i] = Axes[i].SettingAt(point % values);
            point /= values;
        }
        return settings;
    }

    private MapNode TreeAt(long point, Setting[] settings)
    {
        int scenario = ScenarioAt(point);
        var tree = Scenarios[scenario].Tree;

        // A path may match in some scenarios only: the size of a battery that the base lacks.
        foreach (var setting in settings)
            tree = setting.ApplyTo(tree, pathsByScenario[scenario]) ?? tree;
        return tree;
    }

    /// <summary>A case's tree as it is bound, with what its year has settled.</summary>
    /// <param name="Unavailable">The candidates that are not in service.</param>
    private readonly record struct WrittenCase(MapNode Tree, int? Year, IReadOnlyList<string> Unavailable);
}
