namespace ColorPipe.Cli;

internal sealed class EvalCommand : ToolCommand
{
    private readonly Argument<string> _name =
        new("DEVICE|LUT") { Description = "A model, a measurement file, a stock, a standard space or a LUT." };

    private readonly Option<bool> _inverse =
        new("--inverse") { Description = "Go the other way: XYZ to RGB, or back through the LUT." };

    private readonly Option<Interpolation> _interpolation =
        Options.Choice<Interpolation>("--interpolation", "How a 3D table is read between its nodes.");

    private readonly DeviceArguments _devices;
    private readonly LutArguments _luts;

    public EvalCommand(Terminal terminal)
        : base(
            terminal, "eval",
            "Turn triples on standard input, one a line, into triples: RGB (0 to 1) to XYZ (cd/m²), or RGB through a LUT.",
            "echo 0.5 0.5 0.5 | colorpipe eval projector.json")
    {
        Declare(_name, _inverse, _interpolation);
        _devices = new(Command, null);
        _luts = new(Command);
    }

    protected override int Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(_name);
        var isInverse = parsed.GetValue(_inverse);
        if (IsLut(path))
            Through(LoadLut(path, isInverse, parsed), parsed.GetValue(_interpolation));
        else if (isInverse)
            Backward(_devices.Load(path, parsed, Terminal));
        else
            Forward(_devices.Load(path, parsed, Terminal));
        return ExitCode.Success;
    }

    private Lut LoadLut(string path, bool isInverse, ParseResult parsed)
    {
        var lut = _luts.Load(path, parsed, Terminal);
        if (!isInverse)
            return lut;
        var inverse = lut.Invert();
        foreach (var note in inverse.Notes)
            Terminal.Note($"{path}: {note}");
        return inverse;
    }

    private void Through(Lut lut, Interpolation interpolation) => Each(null, (r, g, b) =>
    {
        var result = lut.Apply(new(r, g, b), interpolation);
        return (result.R, result.G, result.B, false);
    });

    private static bool IsLut(string name) =>
        !DeviceArguments.IsStandard(name) && File.Exists(name) && !PrintStock.IsStockFile(name)
            && !MeasurementSet.IsMeasurementFile(name) && Lut.IsLutFile(name);

    private void Forward(ColourDevice device) => Each("were held within 0 to 1", (r, g, b) =>
    {
        var drive = new Rgb(r, g, b);
        var (x, y, z) = device.Forward(drive);
        return (x, y, z, drive != drive.Clamp());
    });

    private void Backward(ColourDevice device) =>
        Each("are outside the gamut, and were given the drive of the nearest colour", (x, y, z) =>
        {
            var colour = new Xyz(x, y, z);
            var drive = device.Inverse(colour);
            var error = DeltaE.Ciede2000(Lab.FromXyz(colour, device.White), Lab.FromXyz(device.Forward(drive), device.White));
            return (drive.R, drive.G, drive.B, error > ColourDevice.GamutTolerance);
        });

    /// <summary>Answers each line as it comes, so that another program can hold a conversation through the pipes.</summary>
    private void Each(
        string? caveat, Func<double, double, double, (double, double, double, bool Altered)> transform)
    {
        using var reader = new StreamReader(Terminal.RawIn);
        var number = 0;
        var count = 0;
        var altered = 0;
        while (reader.ReadLine() is { } line)
        {
            Terminal.Cancellation.ThrowIfCancellationRequested();
            number++;
            if (line.AsSpan().Trim() is [] or ['#', ..])
                continue;
            var values = Triple(line)
                ?? throw new ColorPipeException("standard input", number, "this is not three numbers; give one triple a line.");
            var (first, second, third, isAltered) = transform(values[0], values[1], values[2]);
            Terminal.Out.WriteLine($"{Digits(first)} {Digits(second)} {Digits(third)}");
            count++;
            if (isAltered)
                altered++;
        }

        if (altered > 0)
            Terminal.Warn($"{altered} of {count} triples {caveat}.");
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
