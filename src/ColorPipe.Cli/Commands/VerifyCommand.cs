using ColorPipe.Reports;

namespace ColorPipe.Cli;

internal sealed class VerifyCommand : ToolCommand
{
    private static readonly VerifyOptions Defaults = new();

    private readonly Argument<string?> _file = new("MEASUREMENTS")
    {
        Description = "The readings. Leave them out to predict the result of --lut on --target.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> _reference = DeviceArguments.Option("--reference", "What the colours should be.");

    private readonly Option<string> _target = DeviceArguments.Option(
        "--target", "The device that shows the look; splits the error by cause.", required: false);

    private readonly Option<string?> _lut =
        new("--lut") { Description = "The LUT that the picture goes through.", HelpName = "LUT" };

    private readonly Option<WhiteMapping?> _white = Options.OneOf<WhiteMapping>(
        "--white", "The white mapping to expect. [default: the LUT's; fit with --target or relative readings; else absolute]");

    private readonly Option<BlackMapping?> _black = Options.OneOf<BlackMapping>(
        "--black", "The black mapping to expect. [default: the LUT's; blend with --target, --white fit or adapt; else clip]");

    private readonly Option<int?> _bits =
        Options.Number("--bits", "The depth of the signal to the target. [default: the LUT's, or 12]", 8, 16);

    private readonly Option<double?> _mean =
        Options.Number("--mean-tolerance", $"The greatest mean ΔE00. [default: {Defaults.MeanTolerance}]", 0, 1e3);

    private readonly Option<double?> _p95 =
        Options.Number("--p95-tolerance", $"The greatest 95th percentile. [default: {Defaults.P95Tolerance}]", 0, 1e3);

    private readonly Option<double?> _max = Options.Number(
        "--max-tolerance", $"The greatest ΔE00 of any patch. [default: {Defaults.MaxTolerance}]", 0, 1e3);

    private readonly Option<double?> _meanItp = Options.Number(
        "--mean-itp-tolerance", "The greatest mean ΔE ITP, for an HDR reference.", 0, 1e3);

    private readonly Option<double?> _maxItp = Options.Number(
        "--max-itp-tolerance", "The greatest ΔE ITP of any patch, for an HDR reference.", 0, 1e3);

    private readonly Option<bool> _all = new("--all-colours") { Description = "Make no allowance for the target's gamut." };
    private readonly Option<string?> _csv = CsvOption.For("patch");
    private readonly Option<bool> _json = Options.Json();
    private readonly ReportOption _report;
    private readonly MeasurementArguments _reading;
    private readonly LutArguments _luts;
    private readonly InputArguments _pictures;
    private readonly DeviceArguments _references;
    private readonly DeviceArguments _targets;

    public VerifyCommand(Terminal terminal)
        : base(
            terminal, "verify", "Compare readings, or a LUT's predicted colours, with what they should be.",
            "colorpipe verify look-check.ti3 --reference film.json --target projector.json --lut look.cube")
    {
        Declare(_file, _reference, _target, _lut, _white, _black, _bits, _mean, _p95, _max, _meanItp, _maxItp, _all, _csv, _json);
        _report = new(Command);
        _reading = new(Command);
        _luts = new(Command);
        _pictures = new(Command, _luts, "the LUT's, or the reference's own");
        _references = new(Command, "reference");
        _targets = new(Command, "target");
    }

    protected override int Run(ParseResult parsed)
    {
        var table = parsed.GetValue(_csv);
        var inputs = Inputs(parsed);
        var page = _report.Destination(parsed, [table, .. inputs.Select(input => input.Path)]);
        OutputFile.RefuseToReplace(table, inputs.Select(input => input.Path));

        var readings = parsed.GetValue(_file) is { } path ? _reading.Load(path, parsed, Terminal) : null;
        var wanted = _references.LoadQuietly(parsed.GetRequiredValue(_reference), parsed, Terminal);
        var options = ReadOptions(parsed);
        var result = readings is null
            ? Verification.Predict(wanted, options, Terminal.Cancellation)
            : Verification.Check(readings, wanted, options, Terminal.Cancellation);

        foreach (var warning in result.Audit?.Warnings ?? [])
            Terminal.Warn(warning);
        if (table is not null)
            result.SaveCsv(table);
        if (page is not null)
            HtmlReport.ForVerification(result, wanted, readings, options.Target).Save(page, inputs);
        if (parsed.GetValue(_json))
            Terminal.Json(VerifyOutput.Json(result));
        else
            VerifyOutput.Print(result, Terminal);
        if (!result.Passed && options.Target is null)
            Terminal.Note("For a look read through its LUT, --target allows for the screen's white, black and gamut.");
        return result.Passed ? ExitCode.Success : ExitCode.OutOfTolerance;
    }

    private (string Role, string? Path)[] Inputs(ParseResult parsed) =>
    [
        ("Readings", parsed.GetValue(_file)), ("Reference", DeviceArguments.PathOf(parsed.GetValue(_reference))),
        ("Target", DeviceArguments.PathOf(parsed.GetValue(_target))), ("LUT", parsed.GetValue(_lut)),
        ("Input LUT", _pictures.LutPath(parsed)), .. _reading.Files(parsed),
        .. _references.Files(parsed, "Reference"),
        .. _targets.Files(parsed, "Target"),
    ];

    private VerifyOptions ReadOptions(ParseResult parsed) => new()
    {
        Lut = parsed.GetValue(_lut) is { } lut ? _luts.Load(lut, parsed, Terminal) : null,
        Target = parsed.GetValue(_target) is { } target ? _targets.Load(target, parsed, Terminal) : null,
        Input = _pictures.Load(parsed, Terminal),
        Exposure = _pictures.Exposure(parsed),
        White = parsed.GetValue(_white),
        Black = parsed.GetValue(_black),
        Bits = parsed.GetValue(_bits),
        JudgeAllColours = parsed.GetValue(_all),
        MeanTolerance = parsed.GetValue(_mean) ?? Defaults.MeanTolerance,
        P95Tolerance = parsed.GetValue(_p95) ?? Defaults.P95Tolerance,
        MaxTolerance = parsed.GetValue(_max) ?? Defaults.MaxTolerance,
        MeanItpTolerance = parsed.GetValue(_meanItp),
        MaxItpTolerance = parsed.GetValue(_maxItp),
    };
}
