namespace ColorPipe.Reports;

internal static class ConformPage
{
    public static Report Of(Conformance result, MeasurementSet readings)
    {
        var status = result.Verdict switch
        {
            ConformanceVerdict.Pass => ReportStatus.Pass,
            ConformanceVerdict.Fail => ReportStatus.Fail,
            _ => ReportStatus.Caution,
        };
        var steps = result.Rows.Where(row => row.Id.Contains("-step-", StringComparison.Ordinal)).ToArray();
        var projector = result.Rows.TakeWhile(row => row != steps[0]).ToArray();
        var greys = result.Patches.ToLookup(
            patch => patch.Patch.Name == "White" || patch.Patch.Name!.Contains("step", StringComparison.Ordinal));
        var report = new Report(
            "Conformance to SMPTE ST 431-1 and RP 431-2", readings.Device ?? Path.GetFileName(readings.Source), status,
            ConformText.Verdict(result))
            .Because(result.Notes.Prepend(CheckText.Failures(result.Rows)).OfType<string>())
            .Provenance(readings)
            .Section("Projector and room").Rows(projector);
        if (greys[false].Any())
        {
            report.Section("Plots").Figure(
                ColourGraphs.Diagram(("Reference projector", ColourDevice.Standard("p3-dci").Forward))
                    .WithErrors("Aim to reading", [.. greys[false]]),
                "The colour patches against their aims.");
        }

        if (steps.Any(row => row.Status != CheckStatus.NotMeasured))
            report.Figure(Steps(steps), "Grey steps 1 to 9, then dark steps 1 to 10, each within a bar that is its tolerance.");
        report.Greys(greys[true], readings.IsRelative, "Aim")
            .Section("Grey steps").Text("Luminance is above black, and is judged against this screen's own white.").Rows(steps)
            .Section("Colour patches").Rows(result.Rows.Skip(projector.Length + steps.Length));
        return greys[false].Any()
            ? report.Swatches(
                greys[false].Select(patch => CheckParts.Swatch(patch)), "The aim on the left, the reading on the right.")
            : report;
    }

    private static Graph Steps(CheckRow[] steps) =>
        new Graph(new("Step", null) { Names = [.. steps.Select(row => row.Id.Split('-')[2])] }, new("Error in luminance", "%"))
            .Level(null, 0, GraphStyle.Guide)
            .ErrorBars("Aim and tolerance", steps.Select((row, i) => ((double)i, 0.0, row.Low, row.High)), GraphStyle.Guide)
            .Points("Read", steps.Select((row, i) => ((double)i, row.Value)));
}
