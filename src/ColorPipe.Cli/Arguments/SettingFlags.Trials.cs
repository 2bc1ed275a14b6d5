namespace ColorPipe.Cli;

internal static partial class SettingFlags
{
    private static Dictionary<string, string> OfTrials => new()
    {
        ["PlanOptions.Raster"] = "--raster",
        ["PlanOptions.FrameRate"] = "--fps",
        ["AnalysisOptions.Exclude"] = "--exclude",
        ["ScoreReadOptions.Scale"] = "--scale",
        ["ScoreReadOptions.Sheet"] = "--sheet",
        ["MetricValue.Load(sheet)"] = "--metric-sheet",
        ["TrialRunOptions.From"] = "--from",
        ["TrialRunOptions.Port"] = "--port",
        ["TrialRunOptions.Address"] = "--listen",
        ["TrialRun.TrialRun(database)"] = "--votes",
    };
}
