using static System.FormattableString;

namespace ColorPipe;

/// <summary>ArgyllCMS's CAL table: a row gives a drive, RGB_I, and the RGB that is sent for it, all from 0 to 1.</summary>
internal static class CalTable
{
    // In drive: what a value printed to four decimals can be out by.
    private const double Rounding = 1e-4;

    // Rows at uneven drives are brought to this many even ones: a step of 12 bits each.
    private const int EvenEntries = 4096;

    private static readonly string[] Fields = ["RGB_I", "RGB_R", "RGB_G", "RGB_B"];

    /// <summary>False for other tables, and for the ink curves of a printer, which share the type.</summary>
    public static bool IsOfVideoCard(CgatsTable table) =>
        table.Type == "CAL" && table["DEVICE_CLASS"] is null or "DISPLAY" && Fields.All(table.Data.Header.Cells.Contains);

    public static VideoCardCurves Read(CgatsTable table)
    {
        var data = table.Data;
        if (data.Rows.Count is < 2 or > VideoCardCurves.MostEntries)
        {
            throw data.Fault(data.Header, Invariant(
                $"a CAL table has 2 to {VideoCardCurves.MostEntries:N0} rows, not {data.Rows.Count}; save the file again."));
        }

        var columns = Array.ConvertAll(Fields, field => Column(data, Array.IndexOf(data.Header.Cells, field)));
        var drives = columns[0];
        var last = drives.Length - 1;
        for (var i = 0; i <= last; i++)
        {
            if ((i == 0 ? drives[i] > Rounding : drives[i] <= drives[i - 1]) || drives[last] < 1 - Rounding)
                throw data.Fault(data.Rows[i], "RGB_I in the CAL table does not rise from 0 to 1; save the file again.");
        }

        if (drives.Index().All(row => Math.Abs(row.Item - (double)row.Index / last) <= Rounding))
            return new(drives.Select((_, row) => new Rgb(columns[1][row], columns[2][row], columns[3][row])));
        return new(Enumerable.Range(0, EvenEntries).Select(entry => entry / (EvenEntries - 1.0))
            .Select(drive => new Rgb(Sent(1, drive), Sent(2, drive), Sent(3, drive)).Clamp()));

        double Sent(int column, double drive) => Polyline.At(drives, columns[column], drive);
    }

    public static void Write(TextWriter writer, VideoCardCurves curves, IEnumerable<string> comments) => CgatsFile.Write(
        writer, "CAL", comments,
        [("DESCRIPTOR", "Video-card curves"), ("ORIGINATOR", "ColorPipe"), ("DEVICE_CLASS", "DISPLAY"), ("COLOR_REP", "RGB")],
        Fields, [.. curves.Entries.Select((sent, row) => (object[])[row / (curves.Count - 1.0), sent.R, sent.G, sent.B])]);

    private static double[] Column(Table data, int column) =>
    [
        .. data.Rows.Select(row => data.Number(row, column) is >= -Rounding and <= 1 + Rounding and var value
            ? Math.Clamp(value, 0, 1)
            : throw data.Fault(row, $"{Table.Quote(row[column])} in the CAL table is outside 0 to 1; save the file again.")),
    ];
}
