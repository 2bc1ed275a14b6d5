using ColorPipe.Media;

namespace ColorPipe.Tests;

/// <summary>A scratch folder with a few LUTs, and short ways to run the tool and the peers. "@name" is a file in it.</summary>
internal sealed class Darkroom : IDisposable
{
    private readonly Scratch _scratch = new();

    public Darkroom()
    {
        Pictures.Identity.Save(this["identity.cube"]);
        Pictures.Rotation.Save(this["rotation.cube"]);
        _scratch.Write("lift.cube", "LUT_1D_SIZE 2\n0.2 0.2 0.2\n1 1 1\n");
    }

    public Scratch Scratch => _scratch;

    public string this[string name] => _scratch[name];

    public string[] Words(string line) => [.. line.Split(' ').Select(word => word is ['@', .. var name] ? this[name] : word)];

    public Run Apply(string line, string lut = "identity") => Run.Tool(Words($"apply --engine cpu --lut @{lut}.cube {line}"));

    public string Oiio(string line) => Run.Peer("oiiotool", Words($"--no-autopremult {line}")).Succeeds().Out;

    public byte[] Ffmpeg(string line) => Pictures.Ffmpeg(Words(line));

    public string Probe(string name, string entries) =>
        Run.Peer("ffprobe", Words($"-v error -count_packets -show_entries {entries} -of compact @{name}")).Succeeds().Out;

    public double[] Values(string name) => Pictures.Values(Picture.Load(this[name]));

    public void Dispose() => _scratch.Dispose();
}
