using System.Globalization;
using System.Text.Json;
using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Resolving;

namespace GenBatch.Studies.Tests.Declarations;

/// <summary>
/// Holds the declarations of the keys to the engine's model. A new key or asset is covered without being named.
/// </summary>
public class DeclarationTests : StudyFolder
{
    /// <summary>The keys whose number and whose series go to the same property.</summary>
    private static readonly string[] WithNoPlainProperty =
    [
        "rating",
        "outage_factor",
        "inflow_mw",
        "discharge_mw",
        "intake_mw",
        "interest_per_h",
        "borrow_efficiency",
        "payback_efficiency",
    ];

    /// <summary>What only the engine's own searches set.</summary>
    private static readonly string[] NotInStudies =
    [
        "Area.Additions",
        "Area.ConstantLoadMw",
        "Area.LoadFactor",
        "Area.IsCalibrated",
        "Area.ScheduledOutages",
    ];

    /// <summary>What a type leaves to its units.</summary>
    private static readonly string[] NotInTypes = [nameof(Unit.Count), nameof(Unit.Type)];

    private static readonly Location Here = new("test");

    /// <summary>The subjects of the sections that are bound to one of the engine's records.</summary>
    public static TheoryData<string> ModelSections =>
        [.. Declared.Sections.Where(IsOfEngineRecord).Select(section => section.Subject).Except(["Series"])];

    [Theory]
    [MemberData(nameof(ModelSections))]
    public void Each_property_of_a_model_is_set_by_the_one_key_of_its_name(string subject) =>
        CheckProperties(SectionCalled(subject));

    [Theory]
    [MemberData(nameof(ModelSections))]
    public void A_declared_default_is_the_engines_own_and_no_default_goes_undeclared(string subject) =>
        CheckDefaults(SectionCalled(subject));

    [Theory]
    [MemberData(nameof(ModelSections))]
    public void The_engine_refuses_a_number_outside_its_declared_range(string subject) =>
        CheckRanges(SectionCalled(subject));

    [Fact]
    public void Each_property_of_a_system_has_a_key() =>
        Assert.Equal(
            typeof(PowerSystem).GetProperties().Select(property => property.Name.ToLowerInvariant()),
            Key.NamesOf(SystemKeys.All).Select(name => name.Replace("_", ""))
        );

    [Fact]
    public void Each_kind_of_asset_has_one_key() =>
        Assert.Equal(
            AssetKind.All.Except([AssetKind.LoadsCalledWhenShort]).Select(asset => asset.Key).Order(),
            StudyKeys.Case.Keys.Where(key => key.Asset is not null).Select(key => key.Asset.Key).Order()
        );

    [Fact]
    public void Each_list_of_assets_declares_its_kind() =>
        Assert.All(SystemKeys.AssetLists, list => Assert.Equal(list.Name, list.Asset?.Key));

    [Fact]
    public void Each_key_is_described_in_full_sentences() =>
        Assert.All(Declared.Keys, key => Assert.True(key.Description.EndsWith('.'), key.Name));

    [Fact]
    public void No_section_has_a_key_twice() =>
        Assert.All(Declared.Sections, section => Assert.Distinct(Key.NamesOf(section.Keys)));

    [Fact]
    public void Each_option_reaches_its_method_and_has_the_declared_default()
    {
        foreach (var kind in Method.Kinds)
        {
            var defaults = kind.Create(_ => null).OptionValues;
            foreach (var (index, option) in kind.Options.Index())
            {
                double value = option.Choices?.Count - 1 ?? (option.IsWhole ? 7 : 0.125);
                string written = option.Choices?[^1] ?? $"{value}";
                var method = Read($"{Small}method: {{name: {kind.Name}, {option.Key}: {written}}}").PointAt(0).Method;
                Assert.Equal(value, method.OptionValues[index]);
                bool isDescribed =
                    option.Default is null
                    && option.Description.Contains("by default", StringComparison.OrdinalIgnoreCase);
                Assert.True(isDescribed || option.Default == defaults[index], option.Key);
            }
        }
    }

