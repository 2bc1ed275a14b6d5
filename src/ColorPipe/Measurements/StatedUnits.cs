namespace ColorPipe;

/// <summary>Gathers what a table says of its RGB scale, its unit of light and its white, and refuses contradictions.</summary>
internal sealed class StatedUnits(Table table, ReadingColumns columns, RawReadings raw)
{
    /// <summary>From the header, or from a row of units under it.</summary>
    public void TakeFromNames(TableRow row, ColumnName[] names)
    {
        int? scale = null;
        foreach (var column in columns.Drive!)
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
            raw.LabWhite = name.White ?? raw.LabWhite;
        }

        raw.RgbScale = scale ?? raw.RgbScale;
        raw.Unit = unit ?? raw.Unit;
    }

    /// <summary>From a row's cell in the column of units.</summary>
    public void TakeFromColumn(TableRow row)
    {
        var unit = ColumnName.Parse(row[columns.Unit]) is { IsKnown: true } name ? name.Unit : null;
        if (unit is null || (raw.Unit ??= unit) != unit)
        {
            throw table.Fault(row, $"the unit {Table.Quote(row[columns.Unit])} is unknown or not that of the other rows; "
                + $"put all in cd/m² or in fL, or give {raw.Option(Settings.LuminanceUnit)}.");
        }
    }
}
