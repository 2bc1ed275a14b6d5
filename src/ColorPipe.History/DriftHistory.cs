using System.Security.Cryptography;
using System.Text;
using Microsoft.Data.Sqlite;
using static System.FormattableString;

namespace ColorPipe.History;

/// <summary>
/// The drift checks of any number of projectors, in one SQLite file. Each call is one transaction, so a killed process leaves
/// a check whole or absent, and several processes may write at once.
/// </summary>
/// <param name="path">The file. The first <see cref="Add"/> makes it.</param>
public sealed class DriftHistory(string path)
{
    // "CPdh", which tells this file from other SQLite files.
    private const long ApplicationId = 0x43506468, Version = 1;

    private const string Schema = """
        CREATE TABLE checks (
            id INTEGER PRIMARY KEY, projector TEXT NOT NULL, date TEXT NOT NULL, lamp_hours REAL, verdict TEXT NOT NULL,
            source TEXT NOT NULL, readings TEXT NOT NULL, baseline TEXT NOT NULL,
            UNIQUE (projector, date, readings, baseline)) STRICT;
        CREATE TABLE figures (
            check_id INTEGER NOT NULL REFERENCES checks ON DELETE CASCADE, id TEXT NOT NULL, label TEXT NOT NULL,
            unit TEXT NOT NULL, value REAL NOT NULL, low REAL NOT NULL, high REAL NOT NULL, noise REAL, status TEXT NOT NULL,
            UNIQUE (check_id, id)) STRICT;
        """;

    /// <summary>
    /// Stores a check. The same readings, date and baseline again replace the earlier entry, so a rerun counts once.
    /// </summary>
    /// <exception cref="ColorPipeException">
    /// The file is not a drift history, is from a newer release, or cannot be written.
    /// </exception>
    public void Add(string projector, DriftCheck check, DateTime date, double? lampHours = null)
    {
        if (string.IsNullOrWhiteSpace(projector) || lampHours is not (null or (>= 0 and < 1e7)))
            throw new ColorPipeException("A stored check needs a projector's name, and lamp hours of 0 or more if any.");
        var (name, day) = (Key(projector), date.ToString("s", CultureInfo.InvariantCulture));
        var readings = Fingerprint(check.Readings.Patches.Select(patch => patch.Xyz));
        var baseline = Fingerprint(Charts.Quick().Patches.Select(patch => check.Baseline.Forward(patch.Rgb)));
        Use(writes: true, database =>
        {
            const string Same = "projector = $1 AND date = $2 AND readings = $3 AND baseline = $4";
            var hours = lampHours
                ?? Scalar(database, $"SELECT lamp_hours FROM checks WHERE {Same}", name, day, readings, baseline);
            Scalar(database, $"DELETE FROM checks WHERE {Same}", name, day, readings, baseline);
            var id = Scalar(
                database, "INSERT INTO checks VALUES (NULL, $1, $2, $3, $4, $5, $6, $7) RETURNING id",
                name, day, hours, JsonFields.Spell(check.Verdict), Path.GetFileName(check.Readings.Source), readings, baseline);
            foreach (var row in check.Rows.Where(row => row.Status != CheckStatus.NotMeasured))
            {
                Scalar(
                    database, "INSERT INTO figures VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)", id, row.Id, row.Label, row.Unit,
                    row.Value, row.Low, row.High, double.IsNaN(row.Noise) ? null : row.Noise, JsonFields.Spell(row.Status));
            }
        });
    }

