namespace ColorPipe.Cli;

internal sealed class ConvertCommand : ToolCommand
{
    private enum SignalRange
    {
        Keep,
        Full,
        Legal,
    }

    private enum Sides
    {
        None,
        Input,
        Output,
        Both,
    }

    private readonly Argument<string[]> _inputs =
        new("LUT") { Description = "The LUTs, in order.", Arity = ArgumentArity.OneOrMore };

    private readonly Option<string> _output =
        Options.Output("The file to write: .cube, .3dl, .spi1d, .spi3d, .csp, .clf, .ctf, .cc, .vlt, .cub, .m3d, .mga, .lut, .cal, "
            + ".png (Hald), .icc, .3dlut (madVR), .txt (eeColor), .ocio, .hlsl or .glsl.");

    private readonly Option<int?> _size = Options.Number(
        "--size", "Resample to this many nodes: up to 256 a side for a cube, more for a 1D table.", 2, 1 << 20);

    private readonly Option<int?> _bits =
        Options.Number("--bits", "Round the nodes to codes of this depth, which integer formats then use.", 8, 16);

    private readonly Option<bool> _invert = new("--invert", "--inverse") { Description = "Write the inverse of the chain." };

    private readonly Option<SignalRange> _inputRange =
        Options.Choice<SignalRange>("--input-range", "The range that the new LUT takes.");

    private readonly Option<SignalRange> _outputRange =
        Options.Choice<SignalRange>("--output-range", "The range that the new LUT gives.");

    private readonly Option<Sides> _assumeLegal =
        Options.Choice<Sides>("--assume-legal", "The sides of the LUTs read that are legal range, though not marked.");

    private readonly Option<(double, double)?> _domain = DomainOption();

    private readonly Option<bool> _clip =
        new("--clip") { Description = "Clip to 0 to 1 where the format holds no more, in place of refusing." };

    private readonly Option<LutDialect> _dialect =
        Options.Choice<LutDialect>("--dialect", "The variant of .cube (adobe, resolve) or .3dl (lustre, flame).");

    private readonly Option<Interpolation> _interpolation =
        Options.Choice<Interpolation>("--interpolation", "How 3D tables are read when resampled.");

    private readonly Option<LutShaper> _shaper =
        Options.Choice<LutShaper>("--shaper", "The curve before a baked 3D table; auto gives scene-linear input a log one.");

    private readonly Option<string?> _inputSpace = new("--input-space")
    {
        Description = "The standard space whose primaries the LUT takes, which a .3dlut states. [default: rec709]",
        HelpName = "NAME",
    };

    private readonly Option<string?> _curvesBefore = CurvesOption("before");
    private readonly Option<string?> _curvesAfter = CurvesOption("after");
    private readonly Option<bool> _json = Options.Json();
    private readonly LutArguments _reading;

    public ConvertCommand(Terminal terminal)
        : base(
            terminal, "convert", "Chain, resample or invert LUTs, or change their range, depth or format.",
            "colorpipe convert grade.clf look.cube --size 33 -o both.3dl")
    {
        Declare(
            _inputs, _output, _size, _bits, _invert, _inputRange, _outputRange,
            _assumeLegal, _domain, _clip, _dialect, _interpolation, _shaper, _inputSpace, _curvesBefore, _curvesAfter, _json);
        _reading = new(Command);
    }

    protected override int Run(ParseResult parsed)
    {
        var paths = parsed.GetRequiredValue(_inputs);
        var destination = parsed.GetRequiredValue(_output);
        var (before, after) = (parsed.GetValue(_curvesBefore), parsed.GetValue(_curvesAfter));
        if (before is not null && after is not null)
            throw new ColorPipeException("the curves go either before or after the 3D table; give one of the two options.");
        OutputFile.RefuseToReplace(destination, paths);
        OutputFile.RefuseToReplace(before ?? after, paths);
        var notes = new List<string>();
        var lut = ToRanges(LoadChain(paths, parsed, notes), parsed, notes);
        var place = before is null ? CurvePlace.AfterCube : CurvePlace.BeforeCube;
        var report = (before ?? after) is { } curves
            ? lut.SaveWithCurves(destination, curves, place, SaveOptions(parsed))
            : lut.Save(destination, SaveOptions(parsed));
        notes.AddRange(report.Notes);
        notes.ForEach(Terminal.Note);
        foreach (var warning in report.Warnings)
            Terminal.Warn(warning);
        if (parsed.GetValue(_json))
            Terminal.Json(Json(destination, lut, report, notes));
        else
            Print(destination, report);
        return ExitCode.Success;
    }

