using static System.FormattableString;

namespace ColorPipe;

/// <summary>
/// HCFR's colour checker sheet, which has a patch a row. What HCFR sends for a named colour depends on settings that the sheet
/// does not give. Only its set of ramps, "Black", "White 10" and so on to "Yellow 100", is always sent as it is named.
/// </summary>
internal static class HcfrCheckerSheet
{
    // As a share of luminance. A mix of RGB that was worked back misses by rounding; one of real drive, by its gamma.
    private const double LinearSlack = 0.03;

    private static readonly string[] Header = ["Color", "X", "Y", "Z", "R", "G", "B", "deltaE"];
    private static readonly string[] RampColours = ["White", "Red", "Green", "Blue", "Cyan", "Magenta", "Yellow"];

    /// <summary>False where the user has put the drive in its R, G and B, which makes it a table like any other.</summary>
    public static bool Recognises(Table table) =>
        table.Header.Cells.Take(Header.Length).SequenceEqual(Header, StringComparer.OrdinalIgnoreCase) && IsLinear(table);

    public static RawReadings Read(Table table, MeasurementReadOptions options)
    {
        List<ChartPatch> ramps =
        [
            new(default, "Black"),
            .. RampColours.SelectMany(colour => Enumerable.Range(1, 10).Select(step =>
                new ChartPatch((HcfrSheets.Corners[colour] * (10 * step)).AsRgb(), Invariant($"{colour} {10 * step}")))),
        ];
        var rows = table.Rows.TakeLast(ramps.Count).ToList();
        if (!rows.Select(row => row[0]).SequenceEqual(ramps.Select(patch => patch.Name)))
        {
            throw table.Fault(table.Header, "this is HCFR's colour checker sheet, whose R, G and B are computed from XYZ and "
                + "are not the drive; put the RGB that was sent in those columns, or give the GrayScaleSheet.");
        }

        var raw = HcfrSheets.Start(table, "colour checker", "Took the drive from the patches' names", options);
        foreach (var (row, patch) in rows.Zip(ramps))
        {
            var reading = new Xyz(table.Number(row, 1), table.Number(row, 2), table.Number(row, 3));
            raw.Patches.Add(new(patch.Rgb, reading) { Line = row.Line, Name = patch.Name });
        }

        raw.NoteLeftOut([.. table.Rows.SkipLast(ramps.Count).Select(row => row.Line)], "an earlier export");
        raw.NoteUnread(HcfrSheets.RemoveUnmeasured(raw), "not measured");
        return raw;
    }

    /// <summary>True where luminance is a fixed mix of R, G and B.</summary>
    private static bool IsLinear(Table table)
    {
        // Keeps the least squares solvable for greys alone.
        const double Ridge = 1e-7;
        var patches = table.Rows.Where(row => Cell(row, 2) > 0)
            .Select(row => (Rgb: new Vector3D(Cell(row, 4), Cell(row, 5), Cell(row, 6)), Y: Cell(row, 2))).ToList();
        var moments = Matrix3.Identity * (Ridge * patches.Sum(patch => patch.Rgb.LengthSquared));
        var sums = default(Vector3D);
        foreach (var (rgb, luminance) in patches)
        {
            moments += Matrix3.Outer(rgb, rgb);
            sums += rgb * luminance;
        }

        var mix = moments.Inverse() * sums;
        var missed = patches.Sum(patch => Math.Pow(mix.Dot(patch.Rgb) - patch.Y, 2));
        return missed <= LinearSlack * LinearSlack * patches.Sum(patch => patch.Y * patch.Y);
    }

    private static double Cell(TableRow row, int column) =>
        DecimalMarks.TryParse(row[column].AsSpan().TrimEnd("% "), out var value) ? value : 0;
}
