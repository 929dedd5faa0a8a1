using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using GenBatch.Inputs;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys that say how the stamps of a series' file are read, and what is done about gaps.</summary>
internal static class TimeKeys
{
    public const string MaxGap = "max_gap_h";
    public const string To = "to";

    public static readonly Key<SourceRequest>[] All =
    [
        Of(
            "from",
            new BoundShape(),
            "The first date or stamp that is kept, as 2024-01-01 or 2024-01-01 06:00.",
            (time, bound) => time with { From = bound }
        ),
        Of(To, new BoundShape(), "The last date or stamp that is kept. A date is its whole day.", (time, bound) =>
            time with
            {
                To = bound,
            }
        ),
        Of(
            "missing",
            new ChoiceShape("refuse", "interpolate"),
            "interpolate fills in empty cells, placeholders and absent rows. By default they are refused.",
            (time, choice) => time with { Interpolates = choice == "interpolate" }
        ),
        Of(
            MaxGap,
            new NumberShape(0, 1e6) { Unit = "hours" },
            "The longest run that missing: interpolate fills in; by default 6.",
            (time, hours) => time with { MaxGapH = hours }
        ),
        Of(
            "repeats",
            new ChoiceShape("refuse", "first", "last", "mean"),
            "Which value counts where rows have the same stamp. By default they are refused.",
            (time, choice) => time with { Repeats = Enum.Parse<RepeatRule>(choice, ignoreCase: true) }
        ),
        Of(
            "time_zone",
            new ZoneShape(),
            "The zone of the stamps, with its clock changes: Europe/Berlin, UTC or UTC-05:00.",
            (time, zone) => time with { Zone = zone }
        ),
        Of(
            "time_column",
            new TextsShape(),
            "The column to go by, where several tell the time; or a list, such as a date and an hour.",
            (time, columns) => time with { Columns = columns }
        ),
    ];

    private static Key<SourceRequest, T> Of<T>(
        string name,
        Shape<T> shape,
        string description,
        Func<TimeOptions, T, TimeOptions> apply
    ) =>
        new(name, shape)
        {
            Description = description,
            Apply = (source, value) => source with { Time = apply(source.Time, value) },
        };

    private sealed class BoundShape : Shape<TimeBound>
    {
        private readonly StartShape start = new();

        public override bool TryRead(Node node, string key, Fields fields, out TimeBound value)
        {
            bool isRead = start.TryRead(node, key, fields, out var time);
            value = new TimeBound(time, IsWholeDay: (node as Scalar)?.Text.Contains(':') == false);
            return isRead;
        }

        public override JsonObject SchemaIn(Definitions definitions) => start.SchemaIn(definitions);
    }

    private sealed class ZoneShape : Shape<Zone>
    {
        public override bool TryRead(Node node, string key, Fields fields, [MaybeNullWhen(false)] out Zone value)
        {
            string? name = TextShape.TextOf(node, key, fields);
            value = name is null ? null : Zone.Named(name);
            if (name is not null && value is null)
            {
                string ending = Spelling.Guess(name, Zone.Names) is { } guess ? $"; did you mean {guess}?" : ".";
                fields.Fail(
                    key,
                    $"{key} is \"{name}\"{ending} Give a zone such as Europe/Berlin, or UTC, or UTC-05:00."
                );
            }
            return value is not null;
        }

        public override JsonObject SchemaIn(Definitions definitions) => Schemas.Text();
    }
}
