namespace ColorPipe;

/// <summary>A 3×3 matrix that brings a colorimeter's XYZ to a spectroradiometer's, for one kind of display.</summary>
public sealed class ProbeCorrection
{
    // The determinant of a hundredfold gain in each of X, Y and Z.
    private const double MostDeterminant = 1e6;

    private const int MaxBytes = 1 << 20;
    private readonly Matrix3 _matrix;

    internal ProbeCorrection(Matrix3 matrix) => _matrix = matrix;

    /// <summary>The nine coefficients, row by row: the first three give corrected X from X, Y and Z.</summary>
    public IReadOnlyList<double> Matrix => [.. Enumerable.Range(0, 9).Select(index => _matrix[index / 3][index % 3])];

    /// <summary>The correction's name.</summary>
    public string? Description { get; internal init; }

    /// <summary>The colorimeter that it corrects.</summary>
    public string? Instrument { get; internal init; }

    /// <summary>The instrument that it matches.</summary>
    public string? ReferenceInstrument { get; internal init; }

    /// <summary>The display on which it was made.</summary>
    public string? Device { get; internal init; }

    internal ProbeMode? Mode { get; init; }

    /// <summary>Finds the matrix with the least squared CIEDE2000 between two instruments' readings.</summary>
    /// <param name="probe">The colorimeter's readings, with no correction applied.</param>
    /// <param name="reference">The spectroradiometer's readings, in any order.</param>
    /// <exception cref="ColorPipeException">The sets share too few colours.</exception>
    public static ProbeCorrectionFit Derive(MeasurementSet probe, MeasurementSet reference) =>
        ProbeCorrectionFit.Of(probe, reference);

    /// <summary>Reads an ArgyllCMS .ccmx file.</summary>
    /// <exception cref="ColorPipeException">The file is missing, broken or of another kind.</exception>
    public static ProbeCorrection Load(string path) => Read(path, InputFile.ReadAll(path, MaxBytes));

    /// <summary>A reading as the reference instrument would give it.</summary>
    public Xyz Apply(Xyz reading) => (_matrix * reading).AsXyz();

    /// <summary>Writes an ArgyllCMS .ccmx file.</summary>
    /// <exception cref="ColorPipeException">The file cannot be written.</exception>
    public void Save(string path) => OutputFile.WriteText(path, writer => CgatsFile.Write(writer, "CCMX", [],
        [
            ("DESCRIPTOR", Description),
            ("INSTRUMENT", Instrument ?? "Unknown"),
            ("DISPLAY", Device ?? "Unknown"),
            ("DISPLAY_TYPE_BASE_ID", Mode?.BaseId ?? "1"),
            ("DISPLAY_TYPE_REFRESH", Mode?.Refresh ?? "NO"),
            ("REFERENCE", ReferenceInstrument),
            ("ORIGINATOR", "ColorPipe"),
            ("COLOR_REP", "XYZ"),
        ],
        ["XYZ_X", "XYZ_Y", "XYZ_Z"],
        [.. Matrix.Cast<object>().Chunk(3)]));

    /// <summary>False for a matrix that flattens or mirrors colours, or scales them a hundredfold.</summary>
    internal static bool IsPlausible(Matrix3 matrix) => matrix.Determinant is > 1 / MostDeterminant and < MostDeterminant;

    internal static ProbeCorrection Read(string source, byte[] bytes)
    {
        var text = TableFile.Decode(source, bytes);
        if (!CgatsFile.Recognises(text) || CgatsFile.Parse(source, text)[0] is not { Type: "CCMX" } table)
            throw new ColorPipeException(
                source, null, $"this is not a .ccmx correction matrix; make one with {Settings.DeriveCorrection}.");
        var data = table.Data;
        var fields = Array.ConvertAll(["XYZ_X", "XYZ_Y", "XYZ_Z"], field => Array.IndexOf(data.Header.Cells, field));
        if (fields.Contains(-1) || data.Rows.Count != 3)
            throw data.Fault(data.Header, "a correction is three rows of XYZ_X, XYZ_Y and XYZ_Z; export it again.");
        var matrix = new Matrix3(Row(data.Rows[0]), Row(data.Rows[1]), Row(data.Rows[2]));
        if (!IsPlausible(matrix))
            throw data.Fault(data.Rows[0], "the matrix would flatten or mirror colours, so it corrects no probe; make it again.");
        return new(matrix)
        {
            Description = table["DESCRIPTOR"],
            Instrument = table["INSTRUMENT"],
            ReferenceInstrument = table["REFERENCE"],
            Device = table["DISPLAY"],
            Mode = ProbeMode.Of(table),
        };

        Vector3D Row(TableRow row) => new(data.Number(row, fields[0]), data.Number(row, fields[1]), data.Number(row, fields[2]));
    }
}
