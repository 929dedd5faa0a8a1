using System.Reflection;

namespace GenBatch.Inputs.Hdf5;

/// <summary>
/// Reaches what PureHDF knows about a file but does not show: the kind of a link, storage in other files, and byte
/// order. If a new version moves any of it, every file is refused, and so no check is ever skipped.
/// </summary>
internal static class Hidden
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>The value of a property or a field.</summary>
    public static object? Get(object? owner, string name) =>
        MemberOf(owner, name) switch
        {
            PropertyInfo property => property.GetValue(owner),
            var field => ((FieldInfo)field).GetValue(owner),
        };

    public static IEnumerable<object> Items(object? list) =>
        ((System.Collections.IEnumerable)(list ?? throw new MissingMemberException())).Cast<object>();

    public static MethodInfo Method(object owner, string name) => (MethodInfo)MemberOf(owner, name);

    public static object? Call(object owner, string name, object? argument) =>
        Method(owner, name).Invoke(owner, [argument]);

    public static bool IsA(object? value, string typeName) => value?.GetType().Name == typeName;

    private static MemberInfo MemberOf(object? owner, string name)
    {
        for (var type = owner?.GetType(); type is not null; type = type.BaseType)
        {
            if (type.GetMember(name, Any | BindingFlags.DeclaredOnly) is [var member])
                return member;
        }
        throw new MissingMemberException(owner?.GetType().Name, name);
    }
}
