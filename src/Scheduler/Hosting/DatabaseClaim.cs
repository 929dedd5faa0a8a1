using System.Security.Cryptography;
using System.Text;
using GenBatch.Store;

namespace GenBatch.Scheduler.Hosting;

/// <summary>
/// One scheduler's sole right to a database: a lock on a file beside it, which the system frees however the process
/// ends.
/// </summary>
public sealed class DatabaseClaim : IDisposable
{
    private readonly FileStream file;

    /// <exception cref="StoreException">Another scheduler has it.</exception>
    public DatabaseClaim(Database database)
    {
        string path = database.ResolvedPath + "-scheduler";
        try
        {
            file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new StoreException(
                $"Another scheduler is using {database.Path}. Stop it first, or name another database with --db.",
                error
            );
        }
        byte[] place = Encoding.UTF8.GetBytes($"{Environment.MachineName}:{path}");
        byte[] digest = SHA256.HashData([.. ReadOrMakeSalt(), .. place]);
        Deployment = Convert.ToHexStringLower(digest, 0, 8);
    }

    /// <summary>Names this deployment on a broker. A restart keeps it, and a copy of the folder gets another.</summary>
    public string Deployment { get; }

    public void Dispose() => file.Dispose();

    private byte[] ReadOrMakeSalt()
    {
        byte[] salt = new byte[16];
        if (file.Read(salt) < salt.Length)
        {
            RandomNumberGenerator.Fill(salt);
            RandomAccess.Write(file.SafeFileHandle, salt, 0);
        }
        return salt;
    }
}