    [Fact]
    public void The_defaults_of_an_expansion_are_as_declared()
    {
        var plain = ExpansionWith("", "");
        string terms = DefaultsOf(ExpansionKeys.Section.Find("candidates").Shape.Section, CandidateSection.TermNames);
        string keys = DefaultsOf(ExpansionKeys.Section, Key.NamesOf(ExpansionKeys.Section.Keys));
        var explicitly = ExpansionWith(terms, keys);

        Assert.Equal(plain.Expansion.Candidates, explicitly.Expansion.Candidates);
        Assert.Equal(plain.Expansion.MinimizesCost, explicitly.Expansion.MinimizesCost);
        Assert.Equal(plain.SearchesBest, explicitly.SearchesBest);
    }

    [Fact]
    public void Each_key_of_a_unit_is_found_in_a_table_under_its_own_name_or_earns_a_warning_there()
    {
        foreach (var key in UnitKeys.Section.Keys.Where(key => !key.IsRequired && key.Name != "rating"))
        {
            var reading = new UnitReading($"name,capacity_mw,{key.Name} / A,100,1");
            string cells = reading.Units();
            Assert.NotNull(key.Headings);
            if (key.Headings.InsteadOfReading is { } advice)
                Assert.Contains(advice, reading.Warnings);
            else if (key.Headings.NeedsChoosing)
                Assert.Contains($"add `columns: {{{key.Name}:", reading.Warnings);
            else
                Assert.Equal($"name=A capacity_mw=100 {key.Name}=1", cells);
        }
    }

    [Theory]
    [InlineData("rts79")]
    [InlineData("rbts")]
    public void A_built_in_system_is_written_into_the_study_whole(string name) =>
        Assert.Equal(new BuiltInSystem(name).Area.Units, Read($"system: {name}").PointAt(0).System.Areas[0].Units);

    private static bool IsOfEngineRecord(Section section)
    {
        var model = section.GetType().GetProperty(nameof(ModelSection<>.Blank))?.PropertyType;
        return model is { IsArray: false } && model.Assembly == typeof(Unit).Assembly;
    }

    private static dynamic SectionCalled(string subject) => Declared.Sections.Single(one => one.Subject == subject);

    private static void CheckProperties<T>(ModelSection<T> section)
        where T : class
    {
        var unset = typeof(T).GetProperties().Where(property => property.CanWrite).Select(one => one.Name).ToList();
        unset.RemoveAll(name => NotInStudies.Contains($"{typeof(T).Name}.{name}"));
        if (section.Subject == "Unit type")
            unset.RemoveAll(NotInTypes.Contains);
        foreach (var key in section.ModelKeys)
        {
            if (key.Shape is VaryingShape)
            {
                CheckSeries(section.Blank, key, unset);
                if (WithNoPlainProperty.Contains(key.Name))
                    continue;
            }
            var changed = ChangedProperties(section.Blank, With(section.Blank, key, SampleOf(key.Shape)));

            // The states also imply the capacity.
            if (key.Name == "states_mw")
                changed.Remove(nameof(Unit.CapacityMw));
            string property = Assert.Single(changed);
            Assert.StartsWith(property, key.Name.Replace("_", ""), StringComparison.OrdinalIgnoreCase);
            Assert.True(unset.Remove(property), $"Two keys set {property}.");
        }
        if (section is SeriesSection<T> withSeries)
        {
            var withValues = withSeries.ApplySeries(section.Blank, Series.Of([2]));
            var complete = withSeries.ApplyNumber?.Invoke(withValues, 3) ?? withValues;
            unset.RemoveAll(ChangedProperties(section.Blank, complete).Contains);
        }
        Assert.Empty(unset);
    }

    /// <summary>A series goes to the property that has its key's name, or among the varying outages.</summary>
    private static void CheckSeries<T>(T blank, Key<T> key, List<string> unset)
    {
        var model = With(blank, key, """{"of": "t", "points": [[0, 0.25], [1, 0.5]]}""");
        var curve = Varying.Curve("t", (0, 0.25), (1, 0.5));
        string name = key.Name.Replace("outage_", "").Replace("_", "");
        object holder = typeof(T).GetProperty(nameof(VaryingOutages))?.GetValue(model) ?? model;
        var property = Assert.Single(holder.GetType().GetProperties(), one => curve.Equals(one.GetValue(holder)));
        Assert.Equal(name, property.Name.Replace("Varying", ""), ignoreCase: true);
        unset.Remove(holder is VaryingOutages ? nameof(VaryingOutages) : property.Name);
    }

