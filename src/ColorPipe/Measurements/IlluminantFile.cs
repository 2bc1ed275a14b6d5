namespace ColorPipe;

/// <summary>Reads the spectrum of a lamp.</summary>
public static class IlluminantFile
{
    private const int MaxBytes = 16 << 20;

    // In nm: where a list of bands may start, at either end. A spectrometer sees further than the eye.
    private const double FirstBand = 150, LastBand = 1200;

    // A spectrometer's zero offset takes a dark band a little below 0, but never by this share of the peak.
    private const double MostNegativeShare = 0.05;

    /// <summary>
    /// Reads two columns of wavelength in nm and power, or one row of powers under its wavelengths, as in ArgyllCMS's .sp.
    /// </summary>
    /// <exception cref="ColorPipeException">The file is missing, or is not one spectrum from 400 to 700 nm.</exception>
    public static Illuminant Load(string path)
    {
        var text = TableFile.Decode(path, InputFile.ReadAll(path, MaxBytes));
        var bands = CgatsFile.Recognises(text) ? FromCgats(CgatsBands.Named(CgatsFile.Parse(path, text)[0]))
            : TextTable.Find(path, text, HasBands) is { } row ? FromRow(row, null)
            : TextTable.Find(path, text, IsBand) is { } columns ? FromColumns(columns)
            : throw new ColorPipeException(path, null, "this is not a lamp's spectrum; give two columns, of nm and of power.");
        bands.Sort();
        double[] wavelengths = [.. bands.Select(band => band.Wavelength)];
        if (!Illuminant.CoversVisible(wavelengths))
        {
            throw new ColorPipeException(
                path, null, "the lamp's spectrum must give each band once, from 400 to 700 nm in steps of 20 nm or less.");
        }

        var peak = bands.Max(band => band.Power);
        try
        {
            var powers = bands.Select(band => band.Power < -MostNegativeShare * peak ? band.Power : Math.Max(band.Power, 0));
            return new(Path.GetFileName(path), wavelengths, powers);
        }
        catch (ArgumentException error)
        {
            throw new ColorPipeException(path, null, "the lamp's power is 0 or far below it; measure the lamp again.", error);
        }
    }

    private static bool HasBands(string[] cells) =>
        cells.Length >= ReadingColumns.FewestBands && new ReadingColumns(cells).Bands.Length > 0;

    private static bool IsBand(string[] cells) => cells is [var first, var second, ..]
        && (DecimalMarks.TryParse(first, out var plain) ? plain : ColumnName.Parse(first).Wavelength)
            is >= FirstBand and <= LastBand
        && DecimalMarks.TryParse(second, out _);

    private static List<(double Wavelength, double Power)> FromCgats(CgatsTable table) => FromRow(table.Data, table);

    private static List<(double Wavelength, double Power)> FromRow(Table table, CgatsTable? keywords)
    {
        var columns = new ReadingColumns(table.Header.Cells);
        if (columns.Bands.Length == 0 || table.Rows is not [var row])
            throw table.Fault(table.Header, "the table does not hold just one spectrum; save the lamp's in a file of its own.");
        var wavelengths = keywords is null ? columns.Wavelengths : CgatsBands.Wavelengths(keywords, columns);
        return [.. wavelengths.Zip(columns.Bands, (wavelength, column) => (wavelength, table.Number(row, column)))];
    }

    /// <summary>The table's header is its first band.</summary>
    private static List<(double Wavelength, double Power)> FromColumns(Table table)
    {
        if (table.Header.Cells.Count(cell => DecimalMarks.TryParse(cell, out _)) > 2)
            throw table.Fault(table.Header, "there are several columns of power; keep the wavelengths and the lamp's column.");
        var named = new Table(table.Source, new(table.Header.Line, ["wavelength", "power"]), [table.Header, .. table.Rows]);
        return [.. named.Rows.Select(row => (Wavelength(row), named.Number(row, 1)))];

        double Wavelength(TableRow row) =>
            DecimalMarks.TryParse(row[0], out var plain) ? plain : ColumnName.Parse(row[0]).Wavelength ?? named.Number(row, 0);
    }
}
