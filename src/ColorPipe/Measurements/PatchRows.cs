namespace ColorPipe;

/// <summary>Turns the rows of a table into patches, for delimited text, workbooks and CGATS alike.</summary>
internal sealed class PatchRows(Table table, ReadingColumns columns, RawReadings raw)
{
    private readonly int[] _drive = columns.Drive!;
    private readonly double[] _values = new double[columns.Reading.Length];
    private SpectralWeights? _weights;
    private bool _hasPositions;
    private int _numericWidth;

    /// <summary>The white of Lab readings, where the file states it outside the columns' names.</summary>
    public Chromaticity? LabWhite { get; set; }

    /// <summary>The bands, where the file states them more exactly than the columns' names do.</summary>
    public double[]? Wavelengths { get; init; }

    public void Read()
    {
        TakeUnits(table.Header, columns.Names);
        Prepare();
        var (unread, text) = (new List<int>(), new List<int>());
        foreach (var row in table.Rows)
        {
            var hasDrive = HasNumber(row, _drive);
            if (!hasDrive && (!HasNumber(row, columns.Reading) || ReadingColumns.IsHeader(row.Cells)))
                TakeTextRow(row, text);
            else if (Array.TrueForAll(columns.Reading, column => row[column].Length == 0) && !IsCutShort(row))
                unread.Add(row.Line);
            else if (IsSummaryLabel(row[0]) || (!hasDrive && Array.Exists(row.Cells, IsSummaryLabel)))
                text.Add(row.Line);
            else
                raw.Patches.Add(ReadPatch(row));
        }

        if (raw.Patches.Count == 0 && unread.Count > 0)
            throw raw.Fault(null, "this is a chart with no readings yet; measure its patches and fill them in.");
        raw.NoteLeftOut(unread, "no reading is filled in");
        raw.NoteLeftOut(text, "not a patch");
        if (columns.Kind == ReadingKind.Xyz && raw.Patches.FindAll(IsChromaticity).Count > Math.Max(1, raw.Patches.Count / 2))
            throw table.Fault(table.Header, "the readings are chromaticities x, y and z with no luminance; add a column Y.");
    }

    private static bool IsChromaticity(Patch patch) => Math.Abs(patch.Xyz.X + patch.Xyz.Y + patch.Xyz.Z - 1) < 0.002;

    private static bool HasNumber(TableRow row, int[] among)
    {
        foreach (var column in among)
        {
            if (DecimalMarks.TryParse(row[column].AsSpan().TrimEnd("% "), out _))
                return true;
        }

        return false;
    }

    private static bool IsSummaryLabel(string cell) =>
        cell is [>= 'A', _, _, ..] && cell.TrimEnd(':').ToLowerInvariant() is "total" or "totals" or "sum" or "mean" or "average";

    private bool IsCutShort(TableRow row) => row.Line == table.Rows[^1].Line && row.Cells.Length < table.Rows[0].Cells.Length;

    /// <summary>A row with no numbers is a line of units, the header again, or a remark.</summary>
    private void TakeTextRow(TableRow row, List<int> remarks)
    {
        if (ReadingColumns.IsHeader(row.Cells))
        {
            if (!row.Cells.SequenceEqual(table.Header.Cells))
                throw table.Fault(row, "a second table with other columns starts here; keep one table in a file.");
        }
        else if (row.Line == table.Rows[0].Line)
        {
            var names = new ColumnName[columns.Names.Length];
            for (var column = 0; column < names.Length; column++)
                names[column] = ColumnName.Parse(row[column]);
            TakeUnits(row, names);
            remarks.Add(row.Line);
        }
        else
        {
            remarks.Add(row.Line);
        }
    }

    private void TakeUnits(TableRow row, ColumnName[] names)
    {
        int? scale = null;
        foreach (var column in _drive)
        {
            if (scale is not null && (names[column].RgbScale ?? scale) != scale)
                throw table.Fault(row, "the drive columns name different scales; put all three on one.");
            scale ??= names[column].RgbScale;
            raw.IsLegalRange = names[column].IsLegalRange ?? raw.IsLegalRange;
        }

        LuminanceUnit? unit = null;
        foreach (var column in columns.Reading)
        {
            var name = names[column];
            if (name.RgbScale == 1023)
                throw table.Fault(row, "the readings are for the 10° observer; export them for the CIE 1931 2° observer.");
            var own = name.RgbScale is 1 or 100 ? LuminanceUnit.Relative : name.Unit;
            if (unit is not null && (own ?? unit) != unit)
                throw table.Fault(row, "the reading columns name different units; put all three in one.");
            unit ??= own;
            LabWhite = name.White ?? LabWhite;
        }

        raw.RgbScale = scale ?? raw.RgbScale;
        raw.Unit = unit ?? raw.Unit;
    }

