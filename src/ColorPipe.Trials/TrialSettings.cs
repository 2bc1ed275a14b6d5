using ColorPipe.Media;

namespace ColorPipe.Trials;

/// <summary>The settings that this package's messages name.</summary>
internal static class TrialSettings
{
    public static Setting Raster => new(nameof(PlanOptions), nameof(PlanOptions.Raster));
    public static Setting FrameRate => new(nameof(PlanOptions), nameof(PlanOptions.FrameRate));
    public static Setting Render => new(nameof(Renderer), nameof(Renderer.Render));
    public static Setting ExcludeDoubtful =>
        new(nameof(AnalysisOptions), nameof(AnalysisOptions.Exclude), ViewerExclusion.Doubtful);
    public static Setting Scale => new(nameof(ScoreReadOptions), nameof(ScoreReadOptions.Scale));
    public static Setting Sheet => new(nameof(ScoreReadOptions), nameof(ScoreReadOptions.Sheet));
    public static Setting MetricSheet => new(nameof(MetricValue), "Load(sheet)");
    public static Setting Comparison => new(nameof(PictureComparison), nameof(PictureComparison.Run));
    public static Setting FromStart => new(nameof(TrialRunOptions), nameof(TrialRunOptions.From), 1);
    public static Setting Port => new(nameof(TrialRunOptions), nameof(TrialRunOptions.Port));
    public static Setting Address => new(nameof(TrialRunOptions), nameof(TrialRunOptions.Address));
    public static Setting Database => new(nameof(TrialRun), "TrialRun(database)");
}
