using ColorPipe.Simulation;

namespace ColorPipe.Benchmarks;

/// <summary>Writes the sample readings again from the simulators.</summary>
internal sealed class SamplesSuite : ISuite
{
    public string Name => "samples";

    public string Summary => "Writes the simulated readings of measurements/ into a folder.";

    public int Run(string[] arguments)
    {
        var folder = arguments is [var given] ? given : "measurements";
        var projector = new SimulatedProjector();
        MeasurementSet Save(
            string name, string device, MeasurementSet readings, DateTime? date = null, string probe = "colorimeter")
        {
            var set = new MeasurementSet(readings.Patches.Select(patch =>
                patch with { Xyz = ((Vector3D)patch.Xyz).Map(value => Math.Round(value, 5)).AsXyz() }))
            {
                Device = $"Simulated {device}",
                Instrument = $"Simulated {probe}",
                Measured = date,
                IsDcdm = readings.IsDcdm,
            };
            set.Save(Path.Combine(folder, name), "Simulated readings with probe noise. No real device was measured.");
            return set;
        }

        var film = DeviceModel.Fit(Save("film.ti3", "film print", new SimulatedProbe(1).Read(new SimulatedFilm().Light, 1000)));
        var target = DeviceModel.Fit(Save("projector.ti3", "projector", new SimulatedProbe(2).Read(projector.Light, 400)));
        var look = FilmLook.Build(film, target);
        Save(
            "look-check.ti3", "projector",
            Read(3, Charts.ForVerification(film), patch => projector.Light(look.Apply(patch.Rgb))));

        // The lamp dims and warms a little each month, and leaves its tolerance in the fourth.
        for (var month = 1; month <= 4; month++)
        {
            var ageing = new Vector3D(1, 1, 1 - 0.0022 * month) * (1 - 0.014 * month);
            var check = Read(3 + month, Charts.Quick(), patch => (projector.Light(patch.Rgb) * ageing).AsXyz());
            Save(FormattableString.Invariant($"month-{month}.ti3"), "projector", check, new(2026, month, 15, 9, 0, 0));
        }

        // Good enough for a theatre, with a white too red for a review room.
        var chart = Charts.ForConformance();
        var room = new SimulatedCinema { Gain = new(0.985, 0.97, 0.965), Black = 0.026, Edges = 0.83 }.Read(chart);
        Save("room.csv", "cinema", Read(8, chart, patch =>
            room.Patches.First(read => (read.Name, read.Position) == (patch.Name, patch.Position)).Xyz));

        var filters = new Matrix3(new(1.03, -0.015, 0.004), new(0.012, 0.985, 0), new(0, -0.01, 1.04));
        Save(
            "spectro.ti3", "projector", Read(9, Charts.Quick(), patch => projector.Light(patch.Rgb)), probe: "spectroradiometer");
        Save(
            "colorimeter.ti3", "projector", Read(10, Charts.Quick(), patch => (filters * projector.Light(patch.Rgb)).AsXyz()),
            probe: "second colorimeter");
        return 0;
    }

    private static MeasurementSet Read(int seed, Chart chart, Func<ChartPatch, Xyz> light)
    {
        var shown = new Queue<ChartPatch>(chart.Patches);
        var readings = new SimulatedProbe(seed).Read(_ => light(shown.Dequeue()), [.. chart.Patches.Select(patch => patch.Rgb)]);
        return new(
            readings.Patches.Zip(chart.Patches, (read, patch) => read with { Name = patch.Name, Position = patch.Position }))
        {
            IsDcdm = chart.IsDcdm,
        };
    }
}
