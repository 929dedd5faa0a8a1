namespace GenBatch.Engine;

/// <summary>An asset that is either wholly in service or wholly out: a store, a tie or a flexible load.</summary>
internal interface IInOrOut
{
    string Name { get; }

    double For { get; }

    double? MttfH { get; }

    double? MttrH { get; }

    VaryingOutages? VaryingOutages { get; }

    /// <summary>A machine of a nominal 1 MW that fails as this does, so that one outage model serves both.</summary>
    Unit AsUnit()
    {
        bool hasMttf = MttfH is not null || VaryingOutages?.MttfH is not null;
        return new Unit(Name, 1)
        {
            For = For == 0 && hasMttf ? null : For,
            MttfH = MttfH,
            MttrH = MttrH,
            VaryingOutages = VaryingOutages,
        };
    }
}
