namespace ColorPipe;

/// <summary>Turns the rows of a table into patches, for delimited text, workbooks and CGATS alike.</summary>
internal sealed class PatchRows(Table table, ReadingColumns columns, RawReadings raw, RawSpectra? spectra)
{
    // What x + y + z can be out by, when each is printed to three decimals.
    private const double SumRounding = 0.002;

    private readonly int[] _drive = columns.Drive!;
    private readonly double[] _values = new double[columns.Reading.Length];
    private readonly StatedUnits _units = new(table, columns, raw);
    private bool _hasPositions;
    private int _numericWidth;

    /// <summary>The bands, where the file states them more exactly than the columns' names do.</summary>
    public double[] Wavelengths { get; init; } = columns.Wavelengths;

    public void Read()
    {
        _units.TakeFromNames(table.Header, columns.Names);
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

        raw.NoteUnread(unread, "no reading is filled in");
        raw.NoteLeftOut(text, "not a patch");
        if (columns.Kind == ReadingKind.Xyz && raw.Patches.FindAll(IsChromaticity).Count > Math.Max(1, raw.Patches.Count / 2))
            throw table.Fault(table.Header, "the readings are chromaticities x, y and z with no luminance; add a column Y.");
    }

    private static bool IsChromaticity(Patch patch) => Math.Abs(patch.Xyz.X + patch.Xyz.Y + patch.Xyz.Z - 1) < SumRounding;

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
            _units.TakeFromNames(row, names);
            remarks.Add(row.Line);
        }
        else
        {
            remarks.Add(row.Line);
        }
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
            raw.IsDcdm = true;
            raw.IsLegalRange = false;
            raw.RgbScale ??= isInCodes ? DriveScale.Dcdm : null;
        }

        if (columns.Kind == ReadingKind.Lab)
        {
            raw.Unit = LuminanceUnit.Relative;
            if ((raw.LabWhite = raw.Options.LabWhite ?? raw.LabWhite) is null)
                raw.Notes.Add($"Took Lab as relative to D50; {raw.Option(Settings.LabWhite)} overrides this.");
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
            _units.TakeFromColumn(row);
        var patch = new Patch { Line = row.Line, Name = row[columns.Name].Length > 0 ? row[columns.Name] : null };
        var drive = patch.IsAmbient && !HasNumber(row, _drive) ? default : new Rgb(Drive(row, 0), Drive(row, 1), Drive(row, 2));
        return patch with { Rgb = drive, Xyz = Reading(row), Position = Position(row) };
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
            ReadingKind.XyLuminance => raw.FromChromaticity(row.Line, new(_values[0], _values[1]), _values[2]),
            ReadingKind.UvLuminance =>
                raw.FromChromaticity(row.Line, Chromaticity.FromUvPrime(_values[0], _values[1]), _values[2]),
            ReadingKind.Lab =>
                new Lab(_values[0], _values[1], _values[2]).ToXyz((raw.LabWhite ?? Chromaticity.D50).ToXyz(100)),
            ReadingKind.Spectrum => spectra!.ToXyz(new(Wavelengths, _values), table.Header.Line),
            _ => new(_values[0], _values[1], _values[2]),
        };
    }
}
