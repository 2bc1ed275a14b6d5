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
        void Save(string name, string device, MeasurementSet readings) =>
            new MeasurementSet(readings.Patches.Select(patch => patch with { Xyz = ((Vector3D)patch.Xyz).Map(value => Math.Round(value, 5)).AsXyz() }))
            {
                Device = device,
                Instrument = "Simulated colorimeter",
            }.Save(Path.Combine(folder, name), "Simulated readings with probe noise. No real device was measured.");

        Save("film.ti3", "Simulated film print", new SimulatedProbe(1).Read(new SimulatedFilm().Light, 1000));
        Save("projector.ti3", "Simulated projector", new SimulatedProbe(2).Read(new SimulatedProjector().Light, 400));
        return 0;
    }
}
