using BenchmarkDotNet.Attributes;
using GenBatch.Engine;

namespace GenBatch.Kernels;

/// <summary>The time for one state, over one job's worth of the 2^32 states of RTS-79.</summary>
public class EnumeratedStates
{
    private readonly Computation computation = Computation.Of(new Question(TestSystems.Rts79, new Enumeration()));

    [Benchmark(OperationsPerInvoke = 1 << 29)]
    public byte[] Rts79() => computation.RunPart(0, new Workspace(), default);
}
