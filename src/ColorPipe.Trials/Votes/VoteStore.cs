using System.Security.Cryptography;
using Microsoft.Data.Sqlite;

namespace ColorPipe.Trials;

/// <summary>An answer as <see cref="Question.Accept"/> gives it; empty to take one back.</summary>
internal sealed record Vote(string Viewer, int Trial, string Question, string Answer, bool OnPaper = false);

/// <summary>Where a run stands: a trial, and a phase of it. A sitting's opening card is phase -1 of its first trial.</summary>
internal readonly record struct Position(int Trial, int Phase);

/// <summary>
/// The vote database, version 1. It has a rollback journal and no write-ahead log, so that every acknowledged vote is in the
/// one file that people copy, even after a kill. Any thread may call it.
/// </summary>
internal sealed class VoteStore : IDisposable
{
    /// <summary>"CPVT", at byte 68 of the file.</summary>
    public const int ApplicationId = 0x43505654;

    private const int Version = 1;

    /// <summary>No two of these are mistaken for each other in the dark.</summary>
    private const string CodeLetters = "ACDEFGHJKMNPQRTUVWXY34679";

    private const string Schema = """
        CREATE TABLE run (plan TEXT NOT NULL, secret TEXT NOT NULL, trial INTEGER NOT NULL, phase INTEGER NOT NULL) STRICT;
        CREATE TABLE viewers (name TEXT PRIMARY KEY, code TEXT NOT NULL UNIQUE) STRICT;
        CREATE TABLE votes (
            viewer TEXT NOT NULL REFERENCES viewers, trial INTEGER NOT NULL, question TEXT NOT NULL, answer TEXT NOT NULL,
            paper INTEGER NOT NULL, time TEXT NOT NULL, PRIMARY KEY (viewer, trial, question)) STRICT;
        """;

    private readonly Lock _gate = new();
    private readonly SqliteConnection _connection;
    private readonly string _path;

    private VoteStore(string path, TrialPlan? plan)
    {
        _path = path;
        _connection = new(new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(path),
            Mode = plan is null ? SqliteOpenMode.ReadWrite : SqliteOpenMode.ReadWriteCreate,
            Pooling = false,
        }.ToString());
        try
        {
            Guard(_connection.Open);
            Execute("PRAGMA synchronous = EXTRA");
            if (plan is not null)
                InTransaction(() => CreateIfEmpty(plan.Spec));
            if (Query("PRAGMA application_id", row => row.GetInt32(0))[0] != ApplicationId)
                throw Foreign(path);
            if (Query("PRAGMA user_version", row => row.GetInt32(0))[0] is > Version and var version)
                throw Fault(
                    $"the database is of version {version}, newer than the {Version} that this ColorPipe reads; upgrade it.");
            var (text, secret) = Query("SELECT plan, secret FROM run", row => (row.GetString(0), row.GetString(1))) is [var run]
                ? run
                : throw Fault("the database has lost its plan; restore it from a copy.");
            (Plan, Secret) = (PlanSpec.Parse(path, text), secret);
            if (plan is not null && !Plan.Matches(plan.Spec))
                throw Fault(
                    $"these are the votes of another plan; give that plan, or another file with {TrialSettings.Database}.");
        }
        catch
        {
            _connection.Dispose();
            throw;
        }
    }

    public PlanSpec Plan { get; }

    public string Secret { get; }

    public Position Position
    {
        get => Query("SELECT trial, phase FROM run", row => new Position(row.GetInt32(0), row.GetInt32(1)))[0];
        set => Execute("UPDATE run SET trial = $1, phase = $2", value.Trial, value.Phase);
    }

    public static VoteStore Open(string path)
    {
        InputFile.Open(path).Dispose();
        return VoteDatabase.Recognises(path) ? new(path, null) : throw Foreign(path);
    }

    public static VoteStore OpenOrCreate(string path, TrialPlan plan)
    {
        if (Path.GetFileName(path).Length == 0 || Directory.Exists(path)
            || (File.Exists(path) && new FileInfo(path).Length > 0 && !VoteDatabase.Recognises(path)))
            throw Foreign(path);
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        return new(path, plan);
    }

    public List<ViewerCode> Codes() =>
        Query("SELECT name, code FROM viewers ORDER BY rowid", row => new ViewerCode(row.GetString(0), row.GetString(1)));

    public List<Vote> Votes() => Query(
        "SELECT viewer, trial, question, answer, paper FROM votes",
        row => new Vote(row.GetString(0), row.GetInt32(1), row.GetString(2), row.GetString(3), row.GetBoolean(4)));

    /// <summary>Returns when all of the votes are on the disk. Each takes the place of the viewer's earlier answer.</summary>
    public void Save(IEnumerable<Vote> votes) => InTransaction(() =>
    {
        foreach (var vote in votes)
        {
            Execute(
                vote.Answer.Length == 0
                    ? "DELETE FROM votes WHERE viewer = $1 AND trial = $2 AND question = $3"
                    : "REPLACE INTO votes VALUES ($1, $2, $3, $4, $5, strftime('%Y-%m-%dT%H:%M:%fZ'))",
                vote.Viewer, vote.Trial, vote.Question, vote.Answer, vote.OnPaper);
        }
    });

    public void Dispose()
    {
        lock (_gate)
            _connection.Dispose();
    }

    private static ColorPipeException Foreign(string path) =>
        new(path, null,
            "this is not a database of votes; name one that 'trial run' or 'trial enter' made, or a new file for them.");

    private void CreateIfEmpty(PlanSpec plan)
    {
        if (Query("SELECT 1 FROM sqlite_schema", _ => 1).Count > 0)
            return;
        Execute($"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Version}; {Schema}");
        Execute("INSERT INTO run VALUES ($1, $2, 1, -1)", plan.TextFor(_path), RandomNumberGenerator.GetHexString(32, true));
        foreach (var viewer in plan.Viewers)
            Execute("INSERT INTO viewers VALUES ($1, $2)", viewer.Name, RandomNumberGenerator.GetString(CodeLetters, 8));
    }

    private void InTransaction(Action work) => Guard(() =>
    {
        using var transaction = _connection.BeginTransaction();
        work();
        transaction.Commit();
    });

    private void Execute(string sql, params object[] values) => Guard(() =>
    {
        using var command = _connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (index, value) in values.Index())
            command.Parameters.AddWithValue($"${index + 1}", value);
        command.ExecuteNonQuery();
    });

    private List<T> Query<T>(string sql, Func<SqliteDataReader, T> read)
    {
        List<T> rows = [];
        Guard(() =>
        {
            using var command = _connection.CreateCommand();
            command.CommandText = sql;
            using var reader = command.ExecuteReader();
            while (reader.Read())
                rows.Add(read(reader));
        });
        return rows;
    }

    private void Guard(Action work)
    {
        try
        {
            lock (_gate)
                work();
        }
        catch (SqliteException error)
        {
            throw Fault($"the database cannot be used ({error.Message.TrimEnd('.')}); check the disk, or restore a copy.", error);
        }
    }

    private ColorPipeException Fault(string cause, Exception? inner = null) => new(_path, null, cause, inner);
}
