namespace ColorPipe.Cli;

internal static class ConvertCommand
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

    public static Command Create(Terminal terminal)
    {
        var inputs = new Argument<string[]>("LUT") { Description = "The LUTs, in order.", Arity = ArgumentArity.OneOrMore };
        var output =
            Options.Output("The file to write: .cube, .3dl, .spi1d, .spi3d, .csp, .clf, .png (Hald), .icc, .hlsl or .glsl.");
        var size = Options.Number(
            "--size", "Resample to this many nodes: up to 256 a side for a cube, more for a 1D table.", 2, 1 << 20);
        var bits = Options.Number("--bits", "Round the nodes to codes of this depth, which integer formats then use.", 8, 16);
        var invert = new Option<bool>("--invert", "--inverse") { Description = "Write the inverse of the chain." };
        var inputRange = Options.Choice<SignalRange>("--input-range", "The range that the new LUT takes.");
        var outputRange = Options.Choice<SignalRange>("--output-range", "The range that the new LUT gives.");
        var assumeLegal =
            Options.Choice<Sides>("--assume-legal", "The sides of the LUTs read that are legal range, though not marked.");
        var domain = DomainOption();
        var clip =
            new Option<bool>("--clip") { Description = "Clip to 0 to 1 where the format holds no more, in place of refusing." };
        var dialect = Options.Choice<LutDialect>("--dialect", "The variant of .cube (adobe, resolve) or .3dl (lustre, flame).");
        var interpolation = Options.Choice<Interpolation>("--interpolation", "How 3D tables are read when resampled.");
        var json = Options.Json();
        var command = Options.Command(
            "convert", "Chain, resample or invert LUTs, or change their range, depth or format.",
            "colorpipe convert grade.clf look.cube --size 33 -o both.3dl");
        command.Add(inputs);
        Option[] options =
            [output, size, bits, invert, inputRange, outputRange, assumeLegal, domain, clip, dialect, interpolation, json];
        Array.ForEach(options, command.Add);
        var reading = new LutArguments(command);
        command.SetAction(parsed =>
        {
            var (paths, destination) = (parsed.GetRequiredValue(inputs), parsed.GetRequiredValue(output));
            OutputFile.RefuseToReplace(destination, paths);
            var readOptions = reading.ReadOptions(parsed) with
            {
                LegalRangeInput = parsed.GetValue(assumeLegal) is Sides.Input or Sides.Both,
                LegalRangeOutput = parsed.GetValue(assumeLegal) is Sides.Output or Sides.Both,
            };
            var notes = new List<string>();
            var lut = paths.Select(path => Noting(Lut.Load(path, readOptions), $"{path}: "))
                .Aggregate((a, b) => Noting(a.Then(b), ""));
            if (parsed.GetValue(invert))
                lut = Noting(Invert(lut, paths), "");
            var legalInput = IsLegal(inputRange, lut.LegalRangeInput);
            var legalOutput = IsLegal(outputRange, lut.LegalRangeOutput);
            lut = Noting(lut.ToRanges(legalInput, legalOutput, parsed.GetValue(bits) ?? 10), "");
            var report = lut.Save(destination, new()
            {
                Size = parsed.GetValue(size),
                Bits = parsed.GetValue(bits),
                Dialect = parsed.GetValue(dialect),
                Domain = parsed.GetValue(domain),
                Clip = parsed.GetValue(clip),
                Interpolation = parsed.GetValue(interpolation),
            });
            notes.AddRange(report.Notes);
            notes.ForEach(terminal.Note);
            if (parsed.GetValue(json))
                terminal.Json(Json(destination, lut, report, notes));
            else
                Print(destination, report, terminal);
            return ExitCode.Success;

            Lut Noting(Lut step, string prefix)
            {
                notes.AddRange(step.Notes.Select(note => prefix + note));
                return step;
            }

            bool IsLegal(Option<SignalRange> option, bool marked)
            {
                var range = parsed.GetValue(option);
                if (range == SignalRange.Full && !marked)
                    notes.Add($"{option.Name} full changes nothing, as that side is not marked legal; --assume-legal marks it.");
                return range == SignalRange.Keep ? marked : range == SignalRange.Legal;
            }
        });
        return command;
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

    private static void Print(string destination, LutSaveReport report, Terminal terminal)
    {
        terminal.Row("Wrote", $"{destination} ({report.Format})");
        foreach (var (label, text) in LutText.Rows(report.Steps))
            terminal.Row(label, text);
        if (report.MaxError == 0)
        {
            terminal.Row("Added error", "0 (exact)");
            return;
        }

        terminal.Row("Added error, max", $"{InCodes(report.MaxError)} at input {LutText.Describe(report.WorstInput)}");
        terminal.Row("Added error, RMS", InCodes(report.RmsError));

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
    };
}
