using ColorPipe.Simulation;

namespace ColorPipe.Benchmarks;

/// <summary>Whole-process times of <c>fit</c> and <c>lut</c>, beside ArgyllCMS's colprof on the same readings.</summary>
internal sealed class FitSuite : ISuite
{
    public string Name => "fit";

    public string Summary => "fit and lut, whole process, against colprof -qh -al. Takes the path of an installed colorpipe.";

    public int Run(string[] arguments)
    {
        var tool = arguments is [var given] ? given : Processes.Tool;
        var folder = Directory.CreateTempSubdirectory("colorpipe-fit-").FullName;
        try
        {
            string In(string name) => Path.Combine(folder, name);
            var (probe, film) = (new SimulatedProbe(), new SimulatedFilm());
            probe.Read(film.Light, 1000).Save(In("film.ti3"));
            probe.Read(film.Light, 10_000).Save(In("large.ti3"));
            probe.Read(new SimulatedProjector().Light, 1000).Save(In("projector.ti3"));
            double Best(params string[] command) => Enumerable.Range(0, 3).Min(_ => Processes.Seconds(tool, command));
            double Fit(string name) => Best("fit", In($"{name}.ti3"), "-o", In($"{name}.json"));
            double Lut(params string[] options) =>
                Best(["lut", "--reference", In("film.json"), "--target", In("projector.json"), "-o", In("look.cube"),
                    .. options]);

            Console.WriteLine("| Job | Seconds | Against |\n|---|---|---|");
            var colprof = Processes.Seconds("colprof", "-qh", "-al", In("film"));
            var (small, display, large) = (Fit("film"), Fit("projector"), Fit("large"));
            Console.WriteLine($"| colprof -qh -al, film, 1,000 patches | {colprof:F2} | |");
            Console.WriteLine($"| fit, the same readings | {small:F2} | {colprof / small:F1}× as fast as colprof |");
            Console.WriteLine($"| fit, projector, 1,000 patches | {display:F2} | |");
            Console.WriteLine($"| fit, film, 10,000 patches | {large:F2} | {large / small:F1}× the time of 1,000 |");
            var (usual, largest) = (Lut(), Lut("--size", "129"));
            Console.WriteLine($"| lut, 65³, from saved models | {usual:F2} | {usual / colprof:F3} of colprof's time |");
            Console.WriteLine($"| lut, 129³ | {largest:F2} | {largest / usual:F1}× the time of 65³ |");
            Console.WriteLine($"| lut, 65³, --gamut compress | {Lut("--gamut", "compress"):F2} | |");
            return colprof / small >= 10 && large <= 15 * small && usual <= colprof / 10 && largest <= 10 * usual ? 0 : 1;
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
