using System.Collections;
using System.Reflection;
using GenBatch.Contracts.Hashing;
using GenBatch.Engine;

namespace GenBatch.Contracts.Tests.Hashing;

/// <summary>
/// Changes each property of each object in some questions, one at a time, to see if the hash follows.
/// </summary>
internal sealed class PropertySurvey
{
    private readonly HashSet<string> seen = [];
    private readonly HashSet<string> hashed = [];

    public PropertySurvey(IEnumerable<Question> questions)
    {
        foreach (var question in questions)
            Visit(question, question);
    }

    /// <summary>The properties, as "Type.Name", that changed no hash.</summary>
    public List<string> Unhashed => [.. seen.Except(hashed)];

    private static object OtherThan(object value, Type type) =>
        value switch
        {
            double number => number + 1,
            int number => number + 1,
            long number => number + 1,
            bool flag => !flag,
            DateTime time => time.AddHours(1),
            string text => text + "x",
            Enum => Enum.GetValues(value.GetType()).Cast<object>().First(other => !other.Equals(value)),
            Series => Series.Of([123]),
            Method => new Convolution { StepMw = 123 },
            PowerSystem => new PowerSystem([]),
            IEnumerable => Array.CreateInstance(type.GetGenericArguments()[0], 0),
            _ => null,
        };

    private void Visit(object part, Question question)
    {
        if (part is IEnumerable items)
        {
            foreach (object item in items)
                Visit(item, question);
            return;
        }
        if (part is null || part.GetType().Assembly != typeof(Question).Assembly)
            return;
        foreach (var property in part.GetType().GetProperties().Where(property => property.CanWrite))
        {
            string name = $"{part.GetType().Name}.{property.Name}";
            seen.Add(name);
            if (ChangesHash(part, property, question))
                hashed.Add(name);
            Visit(property.GetValue(part), question);
        }
    }

    private static bool ChangesHash(object part, PropertyInfo property, Question question)
    {
        object value = property.GetValue(part);
        var before = new QuestionHasher().Of(question);
        property.SetValue(part, OtherThan(value, property.PropertyType));
        var after = new QuestionHasher().Of(question);
        property.SetValue(part, value);
        return after != before;
    }
}
