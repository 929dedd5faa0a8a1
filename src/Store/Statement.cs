using System.Buffers.Binary;
using System.Text;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace GenBatch.Store;

/// <summary>
/// A prepared statement, bound by position. ADO.NET looks each parameter up by name at every execution,
/// which costs more than computing a small case does.
/// </summary>
public sealed class Statement : IDisposable
{
    private readonly sqlite3 connection;
    private readonly sqlite3_stmt handle;
    private int bound;

    internal Statement(sqlite3 connection, string sql)
    {
        this.connection = connection;
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(connection, sql, out handle), connection);
    }

    /// <summary>Ends any run under way and sets every parameter to null, ready to bind from the first.</summary>
    public Statement Restart()
    {
        _ = raw.sqlite3_reset(handle);
        _ = raw.sqlite3_clear_bindings(handle);
        bound = 0;
        return this;
    }

    public Statement Bind(double? value)
    {
        if (value is not { } number)
            return Skip();
        return Check(raw.sqlite3_bind_double(handle, ++bound, number));
    }

    public Statement Bind(long? value)
    {
        if (value is not { } number)
            return Skip();
        return Check(raw.sqlite3_bind_int64(handle, ++bound, number));
    }

    public Statement Bind(bool? value) =>
        value switch
        {
            true => Bind(1L),
            false => Bind(0L),
            null => Skip(),
        };

    public Statement Bind(string? value)
    {
        if (value is null)
            return Skip();
        return Check(raw.sqlite3_bind_text(handle, ++bound, value));
    }

    public Statement BindBytes(ReadOnlySpan<byte> value) => Check(raw.sqlite3_bind_blob(handle, ++bound, value));

    public Statement BindHash(UInt128 hash)
    {
        Span<byte> bytes = stackalloc byte[16];
        BinaryPrimitives.WriteUInt128BigEndian(bytes, hash);
        return BindBytes(bytes);
    }

    public Statement BindAll(ReadOnlySpan<object?> values)
    {
        foreach (object? value in values)
        {
            _ = value switch
            {
                null => Skip(),
                double number => Bind(number),
                long whole => Bind(whole),
                int whole => Bind((long)whole),
                bool flag => Bind(flag),
                string text => Bind(text),
                byte[] bytes => BindBytes(bytes),
                UInt128 hash => BindHash(hash),
                _ => throw new ArgumentException($"SQLite cannot hold a {value.GetType().Name}.", nameof(values)),
            };
        }
        return this;
    }

    /// <summary>Runs to the next row. After the last, the statement holds no lock.</summary>
    public bool Step()
    {
        int code = raw.sqlite3_step(handle);
        if (code is not (raw.SQLITE_ROW or raw.SQLITE_DONE))
            Check(code);
        return code == raw.SQLITE_ROW;
    }

    public bool IsNull(int column) => raw.sqlite3_column_type(handle, column) == raw.SQLITE_NULL;

    public double? Number(int column)
    {
        double number = raw.sqlite3_column_double(handle, column);
        // Null reads as 0, so only a 0 needs a second call.
        if (number == 0 && IsNull(column))
            return null;
        return number;
    }

    /// <summary>Null reads as 0.</summary>
    public long Whole(int column) => raw.sqlite3_column_int64(handle, column);

    public string? Text(int column) =>
        IsNull(column) ? null : Encoding.UTF8.GetString(raw.sqlite3_column_blob(handle, column));

    public byte[] Bytes(int column) => raw.sqlite3_column_blob(handle, column).ToArray();

    public void Dispose() => handle.Dispose();

    private Statement Skip()
    {
        bound++;
        return this;
    }

    private Statement Check(int code)
    {
        if (code != raw.SQLITE_OK)
            SqliteException.ThrowExceptionForRC(code, connection);
        return this;
    }
}