    private LutSaveOptions SaveOptions(ParseResult parsed) => new()
    {
        Size = parsed.GetValue(_size),
        Bits = parsed.GetValue(_bits),
        Dialect = parsed.GetValue(_dialect),
        Domain = parsed.GetValue(_domain),
        Clip = parsed.GetValue(_clip),
        Interpolation = parsed.GetValue(_interpolation),
        Shaper = parsed.GetValue(_shaper),
        InputSpace = parsed.GetValue(_inputSpace) is { } space ? ColourDevice.Standard(space) : null,
    };

    private Lut LoadChain(string[] paths, ParseResult parsed, List<string> notes)
    {
        var options = _reading.ReadOptions(parsed) with
        {
            LegalRangeInput = parsed.GetValue(_assumeLegal) is Sides.Input or Sides.Both,
            LegalRangeOutput = parsed.GetValue(_assumeLegal) is Sides.Output or Sides.Both,
        };
        var chain = paths.Select(path => Noting(Lut.Load(path, options), notes, $"{path}: "))
            .Aggregate((first, next) => Noting(first.Then(next), notes));
        return parsed.GetValue(_invert) ? Noting(Invert(chain, paths), notes) : chain;
    }

    private Lut ToRanges(Lut lut, ParseResult parsed, List<string> notes)
    {
        bool IsLegal(Option<SignalRange> option, bool marked)
        {
            var range = parsed.GetValue(option);
            if (range == SignalRange.Full && !marked)
                notes.Add($"{option.Name} full changes nothing, as that side is not marked legal; --assume-legal marks it.");
            return range == SignalRange.Keep ? marked : range == SignalRange.Legal;
        }

        var legalInput = IsLegal(_inputRange, lut.LegalRangeInput);
        var legalOutput = IsLegal(_outputRange, lut.LegalRangeOutput);
        return Noting(lut.ToRanges(legalInput, legalOutput, parsed.GetValue(_bits) ?? 10), notes);
    }

    private static Lut Noting(Lut step, List<string> notes, string prefix = "")
    {
        notes.AddRange(step.Notes.Select(note => prefix + note));
        return step;
    }

    private static Lut Invert(Lut lut, string[] paths)
    {
        try
        {
            return lut.Invert();
        }
        catch (ColorPipeException error)
        {
            throw new ColorPipeException(string.Join(", ", paths), null, error.Message, error);
        }
    }

    private static Option<string?> CurvesOption(string place) => new($"--curves-{place}")
    {
        Description = $"Write the grey scale to this 1D file, for a display that runs it {place} the 3D table.",
        HelpName = "FILE",
    };

    private static Option<(double, double)?> DomainOption() => new("--domain")
    {
        Description = "The inputs that the new table covers, as in 0,16. [default: the LUT's own]",
        HelpName = "MIN,MAX",
        CustomParser = result =>
        {
            if (result.Tokens[0].Value.Split(',') is [var low, var high]
                && double.TryParse(low, out var min) && double.TryParse(high, out var max) && min < max)
            {
                return (min, max);
            }

            result.AddError($"--domain takes two rising numbers, as in 0,16, not '{result.Tokens[0].Value}'");
            return null;
        },
    };

    private void Print(string destination, LutSaveReport report)
    {
        Terminal.Row("Wrote", $"{destination} ({report.Format})");
        foreach (var (label, text) in LutText.Rows(report.Steps))
            Terminal.Row(label, text);
        if (report.MaxError == 0)
        {
            Terminal.Row("Added error", "0 (exact)");
            return;
        }

        Terminal.Row("Added error, max", $"{InCodes(report.MaxError)} at input {LutText.Describe(report.WorstInput)}");
        Terminal.Row("Added error, RMS", InCodes(report.RmsError));

        static string InCodes(double error) => $"{error:G3} ({error * 1023:0.00} 10-bit codes)";
    }

    private static object Json(string destination, Lut lut, LutSaveReport report, List<string> notes) => new
    {
        Output = destination,
        report.Format,
        Steps = LutText.Json(report.Steps),
        lut.LegalRangeInput,
        lut.LegalRangeOutput,
        report.MaxError,
        report.RmsError,
        WorstInput = LutText.Json(report.MaxError > 0 ? report.WorstInput : null),
        Notes = notes,
        report.Warnings,
    };
}
