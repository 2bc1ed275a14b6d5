// .csp, of cineSpace.
//
//   CSPLUTV100
//   3D  or  1D
//   BEGIN METADATA        optional, with free text up to END METADATA
//   m                     a pre-LUT for each of red, green and blue: its number of points,
//   x x ...               their rising inputs, spaced at will,
//   y y ...               and the place in the table, from 0 to 1, that each stands for
//   n n n  or  n
//   r g b                 n³ rows with red running fastest, or n
namespace ColorPipe;

internal sealed class CspFormat() : LutFormat(".csp", ".csp")
{
    /// <summary>The even nodes on which a curved pre-LUT is held; OpenColorIO uses as many.</summary>
    private const int ShaperSize = 65536;

    /// <summary>With this many points, the spline through a shaper stays on its straight lines.</summary>
    private const int WrittenPoints = 8192;

    public override bool Recognises(LutSource start) => start.Peek() is var lines && lines.Next() && lines.StartsWith("CSPLUT");

    public override Lut Read(LutSource source)
    {
        var lines = source.Lines();
        if (!lines.Next() || lines.Keyword() != "CSPLUTV100")
            throw lines.Fault("ColorPipe reads version 1.00 of .csp, which starts with CSPLUTV100; export the LUT again.");
        lines.Expect("its kind");
        var kind = lines.Keyword();
        if (kind is not ("1D" or "3D"))
            throw lines.Fault($"the kind is {Table.Quote(kind)}, not 1D or 3D; correct it or export the LUT again.");
        lines.Expect("its pre-LUT");
        if (lines.StartsWith("BEGIN METADATA"))
        {
            for (lines.Expect("END METADATA"); !lines.StartsWith("END METADATA"); lines.Expect("END METADATA"))
                source.Labels.Add(lines.Rest());
            lines.Expect("its pre-LUT");
        }

        PreLut[] channels = [PreLut.Read(lines), PreLut.Read(lines), PreLut.Read(lines)];
        var size = kind == "3D" ? lines.CubeSize() : lines.Integer("the size", 2, Table1D.MaxSize);
        lines.EndLine();
        lines.Expect("its rows");
        var values = lines.Rows(kind == "3D" ? size * size * size : size, 3);
        lines.EndFile();
        var (shaper, domain) = Understand(channels);
        if (shaper is not null && !Entries.AreFinite(shaper.Values))
            throw source.Fault(null, "the pre-LUT is too steep to hold; export the LUT again.");
        LutOperation table = kind == "3D" ? new Table3D(size, values, domain) : new Table1D(values, domain);
        return shaper is null ? source.ToLut(Name, table) : source.ToLut(Name, shaper, table);
    }

    public override IReadOnlyList<LutOperation> Write(Baker baker, Stream stream)
    {
        var form = baker.Shaped(baker.Reach, sharedDomains: false).WithUnitCube();
        var shaper = form.Cube is null ? null : form.Shaper;
        var (min, max) = form.Steps[0].Reach!.Value;
        var channels = Enumerable.Range(0, 3)
            .Select(c => shaper is null ? new([min[c], max[c]], [0, 1]) : PreLut.Of(shaper, c)).ToArray();
        using var writer = new LineWriter(stream);
        writer.Line($"CSPLUTV100\n{(form.Cube is null ? "1D" : "3D")}\n\nBEGIN METADATA");
        foreach (var line in LutLabels.Lines(baker.Lut))
            writer.Line(line.TrimStart().StartsWith("END METADATA", StringComparison.OrdinalIgnoreCase) ? $"'{line}'" : line);
        writer.Line("END METADATA\n");
        foreach (var (inputs, places) in channels)
            writer.Line($"{inputs.Length}\n{LineWriter.Join(inputs)}\n{LineWriter.Join(places)}");
        writer.Line(form.Cube is { Size: var size } ? $"\n{size} {size} {size}" : $"\n{form.Shaper!.Size}");
        writer.Rows(form.Cube is null ? form.Shaper!.Values : form.Cube.Values);
        return shaper is not null && Understand(channels).Shaper is { } spline ? [spline, form.Cube!] : form.Steps;
    }

