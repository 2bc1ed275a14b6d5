using static System.FormattableString;
using static ColorPipe.Tests.Readings;

namespace ColorPipe.Tests;

public sealed class IlluminantTests : IDisposable
{
    private static readonly int[] Bands = [.. Enumerable.Range(0, 41).Select(band => 380 + 10 * band)];
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    /// <summary>The whites and powers that CIE 15 tabulates.</summary>
    [Theory]
    [InlineData("d50", 0.34567, 0.35850, 49.308, 91.604)]
    [InlineData("D65", 0.31272, 0.32903, 82.755, 71.609)]
    [InlineData("a", 0.44757, 0.40745, 14.708, 198.261)]
    public void The_CIE_lamps_have_their_published_whites_and_powers(string name, double x, double y, double at400, double at700)
    {
        var lamp = Illuminant.Named(name)!;
        Assert.Equal(x, lamp.White.X, 3e-5);
        Assert.Equal(y, lamp.White.Y, 3e-5);
        Assert.Equal(at400, lamp.PowerAt(400), 0.002);
        Assert.Equal(at700, lamp.PowerAt(700), 0.002);
    }

    [SkippableFact]
    public void The_xenon_lamp_follows_the_measured_one()
    {
        var measured = IlluminantFile.Load(Needs.Data("film/xenon_kinoton_75p.csv"));
        var gain = 100 / measured.PowerAt(560);
        var errors = Enumerable.Range(200, 151)
            .Select(half => Illuminant.Xenon.PowerAt(2 * half) - gain * measured.PowerAt(2 * half));
        Assert.InRange(errors.Max(Math.Abs), 0, 3);
        Assert.InRange(Math.Sqrt(errors.Average(error => error * error)), 0, 0.63);
        Assert.InRange(measured.White.DeltaUvPrime(Illuminant.Xenon.White), 0, 3e-5);
    }

    [Fact]
    public void A_lamp_is_read_from_columns_from_a_row_and_from_an_sp_file()
    {
        var names = string.Join(' ', Bands.Select(nm => $"SPEC_{nm}"));
        var powers = string.Join(' ', Bands.Select(nm => nm - 300));
        string[] files =
        [
            "My lamp\nwavelength,power\n" + string.Concat(Bands.Select(nm => $"{nm},{nm - 300}\n")),
            string.Concat(Bands.Reverse().Select(nm => $"{nm} nm;0,{nm - 300:000}0\r\n")),
            string.Concat(Bands.Select(nm => Invariant($"  {nm}.0  {(nm - 300) * 1e-6:E3}\n"))),
            $"{string.Join('\t', Bands)}\n{powers.Replace(' ', '\t')}\n",
            $"SPECT\nBEGIN_DATA_FORMAT\n{names}\nEND_DATA_FORMAT\nBEGIN_DATA\n{powers}\nEND_DATA\n",
        ];
        foreach (var lamp in files.Select(text => IlluminantFile.Load(_scratch.Write("lamp.txt", text))))
        {
            Assert.Equal("lamp.txt", lamp.Name);
            Assert.Equal(305 / 80.0, lamp.PowerAt(605) / lamp.PowerAt(380), 1e-9);
            Assert.Equal(lamp.PowerAt(380), lamp.PowerAt(360));
        }
    }

    [Theory]
    [InlineData("{0},1,2\n", 41, "several columns")]
    [InlineData("{0},1\n", 20, "400 to 700")]
    [InlineData("{0},0\n", 41, "power is 0")]
    [InlineData("lamp {0}\n", 41, "not a lamp's spectrum")]
    public void A_faulty_lamp_is_refused(string row, int count, string cause)
    {
        var text = string.Concat(Bands.Take(count).Select(nm => string.Format(CultureInfo.InvariantCulture, row, nm)));
        IsRefused(() => IlluminantFile.Load(_scratch.Write("lamp.csv", text)), "lamp.csv", cause);
    }
}
