using System.Text.Json.Nodes;
using GenBatch.Contracts.Json;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies;

/// <summary>The JSON Schema of the study file, with which an editor completes and checks keys.</summary>
public static class StudySchema
{
    /// <summary>The name under which the starter study expects the schema beside it.</summary>
    public const string FileName = "study.schema.json";

    /// <summary>The schema as indented JSON. It is of draft 7, which editors support best.</summary>
    public static string ToJson()
    {
        var definitions = new Definitions();
        var schema = StudyKeys.Study.SchemaIn(definitions);
        new PathSchemas(definitions).Define();
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "GenBatch study");
        schema.Add("definitions", definitions.All);
        return Indented(schema);
    }

    private static string Indented(JsonObject schema) =>
        schema.ToJsonString(
            new()
            {
                WriteIndented = true,
                Encoder = JsonText.Options.Encoder,
                NewLine = JsonText.Options.NewLine,
            }
        );
}