    /// <summary>Three pre-LUTs as the table's domain where they are no more than that, else as a shaper.</summary>
    private static (Table1D? Shaper, Domain Domain) Understand(PreLut[] channels)
    {
        if (channels.All(channel => channel.Inputs.SequenceEqual(channel.Places)))
            return (null, Domain.Unit);
        var (r, g, b) = (channels[0], channels[1], channels[2]);
        var domain = new Domain(new(r.Inputs[0], g.Inputs[0], b.Inputs[0]), new(r.Inputs[^1], g.Inputs[^1], b.Inputs[^1]));
        if (channels.All(channel => channel.Places is [0, 1]))
            return (null, domain);
        var size = channels.All(channel => channel.Places.Length == 2) ? 2 : ShaperSize;
        var values = Entries.Sample(size, node =>
            domain.At(Rgb.Grey(node / (size - 1.0))) is var input ? new(r.At(input.R), g.At(input.G), b.At(input.B)) : default);
        return (new(values, domain), Domain.Unit);
    }

    private sealed record PreLut(double[] Inputs, double[] Places)
    {
        public static PreLut Read(LineReader lines)
        {
            var count = lines.Integer("the number of pre-LUT points", 0, Table1D.MaxSize);
            lines.EndLine();
            lines.Expect("its table");
            if (count < 2)
                return new([0, 1], [0, 1]);
            if (!lines.HasRoomFor(2 * count))
                throw lines.Fault($"the file ends before the {count} points of its pre-LUT; copy or export it again.");
            var (inputs, places) = (new double[count], new double[count]);
            lines.Numbers(inputs, "its pre-LUT does");
            var rises = inputs.Zip(inputs.Skip(1)).All(pair => pair.Second > pair.First);
            if (!rises || !Domain.Between(inputs[0], inputs[^1]).IsValid)
                throw lines.Fault("the pre-LUT's inputs do not rise; correct them or export the LUT again.");
            lines.Expect("its pre-LUT does");
            lines.Numbers(places, "its pre-LUT does");
            lines.Expect("its table");
            return new(inputs, places);
        }

        public static PreLut Of(Table1D shaper, int channel)
        {
            var gaps = shaper.Size == 2 ? 1 : (shaper.Size - 1) * Math.Max(WrittenPoints / (shaper.Size - 1), 1);
            var inputs = Enumerable.Range(0, gaps + 1).Select(point => shaper.Domain.At(Rgb.Grey(point / (double)gaps))).ToList();
            return new(
                [.. inputs.Select(input => input[channel])], [.. inputs.Select(input => shaper.Apply(input, default)[channel])]);
        }

        /// <summary>cineSpace's spline: cubic Hermite with central slopes, and a parabola in each end span.</summary>
        public double At(double input)
        {
            var found = Array.BinarySearch(Inputs, input);
            var i = Math.Clamp(found >= 0 ? found : ~found - 1, 0, Inputs.Length - 2);
            var (width, rise) = (Inputs[i + 1] - Inputs[i], Places[i + 1] - Places[i]);
            double? start = i > 0 ? width * Slope(i) : null;
            double? end = i + 2 < Inputs.Length ? width * Slope(i + 1) : null;
            var first = start ?? 2 * rise - (end ?? rise);
            var last = end ?? 2 * rise - first;
            var t = (input - Inputs[i]) / width;
            return Places[i] + t * (first + t * (3 * rise - 2 * first - last + t * (first + last - 2 * rise)));
        }

        private double Slope(int point) => (Places[point + 1] - Places[point - 1]) / (Inputs[point + 1] - Inputs[point - 1]);
    }
}
