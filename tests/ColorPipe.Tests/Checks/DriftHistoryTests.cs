using System.Diagnostics;
using ColorPipe.History;
using ColorPipe.Simulation;
using Microsoft.Data.Sqlite;

namespace ColorPipe.Tests.Checks;

public sealed class DriftHistoryTests : IDisposable
{
    private static readonly DateTime Start = new(2026, 1, 1);

    private readonly Scratch _scratch = new();
    private readonly DriftCheck _check = DriftCheck.Check(Bench.Dimmed(0.99), Bench.Model);

    private string File => _scratch["a; b/history.sqlite"];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Checks_are_kept_by_projector_and_date_and_a_rerun_counts_once()
    {
        const string Name = "Screen 1'); DROP TABLE checks; --";
        var history = new DriftHistory(File);
        history.Add(Name, _check, Start.AddDays(9), 120);
        history.Add(Name, _check, Start);
        history.Add(Name, _check, Start.AddDays(9));
        history.Add("Screen 2", _check, Start);
        var records = history.Read(Name);
        Assert.Equal([(Start, null), (Start.AddDays(9), 120)], records.Select(record => (record.Date, record.LampHours)));
        Assert.Equal(_check.Rows, records[1].Rows);
    }

    [Fact]
    public async Task Writers_at_once_lose_nothing()
    {
        await Task.WhenAll(Enumerable.Range(0, 6).Select(day => Task.Factory.StartNew(
            () => new DriftHistory(File).Add("A", _check, Start.AddDays(day)), default, TaskCreationOptions.LongRunning,
            TaskScheduler.Default)));
        Assert.Equal(
            Enumerable.Repeat(_check.Rows.Count, 6), new DriftHistory(File).Read("A").Select(record => record.Rows.Count));
    }

    [Fact]
    public async Task A_process_that_is_killed_beside_another_writer_spoils_nothing()
    {
        var (readings, model) = (_scratch.Save("check.ti3", _check.Readings), _scratch.SaveModel());
        ProcessStartInfo Writer(string date) =>
            new(Run.ToolPath, ["drift", readings, "--baseline", model, "--history", File, "--projector", "A", "--date", date])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
        new DriftHistory(File).Add("A", _check, Start);

        // A reader lets the first writer fill its journal but not commit, so that the kill falls within the transaction.
        Task<Run> other;
        using (Execute("BEGIN; SELECT count(*) FROM checks;"))
        {
            using var doomed = Process.Start(Writer("2026-02-01"))!;
            while (!System.IO.File.Exists(File + "-journal") && !doomed.HasExited)
                await Task.Delay(10);
            Assert.False(doomed.HasExited);
            other = Task.Run(() => Run.Process(Writer("2026-03-01")));
            doomed.Kill();
            await doomed.WaitForExitAsync();
        }

        new DriftHistory(File).Add("A", _check, Start.AddMonths(3));
        (await other).Succeeds();
        var records = new DriftHistory(File).Read("A");
        Assert.Equal([1, 3, 4], records.Select(record => record.Date.Month));
        Assert.All(records, record => Assert.Equal(_check.Rows.Count, record.Rows.Count));
    }

    [SkippableFact]
    public void A_write_that_was_cut_off_is_undone()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows does not let a locked database be copied.");
        new DriftHistory(File).Add("A", _check, Start);

        // A copy taken with the file half rewritten is what a killed writer leaves.
        using var database = Execute("""
            PRAGMA cache_size = 1; BEGIN; DELETE FROM figures;
            CREATE TABLE filler AS SELECT zeroblob(2000000);
            """);
        System.IO.File.Copy(File, _scratch["killed"]);
        System.IO.File.Copy(File + "-journal", _scratch["killed-journal"]);
        Assert.True(new FileInfo(_scratch["killed"]).Length > 1_000_000);
        Assert.Equal(_check.Rows, Assert.Single(new DriftHistory(_scratch["killed"]).Read("A")).Rows);
    }

    [Fact]
    public void The_first_version_still_reads()
    {
        System.IO.File.Copy(Path.Combine(Needs.Repository, "tests/ColorPipe.Tests/Checks/history-1.db"), _scratch["old"]);
        var records = new DriftHistory(_scratch["old"]).Read("Simulated projector");
        Assert.Equal(
            [DriftVerdict.Fine, DriftVerdict.Fine, DriftVerdict.Fine, DriftVerdict.Refit],
            records.Select(record => record.Verdict));
        Assert.Equal((new DateTime(2026, 4, 15, 9, 0, 0), 800.0), (records[3].Date, records[3].LampHours));
        Assert.Equal(-5.6, records[3].Rows.Row("white-luminance").Value, 0.4);
    }

    [Theory]
    [InlineData("PRAGMA user_version = 2", "newer")]
    [InlineData("PRAGMA application_id = 0", "not a drift history")]
    [InlineData(null, "not a drift history")]
    public void Another_file_is_refused_and_left_whole(string? change, string words)
    {
        new DriftHistory(File).Add("A", _check, Start);
        if (change is null)
            System.IO.File.WriteAllText(File, "date,projector\n");
        else
            Execute(change).Dispose();
        var before = System.IO.File.ReadAllBytes(File);
        Run.Tool("drift", _scratch.Save("check.ti3", _check.Readings), "--baseline", _scratch.SaveModel(), "--history", File)
            .IsRefused(words);
        Assert.Equal(before, System.IO.File.ReadAllBytes(File));
    }

    [Fact]
    public void The_interval_holds_the_true_crossing_95_times_in_100()
    {
        var random = new Random(1);
        var held = Enumerable.Range(0, 2000).Count(_ =>
            DriftTrend.Of(
                [.. Enumerable.Range(0, 5).Select(i => Record(100 * i, -0.5 * i + 0.1 * random.NextNormal()))])[0]
                .Crossing is { } crossing
            && crossing.Earliest <= Start.AddDays(1000) && !(crossing.Latest < Start.AddDays(1000)));
        Assert.InRange(held, 1870, 1930);
    }

    [Fact]
    public void A_trend_starts_again_with_a_new_lamp_or_baseline_and_needs_a_real_slope()
    {
        DriftRecord[] fading = [Record(10, -1, 100), Record(20, -2, 200), Record(30, -3, 300)];
        var crossing = DriftTrend.Of([Record(0, -9, 2000), Record(5, 7, 0, "old"), .. fading])[0].Crossing!;
        Assert.Equal(50, (crossing.Date - Start).TotalDays, 1.0);
        Assert.Equal(500, crossing.LampHours!.Value, 6);
        Assert.Null(DriftTrend.Of(fading[..2])[0].Crossing);
        Assert.Null(DriftTrend.Of([Record(0, 0), Record(10, -1), Record(20, 0.5), Record(30, -0.7)])[0].Crossing);
    }

    private static DriftRecord Record(int day, double percent, double? hours = null, string baseline = "") =>
        new(
            Start.AddDays(day), hours, DriftVerdict.Fine, "", baseline,
            [CheckRow.Within("white-luminance", "", "%", percent, 0, 5)]);

    private SqliteConnection Execute(string text)
    {
        var database = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = File, Pooling = false }.ToString());
        database.Open();
        using var command = database.CreateCommand();
        command.CommandText = text;
        command.ExecuteNonQuery();
        return database;
    }
}
