using static System.FormattableString;

namespace ColorPipe;

/// <summary>
/// A stock's curves as points, from a table whose columns are <c>table</c>, <c>index</c>, <c>x</c> and <c>y</c>. The table
/// <c>sensitometric_curve</c> has Status A density over log exposure, and <c>spectral_density</c> a dye's density over nm.
/// </summary>
/// <param name="Curves">Red, green and blue, each in order of exposure.</param>
/// <param name="Dyes">Cyan, magenta and yellow, each in order of wavelength.</param>
internal sealed record StockCurves((double X, double Y)[][] Curves, (double X, double Y)[][] Dyes)
{
    private const string CurveTable = "sensitometric_curve", DyeTable = "spectral_density";
    private const int FewestPoints = 8, MostPoints = 5000, MostNamed = 5;

    // Any print passes these: its density runs from below the first to above the second, over at most this log exposure.
    private const double ClearDensity = 0.6, DarkDensity = 1.8, LongestScale = 10;

    // A densitometer's range, with room for its noise about zero.
    private const double LeastDensity = -0.1, MostDensity = 8;

    // In nm: what a dye's spectrum must cover, unless it has fallen to this share of its peak.
    private const double BlueEnd = 410, RedEnd = 690, DiedAway = 0.1;

    private static readonly string[] Columns = ["table", "index", "x", "y"];
    private static readonly string[] Layers = ["red", "green", "blue"], DyeNames = ["cyan", "magenta", "yellow"];

    // In nm: where each dye of any print has its peak.
    private static readonly (double From, double To)[] Peaks = [(590, 720), (500, 590), (400, 500)];

    /// <summary>The rows that belong to neither table, in words; null where there are none.</summary>
    public string? PassedOver { get; private init; }

    public static bool Recognises(string path)
    {
        // Room for a header under some lines of titles.
        const int StartBytes = 4096;
        using var stream = InputFile.Open(path);
        var start = new byte[stream.CanSeek ? StartBytes : 0];
        var count = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return TextDecoder.Decode(start.AsSpan(0, count)).Split('\n', '\r')
            .Any(line => IsHeader(line.Split([',', ';', '\t', '|', ' ', '\u00A0', '"'])));
    }

    public static StockCurves Read(string path)
    {
        var table = TableFile.Find(path, IsHeader) ?? throw new ColorPipeException(
            path, null, "this is no table of a stock's curves; head its columns table, index, x and y.");
        var columns = Array.ConvertAll(Columns, name => Array.FindIndex(table.Header.Cells, cell => Is(cell, name)));
        var points = table.Rows.Where(row => KindOf(row[columns[0]]) is not null).ToLookup(
            row => (KindOf(row[columns[0]]), LayerOf(table, row, columns[1])),
            row => (X: table.Number(row, columns[2]), Y: DensityOf(table, row, columns[3])));
        (double X, double Y)[] Points(string kind, int layer, string[] names)
        {
            var repeats = points[(kind, layer)].GroupBy(point => point.X, point => point.Y);
            (double X, double Y)[] distinct = [.. repeats.Select(ys => (ys.Key, ys.Average())).Order()];
            var fault = distinct.Length is < FewestPoints or > MostPoints
                ? Invariant($"has {distinct.Length} points; give it from {FewestPoints} to {MostPoints}")
                : kind == CurveTable ? CurveFault(distinct) : DyeFault(distinct, layer);
            return fault is null
                ? distinct
                : throw new ColorPipeException(path, null, Invariant($"the {names[layer]} {kind} (index {layer}) {fault}."));
        }

        int[] layers = [0, 1, 2];
        string[] others = [.. table.Rows.Select(row => row[columns[0]]).Where(name => KindOf(name) is null)];
        var otherNames = string.Join(", ", others.Distinct().Take(MostNamed).Select(Table.Quote));
        return new(
            Array.ConvertAll(layers, layer => Points(CurveTable, layer, Layers)),
            Array.ConvertAll(layers, layer => Points(DyeTable, layer, DyeNames)))
        {
            PassedOver = others is [] ? null : Invariant($"Passed over {others.Length} rows of other tables: {otherNames}."),
        };
    }

    public Datasheet Fit() =>
        new(Array.ConvertAll(Curves, DatasheetFit.Characteristic), Array.ConvertAll(Dyes, DatasheetFit.Spectrum));

    /// <summary>How far a datasheet's figures lie from these points, in density.</summary>
    public (ErrorSummary Curves, ErrorSummary Dyes) Misfit(Datasheet sheet)
    {
        static ErrorSummary Of((double X, double Y)[][] drawn, DatasheetCurve[] fitted) => ErrorSummary.Of(
            drawn.SelectMany((points, layer) => points.Select(point => Math.Abs(fitted[layer].At(point.X) - point.Y))));
        return (Of(Curves, sheet.Curves), Of(Dyes, sheet.Dyes));
    }

    private static bool Is(string cell, string name) => cell.Trim().Equals(name, StringComparison.OrdinalIgnoreCase);

    private static bool IsHeader(string[] cells) => Columns.All(name => cells.Any(cell => Is(cell, name)));

    /// <summary>Null for a table that a print does not need. The second spelling is that of spectral_film_lut.</summary>
    private static string? KindOf(string cell) => cell.Replace(' ', '_').ToLowerInvariant() switch
    {
        CurveTable or "sensiometric_curve" or "characteristic_curve" => CurveTable,
        DyeTable => DyeTable,
        _ => null,
    };

    private static int LayerOf(Table table, TableRow row, int column)
    {
        var layer = Array.FindIndex([.. Layers, .. DyeNames], name => Is(row[column], name));
        if (layer >= 0)
            return layer % 3;
        return DecimalMarks.TryParse(row[column], out var index) && index is 0 or 1 or 2
            ? (int)index
            : throw table.Fault(row, $"{Table.Quote(row[column])} is no layer; use 0, 1 and 2 for red, green and blue.");
    }

    private static double DensityOf(Table table, TableRow row, int column) =>
        table.Number(row, column) is >= LeastDensity and <= MostDensity and var density
            ? density
            : throw table.Fault(row, $"{Table.Quote(row[column])} is no density of a print; give y as density, from 0 to 8.");

    private static string? CurveFault((double X, double Y)[] points)
    {
        if (points[^1].X - points[0].X > LongestScale)
            return "spans more exposure than any print; give x as log₁₀ of exposure";
        return points[0].Y < ClearDensity && points[^1].Y > DarkDensity
            ? null
            : Invariant($"runs from a density of {points[0].Y:F2} to {points[^1].Y:F2}; give a print's whole rising curve");
    }

    private static string? DyeFault((double X, double Y)[] points, int layer)
    {
        // A spectrum is drawn at about the amount that makes a grey of density 1.
        const double LeastPeak = 0.1;
        var (peak, density) = points.MaxBy(point => point.X >= Peaks[2].From ? point.Y : double.MinValue);
        var isCutShort = (points[0].X > BlueEnd && points[0].Y > DiedAway * density)
            || (points[^1].X < RedEnd && points[^1].Y > DiedAway * density);
        if (isCutShort || points[^1].X < Peaks[2].From)
            return Invariant($"runs from {points[0].X:G4} to {points[^1].X:G4}; give it from 400 to 700 nm");
        return peak >= Peaks[layer].From && peak <= Peaks[layer].To && density >= LeastPeak
            ? null
            : Invariant($"is densest at {peak:G4} nm, with {density:F2}; give cyan, magenta and yellow as 0, 1 and 2");
    }
}
