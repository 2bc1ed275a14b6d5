using System.Diagnostics;

namespace ColorPipe.Benchmarks;

/// <summary>ArgyllCMS's look-ups in a profile, as absolute XYZ.</summary>
internal static class Xicclu
{
    public static Vector3D[] LookUp(string profile, string[] direction, IEnumerable<Vector3D> values)
    {
        using var xicclu = Process.Start(new ProcessStartInfo("xicclu", ["-v0", .. direction, "-ia", "-pX", profile])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        var answers = xicclu.StandardOutput.ReadToEndAsync();
        xicclu.StandardInput.Write(
            string.Concat(values.Select(value => FormattableString.Invariant($"{value.X} {value.Y} {value.Z}\n"))));
        xicclu.StandardInput.Close();
        static double Number(string word) => double.Parse(word, CultureInfo.InvariantCulture);
        return
        [
            .. answers.Result.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' '))
                .Select(words => new Vector3D(Number(words[0]), Number(words[1]), Number(words[2]))),
        ];
    }
}
