using GenBatch.Engine;
using GenBatch.Inputs.Pras;
using static GenBatch.Inputs.Pras.PrasDataset;

namespace GenBatch.Studies.Pras;

/// <summary>Writes a system's ties as PRAS's lines, with an interface for each pair of areas that they join.</summary>
internal static class ExportedLinks
{
    public static void Write(PowerSystem system, ExportedMembers members)
    {
        HashSet<(string, string)> joined = [];
        foreach (var tie in system.Ties)
        {
            var line = members.Add(PrasGroup.Lines, tie.Name, "Tie", tie.From, tie.To);
            var presence = members.Presence(tie.OutWeeks);
            var forwardMw = tie.VaryingMw ?? tie.Mw;
            line[Forward] = members.Of(forwardMw, area: null).Times(presence);
            line[Backward] = members.Of(tie.VaryingReverseMw ?? tie.ReverseMw ?? forwardMw, area: null).Times(presence);
            members.SetOdds(line, members.Year.OddsOf(tie), tie.Name);
            if (joined.Add((tie.From, tie.To)) && joined.Add((tie.To, tie.From)))
                members.All.Add(InterfaceOver(tie, system, members));
        }
    }

    private static PrasMember InterfaceOver(Tie tie, PowerSystem system, ExportedMembers members)
    {
        var limit = system.Interfaces.FirstOrDefault(one => one.Joins(tie.From, tie.To));
        limit ??= new TieInterface($"{tie.From} to {tie.To}", tie.From, tie.To, double.PositiveInfinity);
        var forwardMw = limit.VaryingMw ?? limit.Mw;
        return new PrasMember(PrasGroup.Interfaces, limit.Name)
        {
            Region = limit.From,
            RegionTo = limit.To,
            [Forward] = members.Of(forwardMw, area: null),
            [Backward] = members.Of(limit.VaryingReverseMw ?? limit.ReverseMw ?? forwardMw, area: null),
        };
    }
}
