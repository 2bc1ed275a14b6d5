namespace ColorPipe.Cli;

internal static class EvalCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = Options.Command(
            "eval",
            "Turn triples on standard input, one a line, into triples: RGB (0 to 1) to XYZ (cd/m²), or RGB through a LUT.",
            "echo 0.5 0.5 0.5 | colorpipe eval projector.json");
        var name = new Argument<string>("DEVICE|LUT") { Description = "A model, a measurement file, a standard space or a LUT." };
        var inverse = new Option<bool>("--inverse") { Description = "Go the other way: XYZ to RGB, or back through the LUT." };
        var interpolation = Options.Choice<Interpolation>("--interpolation", "How a 3D table is read between its nodes.");
        command.Add(name);
        command.Add(inverse);
        command.Add(interpolation);
        var (devices, luts) = (new DeviceArguments(command, null), new LutArguments(command));
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(name);
            if (IsLut(path))
            {
                var lut = luts.Load(path, parsed, terminal);
                if (parsed.GetValue(inverse))
                {
                    lut = lut.Invert();
                    foreach (var note in lut.Notes)
                        terminal.Note($"{path}: {note}");
                }

                var mode = parsed.GetValue(interpolation);
                Each(terminal, null, (r, g, b) =>
                {
                    var result = lut.Apply(new(r, g, b), mode);
                    return (result.R, result.G, result.B, false);
                });
            }
            else if (parsed.GetValue(inverse))
            {
                Backward(devices.Load(path, parsed, terminal), terminal);
            }
            else
            {
                Forward(devices.Load(path, parsed, terminal), terminal);
            }

            return ExitCode.Success;
        });
        return command;
    }

    private static bool IsLut(string name) =>
        !DeviceArguments.IsStandard(name) && File.Exists(name) && !MeasurementSet.IsMeasurementFile(name) && Lut.IsLutFile(name);

    private static void Forward(ColourDevice device, Terminal terminal) => Each(terminal, "were held within 0 to 1", (r, g, b) =>
    {
        var drive = new Rgb(r, g, b);
        var (x, y, z) = device.Forward(drive);
        return (x, y, z, drive != drive.Clamp());
    });

    private static void Backward(ColourDevice device, Terminal terminal) =>
        Each(terminal, "are outside the gamut, and were given the drive of the nearest colour", (x, y, z) =>
        {
            var colour = new Xyz(x, y, z);
            var drive = device.Inverse(colour);
            var error = DeltaE.Ciede2000(Lab.FromXyz(colour, device.White), Lab.FromXyz(device.Forward(drive), device.White));
            return (drive.R, drive.G, drive.B, error > 0.1);
        });

    /// <summary>Answers each line as it comes, so that another program can hold a conversation through the pipes.</summary>
    private static void Each(
        Terminal terminal, string? caveat, Func<double, double, double, (double, double, double, bool Altered)> transform)
    {
        using var reader = new StreamReader(terminal.RawIn);
        var (number, count, altered) = (0, 0, 0);
        while (reader.ReadLine() is { } line)
        {
            terminal.Cancellation.ThrowIfCancellationRequested();
            number++;
            if (line.AsSpan().Trim() is [] or ['#', ..])
                continue;
            var values = Triple(line)
                ?? throw new ColorPipeException("standard input", number, "this is not three numbers; give one triple a line.");
            var (first, second, third, isAltered) = transform(values[0], values[1], values[2]);
            terminal.Out.WriteLine($"{Digits(first)} {Digits(second)} {Digits(third)}");
            (count, altered) = (count + 1, altered + (isAltered ? 1 : 0));
        }

        if (altered > 0)
            terminal.Warn($"{altered} of {count} triples {caveat}.");
    }

    /// <summary>Ten decimals, and more for a value so small that those would hold fewer than eight digits.</summary>
    private static string Digits(double value) =>
        (value + 0.0).ToString(value == 0 || Math.Abs(value) >= 0.01 ? "F10" : "0.000000000e-0");

    /// <summary>
    /// Three numbers between spaces, tabs or semicolons, where a comma is a decimal one; or else between commas.
    /// </summary>
    private static double[]? Triple(string line)
    {
        var cells = line.Split([' ', '\t', ';'], StringSplitOptions.RemoveEmptyEntries);
        cells = cells.Length == 3 && !cells.Any(cell => cell.StartsWith(',') || cell.EndsWith(','))
            ? Array.ConvertAll(cells, cell => cell.Replace(',', '.'))
            : line.Split(',');
        static double Number(string cell) => double.TryParse(cell, NumberStyles.Float, null, out var value) ? value : double.NaN;
        var values = Array.ConvertAll(cells, Number);
        return values.Length == 3 && values.All(value => Math.Abs(value) < 1e30) ? values : null;
    }
}
