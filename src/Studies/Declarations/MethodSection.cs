using System.Globalization;
using System.Text.Json.Nodes;
using GenBatch.Engine;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>
/// The method's name and options, which come from the engine's <see cref="Method.Kinds"/>. Every method's options are
/// allowed and checked whichever is named, so that the name can be swept.
/// </summary>
internal sealed class MethodSection : Section<Method>
{
    public const string TimingKey = "timing";

    private static readonly Key<Request>[] RequestKeys = [NameKey(), .. Options().Select(OptionKey)];

    public MethodSection()
        : base("Method", RequestKeys)
    {
        Shorthand = "name";
        ShowsName = false;
    }

    /// <summary>
    /// The value that the study as a whole gives an option that is left out; null for the method's own.
    /// </summary>
    public static double? DefaultOf(string key, Binder binder) => key == TimingKey ? (int?)binder.DefaultTiming : null;

    protected override Method? BindAfresh(Node node, Binder binder)
    {
        if (Open(node, binder) is not { } fields)
            return null;
        var request = fields.ReadInto(new Request(Kind: null, Options: []), RequestKeys);
        var kind = request.Kind ?? binder.DefaultMethod;
        if (kind is null || !fields.IsSound)
            return null;
        if (request.Kind is null)
            WarnOfIgnoredOptions(request, kind, fields);
        return kind.Create(key => request.ValueOf(key) ?? DefaultOf(key, binder));
    }

    private static IEnumerable<MethodOption> Options() =>
        Method.Kinds.SelectMany(kind => kind.Options).DistinctBy(option => option.Key);

    private static bool Takes(MethodKind kind, string key) => kind.Options.Any(option => option.Key == key);

    private static Key<Request, string> NameKey() =>
        new("name", new ChoiceShape([.. Method.Kinds.Select(kind => kind.Name)]))
        {
            Description =
                "By default convolution; or monte-carlo if any case has storage, areas, flexible loads or loads called "
                + "when_short, uses loss_days, or gives a timing.",
            Apply = (request, name) => request with { Kind = Method.Kinds.First(kind => kind.Name == name) },
        };

    private static Key<Request> OptionKey(MethodOption option) =>
        new Key<Request, double>(option.Key, option.Choices is null ? new OptionShape(option) : new WordShape(option))
        {
            Description = option.Description,
            Default = option.Default?.ToString(CultureInfo.InvariantCulture),
            Apply = (request, value) => request with { Options = [.. request.Options, new(option.Key, value)] },
        };

    private static void WarnOfIgnoredOptions(Request request, MethodKind kind, Fields fields)
    {
        foreach (var (key, _) in request.Options)
        {
            if (Takes(kind, key))
                continue;
            string warning =
                $"The method is {kind.Name}, which ignores {key}. Give the method a name to choose another.";
            fields.Binder.Problems.Warn(fields.Map.Location, warning);
        }
    }

    /// <summary>The method as the study asks for it.</summary>
    /// <param name="Kind">Null if the study names none.</param>
    private sealed record Request(MethodKind? Kind, OptionValue[] Options)
    {
        public double? ValueOf(string key) => Array.Find(Options, option => option.Key == key)?.Value;
    }

    private sealed record OptionValue(string Key, double Value);

    /// <summary>An option that is one of a few words, and is read as the word's position among them.</summary>
    internal sealed class WordShape(MethodOption option) : Shape<double>
    {
        public ChoiceShape Words { get; } = new([.. option.Choices ?? []]);

        public override bool TryRead(Node node, string key, Fields fields, out double value)
        {
            bool isKnown = Words.TryRead(node, key, fields, out string? word);
            value = Array.IndexOf(Words.Choices, word);
            return isKnown;
        }

        public override JsonObject SchemaIn(Definitions definitions) => Words.SchemaIn(definitions);
    }

    /// <summary>
    /// The range is checked here, since the engine sees only the options of the method that is chosen.
    /// </summary>
    private sealed class OptionShape(MethodOption option) : NumberShape(option.Least, option.Most)
    {
        public override bool TryRead(Node node, string key, Fields fields, out double value)
        {
            if (!base.TryRead(node, key, fields, out value))
                return false;
            if (value >= Least && value <= Most && (!option.IsWhole || double.IsInteger(value)))
                return true;
            string range = $"from {Least:#,0.######} to {Most:#,0.######}";
            string allowed = option.IsWhole ? $"a whole number {range}" : range;
            fields.Fail(key, $"{key} is {value}; it must be {allowed}.");
            return false;
        }

        public override JsonObject SchemaIn(Definitions definitions) =>
            Schemas.Number(option.IsWhole ? "integer" : "number", Least, Most);
    }
}
