using static System.FormattableString;

namespace ColorPipe;

/// <summary>
/// The sheets that HCFR exports, in cd/m². Their R, G and B are worked back from XYZ, so the drive must come from the layout.
/// The grey scale and the primaries have a patch a column, under "Measure"; each further export adds its rows below.
/// </summary>
internal static class HcfrSheets
{
    // HCFR writes -1 or -99999.99 for a patch that was not measured.
    private const double NotMeasured = -1;

    // In IRE: the black of a signal with set-up.
    private const double SetUp = 7.5;

    // As a share of luminance. A mix of RGB that was worked back misses by rounding; one of real drive, by its gamma.
    private const double LinearSlack = 0.03;

    private static readonly string[] CheckerHeader = ["Color", "X", "Y", "Z", "R", "G", "B", "deltaE"];

    private static readonly Dictionary<string, Rgb> Corners = new()
    {
        ["Red"] = new(1, 0, 0),
        ["Green"] = new(0, 1, 0),
        ["Blue"] = new(0, 0, 1),
        ["Yellow"] = new(1, 1, 0),
        ["Cyan"] = new(0, 1, 1),
        ["Magenta"] = new(1, 0, 1),
    };

    /// <summary>True for the sheets that hold a patch a column.</summary>
    public static bool IsHeader(string[] cells) => cells is ["Measure", "0", "1", ..] or ["Measure", "Red", "Green", "Blue", ..];

    /// <summary>The cause and remedy for the sheets that hold no patches; null for any other header.</summary>
    public static string? Refusal(string[] cells) => cells switch
    {
        ["Num", "Name", "Export Date", ..] => "this is HCFR's general sheet, which holds no readings; give its GrayScaleSheet.",
        ["Wavelength {nm}", "Red", ..] => "this is HCFR's spectral sheet, which ColorPipe does not read; give its PrimariesSheet.",
        _ => null,
    };

    /// <summary>Refuses a colour checker sheet, unless the user has put the drive in its R, G and B.</summary>
    public static void RefuseComputedDrive(Table table)
    {
        if (!table.Header.Cells.Take(CheckerHeader.Length).SequenceEqual(CheckerHeader, StringComparer.OrdinalIgnoreCase))
            return;
        var patches = table.Rows.Where(row => DecimalMarks.TryParse(row[2], out var luminance) && luminance > 0)
            .Select(row => (Rgb: new Vector3D(Cell(row, 4), Cell(row, 5), Cell(row, 6)), Y: Cell(row, 2))).ToList();
        if (patches.Count == 0 || IsLinear(patches))
        {
            throw table.Fault(table.Header, "this is HCFR's colour checker sheet, whose R, G and B are computed from XYZ and are "
                + "not the drive; put the RGB that was sent in those columns, or give the GrayScaleSheet.");
        }

        static double Cell(TableRow row, int column) => DecimalMarks.TryParse(row[column].AsSpan().TrimEnd("% "), out var value) ? value : 0;
    }

    public static RawReadings Read(Table table, MeasurementReadOptions options)
    {
        var isGrey = table.Header[1] == "0";
        var raw = new RawReadings(table.Source, isGrey ? "HCFR grey scale sheet" : "HCFR primaries sheet", options)
        {
            RgbScale = 100,
            IsLegalRange = false,
            Unit = LuminanceUnit.Nits,
            Medium = MeasuredMedium.Emissive,
        };
        var run = LastRun(table, isGrey ? 1 : 0, raw);
        var (x, y, z) = (run[^3], run[^2], run[^1]);
        var unread = new List<int>();
        var columns = run.Max(row => Array.FindLastIndex(row.Cells, cell => cell.Length > 0));
        for (var column = 1; column <= columns; column++)
        {
            var reading = new Xyz(table.Number(x, column), table.Number(y, column), table.Number(z, column));
            var drive = isGrey ? Grey(table, run[0], column) : Corner(table, column);
            if (((Vector3D)reading).Max <= NotMeasured)
                unread.Add(column);
            else
                raw.Patches.Add(new(drive, reading) { Line = column, Name = isGrey ? null : table.Header[column] });
        }

        if (unread.Count > 0)
            raw.Notes.Add(RawReadings.LeftOut(unread, "not measured", "patch", "patches"));
        raw.Notes.Add((isGrey
            ? $"Took the drive from the row {Table.Quote(run[0][0])}"
            : "Took each colour as sent at full drive, which holds unless HCFR was set to 75 % patterns or to HDR")
            + "; the sheet's R, G and B are computed from XYZ.");
        return raw;
    }

    /// <summary>The rows X, Y and Z of the latest export, after those of its levels.</summary>
    private static TableRow[] LastRun(Table table, int levelRows, RawReadings raw)
    {
        var starts = table.Rows.Index().Where(row => row.Item[0] == "X").Select(row => row.Index - levelRows).ToList();
        TableRow[] run = starts is [.., >= 0 and var last] ? [.. table.Rows.Skip(last).Take(levelRows + 3)] : [];
        if (run.Length != levelRows + 3 || run[^2][0] != "Y" || run[^1][0] != "Z" || (levelRows > 0 && run[0][0] == "DeltaE"))
            throw table.Fault(table.Header, "this HCFR sheet lacks its row of levels or its rows X, Y and Z; export it again.");
        if (starts.Count > 1)
            raw.Notes.Add(Invariant($"Read the last of the sheet's {starts.Count} runs, from line {run[0].Line}."));
        return run;
    }

    private static Rgb Grey(Table table, TableRow levels, int column)
    {
        var black = levels[0] == "IRE" && table.Number(levels, 1) == SetUp ? SetUp : 0;
        return Rgb.Grey(100 * (table.Number(levels, column, '%') - black) / (100 - black));
    }

    private static Rgb Corner(Table table, int column) => Corners.TryGetValue(table.Header[column], out var corner)
        ? ((Vector3D)corner * 100).AsRgb()
        : throw table.Fault(table.Header, $"{Table.Quote(table.Header[column])} is no primary or secondary; delete the column.");

    /// <summary>True where luminance is a fixed mix of R, G and B.</summary>
    private static bool IsLinear(List<(Vector3D Rgb, double Y)> patches)
    {
        // Keeps the least squares solvable for greys alone.
        const double Ridge = 1e-7;
        var moments = Matrix3.Identity * (Ridge * patches.Sum(patch => patch.Rgb.LengthSquared));
        var sums = default(Vector3D);
        foreach (var (rgb, luminance) in patches)
        {
            moments += Matrix3.Outer(rgb, rgb);
            sums += rgb * luminance;
        }

        var mix = moments.Inverse() * sums;
        var missed = patches.Sum(patch => Math.Pow(mix.Dot(patch.Rgb) - patch.Y, 2));
        return missed < LinearSlack * LinearSlack * patches.Sum(patch => patch.Y * patch.Y);
    }
}
