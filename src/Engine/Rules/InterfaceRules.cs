namespace GenBatch.Engine.Rules;

/// <summary>The rules that tie a system's interfaces to its areas.</summary>
internal static class InterfaceRules
{
    private const string Key = "interfaces";

    public static void Check(PowerSystem system, Checker check)
    {
        check.Unique(Key, system.Interfaces, limit => limit.Name);
        foreach (var limit in system.Interfaces)
        {
            string subject = $"Interface \"{limit.Name}\"";
            foreach (string end in new[] { limit.From, limit.To })
            {
                if (!system.HasAreas() || system.Areas.All(area => area.Name != end))
                    check.Fail(Key, SystemRules.NoSuchArea(subject, end, system), limit);
            }
            var first = system.Interfaces.First(other => other.Joins(limit.From, limit.To));
            if (first.Name != limit.Name)
                check.Fail(Key, $"{subject} lies between the same areas as \"{first.Name}\". Keep one.", limit);
        }
    }
}
