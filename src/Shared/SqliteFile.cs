using Microsoft.Data.Sqlite;
using static System.FormattableString;

namespace ColorPipe.Storage;

/// <summary>
/// An open, versioned SQLite file. It has a rollback journal and no write-ahead log, so that all that was committed is in the one
/// file that people copy, even after a kill. Any thread may call it. Statements name their values $1, $2 and so on.
/// </summary>
/// <remarks>Each package that stores in SQLite compiles this folder, which keeps native code out of the core package.</remarks>
internal sealed class SqliteFile : IDisposable
{
    /// <summary>How long to wait for another process's lock: ample for a queue of writers on a slow disk.</summary>
    private const int LockTimeoutSeconds = 60;

    private readonly Lock _gate = new();
    private readonly string _path;
    private readonly SqliteFormat _format;
    private readonly SqliteConnection _connection = new();

    private SqliteFile(string path, SqliteFormat format)
    {
        _path = path;
        _format = format;
    }

    /// <summary>Opens a file that is there.</summary>
    public static SqliteFile Open(string path, SqliteFormat format) => Open(path, format, SqliteOpenMode.ReadWrite);

    /// <summary>Opens a file, or makes an empty one and its folder.</summary>
    public static SqliteFile OpenOrCreate(string path, SqliteFormat format) => Open(path, format, SqliteOpenMode.ReadWriteCreate);

    /// <summary>Reads in one transaction, and leaves the file at its version, which <paramref name="read"/> is given.</summary>
    public T Read<T>(Func<int, T> read) => Guard(() =>
    {
        using var transaction = _connection.BeginTransaction(deferred: true);
        return read(ReadVersion());
    });

    /// <summary>Brings the file to the latest version and writes to it. Either both reach the disk, or neither does.</summary>
    public void Write(Action write) => Guard(() =>
    {
        // The lock is taken before the version is read, so that two writers cannot both migrate.
        using var transaction = _connection.BeginTransaction(deferred: false);
        Migrate();
        write();
        transaction.Commit();
    });

    /// <summary>Brings the file to the latest version.</summary>
    public void Upgrade() => Write(() => { });

    public void Execute(string sql, params object?[] values) => Guard(() =>
    {
        using var command = Command(sql, values);
        command.ExecuteNonQuery();
    });

    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> readRow, params object?[] values) => Guard(() =>
    {
        using var command = Command(sql, values);
        using var reader = command.ExecuteReader();
        List<T> rows = [];
        while (reader.Read())
            rows.Add(readRow(reader));
        return rows;
    });

    public void Dispose()
    {
        lock (_gate)
            _connection.Dispose();
    }

    private static SqliteFile Open(string path, SqliteFormat format, SqliteOpenMode mode)
    {
        var file = new SqliteFile(path, format);
        try
        {
            file.Guard(() => file.Connect(mode));
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private void Connect(SqliteOpenMode mode)
    {
        var fullPath = Path.GetFullPath(_path);
        if (mode == SqliteOpenMode.ReadWriteCreate)
            Directory.CreateDirectory(Path.GetDirectoryName(fullPath)!);
        _connection.ConnectionString = new SqliteConnectionStringBuilder
        {
            DataSource = fullPath,
            Mode = mode,
            Pooling = false,
            ForeignKeys = true,
            DefaultTimeout = LockTimeoutSeconds,
        }.ToString();
        _connection.Open();

        // A commit then also outlasts a power cut.
        Execute("PRAGMA synchronous = EXTRA");
    }

    /// <summary>The file's version; 0 if it is empty. A file of another kind or of a newer version is refused.</summary>
    private int ReadVersion()
    {
        var applicationId = Integer("PRAGMA application_id");
        var version = Integer("PRAGMA user_version");

        // SQLite takes a file of one byte for an empty database.
        var isOneByte = new FileInfo(_path) is { Exists: true, Length: 1 };
        if (applicationId == 0 && Integer("SELECT count(*) FROM sqlite_schema") == 0 && !isOneByte)
            return 0;
        if (applicationId != _format.ApplicationId || version < 1)
            throw Fault(_format.WrongKind);
        if (version > _format.LatestVersion)
            throw Fault(Invariant($"this {_format.Noun} is of version {version}, from a newer ColorPipe; upgrade to use it."));
        return version;
    }

    private void Migrate()
    {
        var version = ReadVersion();
        if (version == _format.LatestVersion)
            return;
        foreach (var script in _format.Migrations.Skip(version))
            Execute(script);
        Execute(Invariant($"PRAGMA application_id = {_format.ApplicationId}; PRAGMA user_version = {_format.LatestVersion}"));
    }

    private int Integer(string sql) => Query(sql, row => row.GetInt32(0))[0];

    private SqliteCommand Command(string sql, object?[] values)
    {
        var command = _connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (index, value) in values.Index())
            command.Parameters.AddWithValue(Invariant($"${index + 1}"), value ?? DBNull.Value);
        return command;
    }

    private void Guard(Action work) => Guard(() =>
    {
        work();
        return true;
    });

    /// <summary>Lets one thread in at a time, and words every failure of the file for the user.</summary>
    private T Guard<T>(Func<T> work)
    {
        try
        {
            lock (_gate)
                return work();
        }
        catch (SqliteException error) when (error.SqliteErrorCode == SQLitePCL.raw.SQLITE_NOTADB)
        {
            throw Fault(_format.WrongKind, error);
        }
        catch (Exception error) when (error is SqliteException or FormatException or IOException or UnauthorizedAccessException)
        {
            var cause = error.Message.TrimEnd('.');
            throw Fault($"the {_format.Noun} cannot be used ({cause}); check the file and its disk, or restore a copy.", error);
        }
    }

    private ColorPipeException Fault(string cause, Exception? inner = null) => new(_path, null, cause, inner);
}
