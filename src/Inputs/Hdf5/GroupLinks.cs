using PureHDF;
using static GenBatch.Inputs.Hdf5.Hidden;

namespace GenBatch.Inputs.Hdf5;

/// <summary>
/// Lists what is in a group without following any link. PureHDF's own listing opens whatever file a link names, and
/// never comes back from a link to itself.
/// </summary>
internal static class GroupLinks
{
    /// <returns>Each name, with whether it is the thing itself rather than a link to somewhere else.</returns>
    public static ILookup<string, bool> Of(IH5Group group)
    {
        object?[] messages = [.. Items(Get(Get(group, "Header"), "HeaderMessages")).Select(one => Get(one, "Data"))];
        object? table = Get(group, "_scratchPad") ?? Array.Find(messages, one => IsA(one, "SymbolTableMessage"));
        var links = table is null ? InMessages(group, messages) : InSymbolTable(group, table);
        return links.ToLookup(link => link.Name, link => link.IsHard);
    }

    /// <summary>As HDF5 has stored groups since version 1.8.</summary>
    private static IEnumerable<(string Name, bool IsHard)> InMessages(IH5Group group, object?[] messages)
    {
        var links = messages.Where(message => IsA(message, "LinkMessage"));
        object? info = Array.Find(messages, message => IsA(message, "LinkInfoMessage"));
        if (Get(info, "BTree2NameIndexAddress") is not ulong.MaxValue)
            links = links.Concat(Items(Call(group, "EnumerateLinkMessagesFromLinkInfoMessage", info)));
        return links.Select(link => ($"{Get(link, "LinkName")}", IsA(Get(link, "LinkInfo"), "HardLinkInfo")));
    }

    /// <summary>As it did before, and still does by default.</summary>
    private static IEnumerable<(string Name, bool IsHard)> InSymbolTable(IH5Group group, object table)
    {
        var decoderType = Method(table, "GetBTree1").GetParameters()[0].ParameterType;
        object? tree = Call(table, "GetBTree1", Method(group, "DecodeGroupKey").CreateDelegate(decoderType, group));
        object names = Get(table, "LocalHeap") ?? throw new InvalidDataException("A group has no names.");
        var nodes = Items(Call(group, "EnumerateSymbolTableNodes", tree));
        foreach (object entry in nodes.SelectMany(node => Items(Get(node, "GroupEntries"))))
        {
            string name = $"{Call(names, "GetObjectName", Get(entry, "LinkNameOffset"))}";
            yield return (name, !IsA(Get(entry, "ScratchPad"), "SymbolicLinkScratchPad"));
        }
    }
}
