namespace GenBatch.Contracts.Figures;

/// <summary>How a figure is written for people. JSON and CSV keep every digit.</summary>
public enum Notation
{
    /// <summary>To as many digits as mean something.</summary>
    Significant,

    /// <summary>Likewise, with a plus sign if it is above zero.</summary>
    WithSign,

    /// <summary>As it was given or added up from given numbers, but without the tail that scaling leaves.</summary>
    AsGiven,

    /// <summary>Rounded up, so that an upper bound is still one.</summary>
    RoundedUp,

    /// <summary>To two decimals, or fewer if its error reaches further.</summary>
    Hundredths,

    /// <summary>A fraction, as a percentage.</summary>
    Percent,

    /// <summary>With enough decimals to tell it from 1.</summary>
    NearOne,

    /// <summary>To nine decimals, and never rounded up to 1 if a search missed states.</summary>
    Coverage,
}