    private void Prepare()
    {
        // A column of that name may also give a room, or a place on a printed chart.
        _hasPositions = columns.Position >= 0 && table.Rows.Any(row => ScreenPositions.Parse(row[columns.Position]) is not null);
        if (columns.Position >= 0 && !_hasPositions && table.Rows.Any(row => row[columns.Position].Length > 0))
            raw.Notes.Add($"Passed over {Table.Quote(table.Header[columns.Position])}, which holds no screen positions.");
        if (columns.IsDcdm)
        {
            var isInCodes = table.Rows.Any(row => DecimalMarks.TryParse(row[_drive[1]], out var code) && code > 1);
            (raw.IsDcdm, raw.IsLegalRange) = (true, false);
            raw.RgbScale ??= isInCodes ? DriveScale.Dcdm : null;
        }

        if (columns.Kind == ReadingKind.Lab)
        {
            raw.Unit = LuminanceUnit.Relative;
            if ((LabWhite = raw.Options.LabWhite ?? LabWhite) is null)
                raw.Notes.Add($"Took Lab as relative to D50; {raw.Option("lab-white")} overrides this.");
        }
        else if (columns.Kind == ReadingKind.Spectrum)
        {
            var wavelengths = Wavelengths ?? Array.ConvertAll(columns.Reading, column => columns.Names[column].Wavelength!.Value);
            _weights = SpectralWeights.For(wavelengths, raw, table.Header.Line);
            raw.Notes.Add("Computed XYZ from the spectra, as light that reached the probe.");
        }
        else if (columns.Kind == ReadingKind.Xyz && columns.Names[columns.Reading[0]].Symbol == "x")
        {
            raw.Notes.Add("Took the columns x, y and z as tristimulus X, Y and Z.");
        }
    }

    private Patch ReadPatch(TableRow row)
    {
        // Remarks at the end of a row may be left off; where a number is, the cells before it may have slipped.
        if (row.Cells.Length < _numericWidth)
            throw table.Fault(row, "the row has fewer cells than those above; fill it in, or copy the file again if cut off.");
        if (row.Cells.Length > _numericWidth && DecimalMarks.TryParse(row.Cells[^1], out _) && raw.Patches.Count == 0)
            _numericWidth = row.Cells.Length;
        if (row[columns.Unit].Length > 0 && raw.Options.LuminanceUnit is null)
            TakeUnit(row);
        var name = row[columns.Name].Length > 0 ? row[columns.Name] : null;

        // Ambient light is read with the projector off, so it has no drive to give.
        var isDark = name?.Contains("ambient", StringComparison.OrdinalIgnoreCase) == true && !HasNumber(row, _drive);
        var drive = isDark ? default : new Rgb(Drive(row, 0), Drive(row, 1), Drive(row, 2));
        return new(drive, Reading(row)) { Line = row.Line, Name = name, Position = Position(row) };
    }

    private void TakeUnit(TableRow row)
    {
        var unit = ColumnName.Parse(row[columns.Unit]) is { IsKnown: true } name ? name.Unit : null;
        if (unit is null || (raw.Unit ??= unit) != unit)
        {
            throw table.Fault(row, $"the unit {Table.Quote(row[columns.Unit])} is unknown or not that of the other rows; "
                + $"put all in cd/m² or in fL, or give {raw.Option("luminance-unit")}.");
        }
    }

    private double Drive(TableRow row, int channel)
    {
        if (row[_drive[channel]].EndsWith('%'))
            raw.RgbScale = 100;
        return table.Number(row, _drive[channel], '%');
    }

    private ScreenPosition? Position(TableRow row)
    {
        var text = row[columns.Position];
        if (!_hasPositions || text is "" or "-")
            return null;
        return ScreenPositions.Parse(text) ?? throw table.Fault(row, $"{Table.Quote(text)} is not a screen position; "
            + "write centre, left, right, top, bottom or a corner such as top-left, or rename the column.");
    }

    private Xyz Reading(TableRow row)
    {
        var hasChromaticity = columns.Kind is ReadingKind.XyLuminance or ReadingKind.UvLuminance;

        // Probes give no chromaticity for no light.
        if (hasChromaticity && table.Number(row, columns.Reading[2]) == 0)
            return default;
        for (var i = 0; i < _values.Length; i++)
            _values[i] = table.Number(row, columns.Reading[i]);
        return columns.Kind switch
        {
            ReadingKind.XyLuminance => FromChromaticity(raw, row.Line, new(_values[0], _values[1]), _values[2]),
            ReadingKind.UvLuminance =>
                FromChromaticity(raw, row.Line, Chromaticity.FromUvPrime(_values[0], _values[1]), _values[2]),
            ReadingKind.Lab => new Lab(_values[0], _values[1], _values[2]).ToXyz((LabWhite ?? ReadingColumns.D50).ToXyz(100)),
            ReadingKind.Spectrum => _weights!.ToXyz(_values),
            _ => new(_values[0], _values[1], _values[2]),
        };
    }

    /// <summary>Refuses what cannot be a chromaticity, allowing for the noise in that of a black.</summary>
    public static Xyz FromChromaticity(RawReadings raw, int line, Chromaticity colour, double luminance)
    {
        const double NearlyDark = 0.05;
        var isPossible = colour is { X: >= 0, Y: > 0 } && colour.X + colour.Y <= 1.05;
        return luminance == 0 || isPossible || (Math.Abs(luminance) < NearlyDark && Math.Abs(colour.Y) > 1e-6)
            ? colour.ToXyz(luminance)
            : throw raw.Fault(line, FormattableString.Invariant(
                $"x = {colour.X:G6}, y = {colour.Y:G6} is no chromaticity; correct it, or head XYZ columns X, Y and Z."));
    }
}