    private static void CheckDefaults<T>(ModelSection<T> section)
        where T : class
    {
        foreach (var key in section.ModelKeys.Where(key => !key.IsRequired))
        {
            var sample = With(section.Blank, key, SampleOf(key.Shape));
            string property = ChangedProperties(section.Blank, sample)[^1];
            bool isLeftToUnits = section.Subject == "Unit type" && key.Name == "capacity_mw";
            if (key.Default is null)
                Assert.Equal(isLeftToUnits, typeof(T).GetProperty(property).GetValue(section.Blank) is ValueType);
            else
                Assert.Empty(ChangedProperties(section.Blank, With(sample, key, key.Default)));
        }
    }

    private static void CheckRanges<T>(ModelSection<T> section)
        where T : class
    {
        // The engine checks an outage's length only where there are such outages.
        var model = section.Blank;
        foreach (var key in section.ModelKeys.Where(key => key.Name is "for" or "dfor"))
            model = With(model, key, "0.1");

        foreach (var key in section.ModelKeys)
        {
            double[] outside = key.Shape switch
            {
                NumberShape number => [number.Least - 1, number.Most + 1],
                VaryingShape { Number: var number } => [number.Least - 1, number.Most + 1],
                WholeShape whole => [whole.Least - 1, whole.Most + 1],
                _ => [],
            };
            foreach (double value in outside)
            {
                var wrong = With(model, key, value.ToString(CultureInfo.InvariantCulture));
                var faults = wrong is Area area ? Validation.Check(area) : section.Rules(wrong);
                Assert.Contains(faults, fault => fault.Message.Contains($"{key.Name} is {value}"));
            }
        }
    }

    /// <summary>JSON for a sound value that is no key's default.</summary>
    private static string SampleOf(Shape shape) =>
        shape switch
        {
            VaryingShape => "0.25",
            { IsNamedList: true } => $"[{SampleOf(shape.Section)}]",
            { Section: not null } => SampleOf(shape.Section),
            ChoiceShape choice => JsonSerializer.Serialize(choice.Choices[^1]),
            TextShape => "\"some text\"",
            NumberShape => "0.25",
            WholeShape or WeeksShape => "3",
            NumbersShape => "[0.25, 0.75]",
            MatrixShape => "[[0, 1], [1, 0]]",
            _ when shape == DemandKeys.Start.Shape => "\"2025-07-01\"",
            _ => throw new NotSupportedException($"Add a sample of {shape.GetType().Name}."),
        };

    private static string SampleOf(Section section)
    {
        var needed = section.Keys.Where(key => key.IsRequired || key.Name is "for" or "mttr_h" or "mw");
        return $"{{{string.Join(", ", needed.Select(key => $"\"{key.Name}\": {SampleOf(key.Shape)}"))}}}";
    }

    /// <summary>The model after one key has been read into it.</summary>
    private static T With<T>(T model, Key<T> key, string json)
    {
        var binder = new Binder(new Problems());
        var map = MapNode.Of(key.Name, new JsonNodeReader(json, Here.File, series: null, binder.Problems).Read());
        if (AreaKeys.Named.Keys.Contains(key))
            map = new Resolver(map, studyPath: null, binder).Resolve();
        var changed = key.ReadInto(model, new Fields(map, "", binder));
        Assert.Empty(binder.Problems.Errors);
        return changed;
    }

    private static List<string> ChangedProperties<T>(T before, T after) =>
        [
            .. typeof(T)
                .GetProperties()
                .Where(property => !Equals(property.GetValue(before), property.GetValue(after)))
                .Select(property => property.Name),
        ];

    /// <summary>Those of these keys that have a default, written out with it, each after a comma.</summary>
    private static string DefaultsOf(Section section, string[] names)
    {
        var keys = names.Select(section.Find).Where(key => key.Default is not null).ToList();
        Assert.NotEmpty(keys);
        return string.Concat(keys.Select(key => $", {key.Name}: {key.Default}"));
    }

    private ExpansionStudy ExpansionWith(string terms, string keys)
    {
        string candidate = $"{{name: N, capacity_mw: 1, for: 0, max: 1{terms}}}";
        return Read($"{Small}expansion: {{candidates: [{candidate}], target: {{lole_h: 1}}{keys}}}").Expansion;
    }
}
