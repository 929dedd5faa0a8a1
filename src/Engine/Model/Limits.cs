namespace GenBatch.Engine;

/// <summary>
/// The largest inputs that the engine takes. All are far above real use, and keep time and memory bounded.
/// </summary>
public static class Limits
{
    /// <summary>The machines, stores and ties of a system, together.</summary>
    public const int Machines = 100_000;

    /// <summary>The states of one general Markov model.</summary>
    public const int StatesPerUnit = 100;

    /// <summary>The areas of a system.</summary>
    public const int Areas = 500;

    /// <summary>The steps of a series in one weather year.</summary>
    public const int StepsPerWeatherYear = 4_000_000;

    /// <summary>Steps × weather years × forecast levels × areas.</summary>
    public const long NetLoadValues = 150_000_000;

    /// <summary>For any one capacity, load or limit, and for an area's installed capacity.</summary>
    public const double Mw = 1e8;

    /// <summary>The estimated time of work that cannot be split.</summary>
    public const double PartSeconds = 600;
}
