namespace ColorPipe.Wording;

/// <summary>The rows and patches of a check, in words.</summary>
internal static class CheckText
{
    public static string Value(CheckRow row) =>
        double.IsNaN(row.Value) ? "" : WithUnit(Number(row, row.Value, row.Low == -row.High), row);

    public static string Limits(CheckRow row)
    {
        string Limit(double value) => value.ToString("0.#####", CultureInfo.InvariantCulture);
        var limits = row.Low == -row.High ? $"±{Limit(row.High)}"
            : double.IsInfinity(row.Low) ? $"{(row.Id == "ambient" ? '<' : '≤')} {Limit(row.High)}"
            : double.IsInfinity(row.High) ? $"≥ {Limit(row.Low)}"
            : $"{Limit(row.Low)} to {Limit(row.High)}";
        return row.IsAdvisory ? $"{limits} (advice)" : limits;
    }

    public static string Noise(CheckRow row) => double.IsNaN(row.Noise) ? "" : Number(row, row.Noise, signed: false);

    /// <summary>The failed rows in one sentence, or null where there are none.</summary>
    public static string? Failures(IEnumerable<CheckRow> rows) =>
        rows.Where(row => row.Status == CheckStatus.Fail).Select(row => $"{row.Label} {Value(row)} ({Limits(row)})").ToArray()
            is { Length: > 0 } failed
            ? $"Out of tolerance: {string.Join("; ", failed.Take(4))}"
                + $"{(failed.Length > 4 ? $"; and {failed.Length - 4} more" : "")}."
            : null;

    public static string Figure(double value, string format = "F2") =>
        double.IsNaN(value) ? "–" : value.ToString(format, CultureInfo.InvariantCulture);

    public static string Signed(double value) => Figure(value, "+0.00;-0.00;0.00");

    public static string Name(Patch patch) => patch.Name ?? $"Line {patch.Line}";

    public static string Drive(Patch patch) => $"{patch.Rgb.R:F3} {patch.Rgb.G:F3} {patch.Rgb.B:F3}";

    private static string WithUnit(string number, CheckRow row) =>
        row.Unit is "" or ":1" ? number + row.Unit : $"{number} {row.Unit}";

    private static string Number(CheckRow row, double value, bool signed)
    {
        var digits = row switch
        {
            { Id: "gamma" } => "0.000",
            { Unit: "" } or { Unit: "cd/m²", High: < 1 } => "0.0000",
            { Unit: ":1" } => "0",
            { Unit: ['%', ..] } => "0.0",
            _ => "0.00",
        };
        return double.IsInfinity(value) ? "∞" : Figure(value, signed ? $"+{digits};-{digits};{digits}" : digits);
    }
}
