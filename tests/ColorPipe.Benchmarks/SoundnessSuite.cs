using ColorPipe.Simulation;

namespace ColorPipe.Benchmarks;

/// <summary>
/// The worst nodes of Rec. 709 on each real display, beside ArgyllCMS's. Each program is judged on its own model of the display.
/// </summary>
internal sealed class SoundnessSuite : ISuite
{
    private const int Size = 33, JudgeGrid = 49;

    private static readonly LookOptions Options = new() { Size = Size, White = WhiteMapping.Adapt };
    private static readonly ColourDevice Rec709 = ColourDevice.Standard("rec709");

    public string Name => "soundness";

    public string Summary =>
        "Wild nodes and worst greys against ArgyllCMS, on the real displays in $COLORPIPE_TEST_DATA or given files.";

    public int Run(string[] arguments)
    {
        var data = Environment.GetEnvironmentVariable("COLORPIPE_TEST_DATA");
        if (arguments.Length == 0 && data is null)
        {
            Console.Error.WriteLine("Set COLORPIPE_TEST_DATA, or name measurement files.");
            return 2;
        }

        var film = DeviceModel.Fit(new SimulatedProbe().Read(new SimulatedFilm().Light, 1000));
        Console.WriteLine("| Display | Wild nodes | Worst grey | Argyll: wild nodes | Argyll: worst grey | Film: wild nodes |");
        Console.WriteLine("|---|---|---|---|---|---|");
        var isSound = true;
        foreach (var path in arguments.Length > 0 ? arguments : RealDisplays.Files(data!))
        {
            var readings = MeasurementSet.Load(path);
            var display = DeviceModel.Fit(readings);
            var ours = Soundness.Of(FilmLook.Build(Rec709, display, Options), JudgeGrid);
            var print = Soundness.Of(FilmLook.Build(film, display, new() { Size = Size }), JudgeGrid);
            var theirs = Argyll(readings);
            Console.WriteLine($"| {Path.GetFileNameWithoutExtension(path)} | {ours.Wild} | {ours.WorstGrey:F2} "
                + $"| {theirs.Wild} | {theirs.WorstGrey:F2} | {print.Wild} |");
            isSound &= ours.Wild + print.Wild == 0 && ours.WorstGrey <= 3;
        }

        return isSound ? 0 : 1;
    }

    /// <summary>
    /// Its profile is inverted with xicclu's own clipping, for the colours that a look would want on that profile.
    /// </summary>
    private static Soundness Argyll(MeasurementSet readings)
    {
        var folder = Directory.CreateTempSubdirectory("colorpipe-soundness-").FullName;
        try
        {
            var name = Path.Combine(folder, "display");
            readings.Save($"{name}.ti3");
            Processes.Seconds("colprof", "-qm", "-ax", name);
            var profile = Path.ChangeExtension(name, OperatingSystem.IsWindows() ? "icm" : "icc");
            Xyz[] Forward(IEnumerable<Rgb> drives) =>
                [.. Xicclu.LookUp(profile, ["-ff"], drives.Select(drive => (Vector3D)drive)).Select(light => light.AsXyz())];
            Rgb[] drives = [.. Judge.Drives(JudgeGrid).Distinct()], nodes = [.. Judge.Grid(Size)];
            var lights = drives.Zip(Forward(drives)).ToDictionary();
            var wanted = new WantedColours(Rec709, new BlackAndWhite(lights[Rgb.Grey(1)], lights[default]), Options);
            var solved = Xicclu.LookUp(profile, ["-fif", "-b"], nodes.Select(node => (Vector3D)wanted.At(node)));
            var shown = nodes.Zip(Forward(solved.Select(drive => drive.AsRgb()))).ToDictionary();
            return Soundness.Of(new(drive => lights[drive], wanted.White, JudgeGrid), Size, wanted.At, node => shown[node]);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
