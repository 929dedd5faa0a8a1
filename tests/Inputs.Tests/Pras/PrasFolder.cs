using System.Runtime.CompilerServices;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Pras;
using GenBatch.Tests.Support;

namespace GenBatch.Inputs.Tests.Pras;

/// <summary>A base for tests that read PRAS files from a folder of their own.</summary>
public abstract class PrasFolder : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("genbatch-");

    protected Problems Problems { get; private set; } = new();

    protected string ScratchFile => Path.Combine(folder.FullName, "grid.pras");

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Fixture(string name) => Path.Combine(Here(), "Fixtures", name);

    protected PrasSystem? Read(string path)
    {
        Problems = new Problems();
        return PrasReader.Read(path, new Location(path), Problems);
    }

    protected void AssertRefused(string path, string words)
    {
        Assert.Null(Read(path));
        Assert.Contains(words, Problems.Errors[0].Message, StringComparison.Ordinal);
    }

    private protected PrasSystem? Read(PrasDraft draft) => Read(draft.WriteTo(ScratchFile));

    private static string Here([CallerFilePath] string here = "") => Path.GetDirectoryName(here);
}
