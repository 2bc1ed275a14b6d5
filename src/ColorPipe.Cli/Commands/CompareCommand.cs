using System.Text.Json;
using ColorPipe.Media;
using ColorPipe.Reports;

namespace ColorPipe.Cli;

internal sealed class CompareCommand : ToolCommand
{
    private const string UsualDevice = "rec709";

    private readonly Option<string> _device =
        DeviceArguments.Option("--device", $"What shows both sides; {UsualDevice} if none is named.", required: false);

    private readonly Option<MetricText[]?> _metrics = new("--metrics")
    {
        Description = "What to measure, from de00, itp, psnr, ssim and filtered, with commas between. [default: all]",
        HelpName = "LIST",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            var words = result.Tokens[0].Value.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries);
            if (words.Except(MetricText.All.Select(metric => metric.Word)).FirstOrDefault() is not { } unknown)
                return Array.ConvertAll(words, word => MetricText.All.First(metric => metric.Word == word));
            result.AddError(
                $"--metrics takes {string.Join(", ", MetricText.All.Select(metric => metric.Word))}, not '{unknown}'");
            return null;
        },
    };

    private readonly Option<PictureMetric?> _judge = Options.OneOf<PictureMetric>(
        "--judge", "The metric of the tolerance, the maps and the worst frames. [default: the first of --metrics]",
        [.. MetricText.All.Select(metric => metric.Word)]);

    private readonly Option<double?> _tolerance =
        Options.Number("--tolerance", "Exit 1 if any frame's mean ΔE is above this, or its PSNR or SSIM below.", 0, 1000.0);

    private readonly Option<double?> _distance =
        Options.Number(
            "--distance", "The viewing distance in picture heights, for the filtered difference. [default: 2]", 0.25, 20);

    private readonly Option<bool> _matchWhite =
        new("--match-white") { Description = "Scale the test's light until its white is as bright as the reference's." };

    private readonly Option<(int, int)?> _frames = Options.Pair(
        "--frames", "The frames to compare, by the reference's numbers; a movie's start at 1.", "A-B", '-',
        "a frame or a rising range, such as 1001-1048", (first, last) => first <= last);

    private readonly Option<string?> _maps =
        new("--maps") { Description = "Write a map of each frame, to a folder/ or as map.####.png.", HelpName = "OUTPUT" };

    private readonly Option<double?> _mapScale =
        Options.Number("--map-scale", "The difference that maps show as white. [default: 10]", 0.001, 1000);
    private readonly Option<string?> _csv = CsvOption.For("frame");
    private readonly Option<int?> _threads =
        Options.Number("--threads", "CPU threads. [default: one a processor]", 1, 1024);
    private readonly Option<string?> _layer = LayerOption.Create();
    private readonly Option<bool> _json = Options.Json();
    private readonly CompareArguments _reference, _test;
    private readonly LutArguments _luts;
    private readonly ReportOption _report;

    public CompareCommand(Terminal terminal)
        : base(
            terminal, "compare", "Measure how two pictures, sequences or movies differ, and map where.",
            "colorpipe compare master/ delivery.mov --device rec709 --tolerance 1 --maps maps/ --report compare.html")
    {
        Declare(_device, _metrics, _judge, _tolerance, _distance, _matchWhite, _frames, _maps, _mapScale, _csv, _json);
        _report = new(Command);
        _reference = new(Command, "reference");
        _test = new(Command, "test");
        _luts = new(Command);
        Declare(_layer, _threads);
    }

    protected override int Run(ParseResult parsed)
    {
        if (DeviceOf(_reference, parsed) is null != DeviceOf(_test, parsed) is null)
            throw new ColorPipeException("only one side has a device; give both --reference-device and --test-device.");
        var files = Files(parsed);
        var csv = parsed.GetValue(_csv);
        var options = ReadOptions(parsed);
        var tolerance = parsed.GetValue(_tolerance);
        string?[] inputs = [_reference.Frames(parsed), _test.Frames(parsed), .. files.Select(file => file.Path)];
        var reportPath = _report.Destination(parsed, [.. inputs, csv, options.Maps]);
        OutputFile.RefuseToReplace(csv, inputs);
        OutputFile.RefuseToReplace(options.Maps, inputs);
        if (tolerance > 1 && options.Metrics[0] == PictureMetric.Ssim)
            throw new ColorPipeException("SSIM is at most 1, so no frame could pass; give a --tolerance such as 0.98.");

        var layer = parsed.GetValue(_layer);
        using FrameSource referenceFrames = _reference.Open(parsed, layer), testFrames = _test.Open(parsed, layer);
        LayerOption.RefuseIfUnused(_layer, parsed, referenceFrames, testFrames);
        using var comparison = Prepare(referenceFrames, testFrames, options, parsed);
        string[] notes =
            DeviceOf(_reference, parsed) is null ? [$"Both sides are taken as {UsualDevice}; --device names another."] : [];
        foreach (var note in notes.Concat(comparison.Notes))
            Terminal.Note(note);
        ComparisonResult result;
        using (var progress = Terminal.Progress("Comparing"))
            result = comparison.Run(progress, Terminal.Cancellation);

        if (csv is not null)
            result.SaveCsv(csv);
        if (reportPath is not null)
            HtmlReport.ForComparison(comparison, result, tolerance, notes).Save(reportPath, files);
        var failures = MetricText.Of(options.Metrics[0]).Failures(result, tolerance);
        if (parsed.GetValue(_json))
            PrintJson(comparison, result, tolerance, failures, parsed);
        else
            Print(options, result, tolerance, failures);
        return failures > 0 ? ExitCode.OutOfTolerance : ExitCode.Success;
    }

    private string? DeviceOf(CompareArguments side, ParseResult parsed) => side.Device(parsed) ?? parsed.GetValue(_device);

    private (string Role, string? Path)[] Files(ParseResult parsed) =>
    [
        ("Reference device", DeviceArguments.PathOf(DeviceOf(_reference, parsed)) ?? UsualDevice),
        ("Reference LUT", _reference.Lut(parsed)), .. _reference.Files(parsed, "Reference"),
        ("Test device", DeviceArguments.PathOf(DeviceOf(_test, parsed)) ?? UsualDevice), ("Test LUT", _test.Lut(parsed)),
        .. _test.Files(parsed, "Test"),
    ];

    private PictureComparison Prepare(
        FrameSource referenceFrames, FrameSource testFrames, ComparisonOptions options, ParseResult parsed)
    {
        Lut? LutOf(CompareArguments side) => side.Lut(parsed) is { } path ? _luts.Load(path, parsed, Terminal) : null;
        ColourDevice Load(CompareArguments side) => side.LoadDevice(DeviceOf(side, parsed) ?? UsualDevice, parsed, Terminal);
        var reference = new ComparisonSide(referenceFrames, Load(_reference), LutOf(_reference));

        // Readings that --device names for both sides are fitted once.
        var isShared = _test.Device(parsed) is null && DeviceOf(_reference, parsed) == DeviceOf(_test, parsed);
        var test = new ComparisonSide(testFrames, isShared ? reference.Device : Load(_test), LutOf(_test));
        return new(reference, test, options);
    }

    private static string FieldOf(PictureMetric metric) => JsonNamingPolicy.CamelCase.ConvertName(metric.ToString());

    private static Dictionary<string, object> Figures(PictureDifference difference, ComparisonOptions options, int? frame = null)
    {
        Dictionary<string, object> figures = frame is { } number ? new() { ["frame"] = number } : [];
        foreach (var metric in options.Metrics.Order())
            figures[FieldOf(metric)] = difference[metric];
        return figures;
    }

    private ComparisonOptions ReadOptions(ParseResult parsed)
    {
        var usual = new ComparisonOptions();
        var metrics = parsed.GetValue(_metrics) is [_, ..] named ? named.Select(text => text.Metric) : usual.Metrics;
        return new()
        {
            Metrics = [.. (parsed.GetValue(_judge) is { } judge ? metrics.Prepend(judge) : metrics).Distinct()],
            ViewingDistance = parsed.GetValue(_distance) ?? usual.ViewingDistance,
            MatchWhite = parsed.GetValue(_matchWhite),
            Frames = parsed.GetValue(_frames) is var (first, last) ? new(first, last) : null,
            Maps = parsed.GetValue(_maps),
            MapScale = parsed.GetValue(_mapScale) ?? usual.MapScale,
            Threads = parsed.GetValue(_threads) ?? 0,
        };
    }

    private void Print(ComparisonOptions options, ComparisonResult result, double? tolerance, int failures)
    {
        Terminal.Row("Frames", $"{result.Frames.Count} ({new FrameRange(result.Frames[0].Number, result.Frames[^1].Number)})");
        foreach (var text in options.Metrics.Select(MetricText.Of))
        {
            var worst = result.Worst(text.Metric).First();
            Terminal.Row(
                text.Name, text.Of(result.Overall)
                    + (result.Frames.Count > 1 ? $", worst {text.Of(worst.Difference)} in frame {worst.Number}" : ""));
        }

        if (tolerance is { } limit)
        {
            Terminal.Row(
                failures > 0 ? "Fail" : "Pass", MetricText.Of(options.Metrics[0]).Verdict(limit, failures, result.Frames.Count));
        }
    }

    private void PrintJson(
        PictureComparison comparison, ComparisonResult result, double? tolerance, int failures, ParseResult parsed) =>
        Terminal.Json(new
        {
            Verdict = tolerance is null ? null : failures == 0 ? "pass" : "fail",
            Reference = _reference.Frames(parsed),
            Test = _test.Frames(parsed),
            ReferenceDevice = comparison.Reference.Device.Name,
            TestDevice = comparison.Test.Device.Name,
            Distance = comparison.Options.ViewingDistance,
            Judge = FieldOf(comparison.Options.Metrics[0]),
            Tolerance = tolerance,
            Overall = Figures(result.Overall, comparison.Options),
            Frames = result.Frames.Select(frame => Figures(frame.Difference, comparison.Options, frame.Number)),
        });
}
