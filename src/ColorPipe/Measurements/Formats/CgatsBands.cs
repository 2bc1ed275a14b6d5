namespace ColorPipe;

/// <summary>The wavelengths of the spectra in a CGATS table.</summary>
internal static class CgatsBands
{
    /// <summary>
    /// CGATS.17's own layout gives each band two fields: SPECTRAL_NM, and SPECTRAL_DEC or SPECTRAL_PCT. This names the second
    /// after its wavelength, as most writers do.
    /// </summary>
    public static CgatsTable Named(CgatsTable table)
    {
        var data = table.Data;
        string[] fields = [.. data.Header.Cells];
        for (var column = 1; column < fields.Length && data.Rows.Count > 0; column++)
        {
            if (fields[column - 1] != "SPECTRAL_NM" || fields[column] is not ("SPECTRAL_DEC" or "SPECTRAL_PCT"))
                continue;
            var wavelength = data.Number(data.Rows[0], column - 1);
            foreach (var row in data.Rows.Where(row => data.Number(row, column - 1) != wavelength))
                throw data.Fault(row, "the row's wavelengths are not those of the first; export all patches on the same bands.");
            fields[column] = FormattableString.Invariant($"{wavelength} nm{(fields[column] == "SPECTRAL_PCT" ? " %" : "")}");
        }

        return fields.SequenceEqual(data.Header.Cells)
            ? table
            : table with { Data = new(data.Source, new(data.Header.Line, fields), data.Rows) };
    }

    /// <summary>The fields' names are rounded to whole nanometres; the keywords are not.</summary>
    public static double[] Wavelengths(CgatsTable table, ReadingColumns columns)
    {
        var bands = columns.Wavelengths;
        var (start, end) = (table["SPECTRAL_START_NM"], table["SPECTRAL_END_NM"]);
        if (!DecimalMarks.TryParse(start, out var first) || !DecimalMarks.TryParse(end, out var last))
            return bands;
        for (var i = 0; i < bands.Length; i++)
        {
            var exact = first + (last - first) * i / (bands.Length - 1);
            if (!(Math.Abs(exact - bands[i]) < 1))
            {
                throw table.Data.Fault(table.Data.Header,
                    "the spectral fields do not match SPECTRAL_START_NM and SPECTRAL_END_NM; export the file again.");
            }

            bands[i] = exact;
        }

        return bands;
    }
}
