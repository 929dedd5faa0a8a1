using System.Security.Cryptography;
using System.Text;
using GenBatch.Store;

namespace GenBatch.Scheduler.Hosting;

/// <summary>
/// One scheduler's sole right to a database: a lock on a file beside it, which the system frees however the process ends.
/// </summary>
public sealed class DatabaseClaim : IDisposable
{
    private readonly FileStream file;

    /// <exception cref="StoreException">Another scheduler has it.</exception>
    public DatabaseClaim(Database database)
    {
        // SQLite's own name for the file has every symbolic link resolved.
        string path =
            database.Query("SELECT file FROM pragma_database_list WHERE name = 'main'", row => row.Text(0))[0]
            + "-scheduler";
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
        byte[] salt = new byte[16];
        if (file.Read(salt) < salt.Length)
        {
            RandomNumberGenerator.Fill(salt);
            RandomAccess.Write(file.SafeFileHandle, salt, 0);
        }
        Deployment = Convert.ToHexStringLower(
            SHA256.HashData([.. salt, .. Encoding.UTF8.GetBytes($"{Environment.MachineName}:{path}")]),
            0,
            8
        );
    }

    /// <summary>Names this deployment on a broker. It stays the same across restarts, and a copy of the folder gets another.</summary>
    public string Deployment { get; }

    public void Dispose() => file.Dispose();
}
