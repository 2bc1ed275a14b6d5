using static ColorPipe.Wording.CheckText;

namespace ColorPipe.Cli;

/// <summary>The rows and patches of a check, on the terminal and as JSON.</summary>
internal static class CheckOutput
{
    public static void Print(IReadOnlyList<CheckRow> rows, Terminal terminal)
    {
        var hasNoise = rows.Any(row => !double.IsNaN(row.Noise));
        terminal.Table(
        [
            ["", "Value", "Tolerance", hasNoise ? "Noise" : "", ""],
            .. rows.Select(row => new[]
            {
                row.Label, Value(row), Limits(row), Noise(row), row.Status switch
                {
                    CheckStatus.NotMeasured => $"not measured: needs {row.Needs}",
                    CheckStatus.Fail => "FAIL",
                    var status => Words.Spell(status),
                },
            }),
        ]);
    }

    public static object Json(PatchError error) => new
    {
        error.Patch.Line,
        error.Patch.Name,
        Rgb = new[] { error.Patch.Rgb.R, error.Patch.Rgb.G, error.Patch.Rgb.B },
        Read = ModelOutput.Json(error.Patch.Xyz),
        Expected = ModelOutput.Json(error.Expected),
        error.DeltaE,
        error.Parts.Lightness,
        error.Parts.Chroma,
        error.Parts.Hue,
    };
}