    /// <summary>A projector's checks, oldest first; none if the name is new.</summary>
    /// <exception cref="ColorPipeException">The file is missing, is not a drift history, or is from a newer release.</exception>
    public IReadOnlyList<DriftRecord> Read(string projector)
    {
        List<DriftRecord> records = [];
        Use(writes: false, database =>
        {
            using var command = Command(
                database,
                """
                SELECT checks.id, date, lamp_hours, verdict, source, baseline,
                    figures.id, label, unit, value, low, high, noise, status
                FROM checks JOIN figures ON check_id = checks.id WHERE projector = $1 ORDER BY date, checks.id, figures.rowid
                """,
                Key(projector));
            using var found = command.ExecuteReader();
            (long Id, List<CheckRow> Rows)? current = null;
            while (found.Read())
            {
                if (current?.Id != found.GetInt64(0))
                {
                    current = (found.GetInt64(0), []);
                    records.Add(new(
                        DateTime.Parse(found.GetString(1), CultureInfo.InvariantCulture),
                        found.IsDBNull(2) ? null : found.GetDouble(2),
                        Word<DriftVerdict>(found.GetString(3)), found.GetString(4), found.GetString(5), current.Value.Rows));
                }

                current.Value.Rows.Add(
                    new(
                        found.GetString(6), found.GetString(7), found.GetString(8), found.GetDouble(9), found.GetDouble(10),
                        found.GetDouble(11))
                    {
                        Noise = found.IsDBNull(12) ? double.NaN : found.GetDouble(12),
                        Status = Word<CheckStatus>(found.GetString(13)),
                    });
            }
        });
        return records;
    }

    private static string Key(string projector) => projector.Trim().Normalize();

    private static T Word<T>(string text)
        where T : struct, Enum =>
        Enum.TryParse<T>(text.Replace("-", ""), ignoreCase: true, out var value)
            ? value
            : throw new FormatException($"unknown word '{text}'");

    /// <summary>Rounded, so that a model gives the same print when fitted again or saved and loaded.</summary>
    private static string Fingerprint(IEnumerable<Xyz> colours)
    {
        var text = string.Concat(colours.Select(colour => Invariant($"{colour.X:F3} {colour.Y:F3} {colour.Z:F3};")));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 8);
    }

    private static SqliteCommand Command(SqliteConnection database, string text, params object?[] values)
    {
        var command = database.CreateCommand();
        command.CommandText = text;
        foreach (var (index, value) in values.Index())
            command.Parameters.AddWithValue(Invariant($"${index + 1}"), value ?? DBNull.Value);
        return command;
    }

    private static object? Scalar(SqliteConnection database, string text, params object?[] values)
    {
        using var command = Command(database, text, values);
        return command.ExecuteScalar();
    }

    private void Use(bool writes, Action<SqliteConnection> work)
    {
        if (path.Length == 0 || Directory.Exists(path) || (!writes && !File.Exists(path)))
            throw new ColorPipeException(path, null, "this is not a file; name the history's file.");
        try
        {
            var full = Path.GetFullPath(path);
            Directory.CreateDirectory(Path.GetDirectoryName(full)!);
            var settings = new SqliteConnectionStringBuilder
            {
                DataSource = full,
                Pooling = false,
                ForeignKeys = true,
                DefaultTimeout = 60,
            };
            using var database = new SqliteConnection(settings.ToString());
            database.Open();

            // A writer takes its lock before it looks, so that two cannot both find the file empty.
            using var transaction = database.BeginTransaction(deferred: !writes);
            if (IsEmpty(database))
            {
                if (!writes)
                    return;
                Scalar(
                    database, Invariant($"{Schema} PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Version};"));
            }

            work(database);
            transaction.Commit();
        }
        catch (SqliteException error) when (error.SqliteErrorCode == SQLitePCL.raw.SQLITE_NOTADB)
        {
            throw NotAHistory(error);
        }
        catch (Exception error) when (error is SqliteException or FormatException or IOException or UnauthorizedAccessException)
        {
            throw new ColorPipeException(
                path, null, $"the history cannot be used ({error.Message.TrimEnd('.')}); check the file, or name a new one.",
                error);
        }
    }

    private bool IsEmpty(SqliteConnection database)
    {
        var (owner, version) = ((long)Scalar(database, "PRAGMA application_id")!, (long)Scalar(database, "PRAGMA user_version")!);

        // SQLite takes a file of one byte for an empty database.
        if (owner == 0 && Scalar(database, "SELECT count(*) FROM sqlite_schema") is 0L
            && new FileInfo(path) is not { Exists: true, Length: 1 })
            return true;
        if (owner != ApplicationId)
            throw NotAHistory(null);
        if (version > Version)
        {
            throw new ColorPipeException(
                path, null, Invariant($"this history is of version {version}, from a newer ColorPipe; upgrade to use it."));
        }
        return false;
    }

    private ColorPipeException NotAHistory(Exception? inner) =>
        new(path, null, "this is not a drift history, and was left as it is; name a new file.", inner);
}
