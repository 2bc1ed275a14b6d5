using ColorPipe.Simulation;

namespace ColorPipe.Tests;

public class RampTests
{
    private static readonly ColourDevice Rec709 = ColourDevice.Standard("rec709"), Rec2020 = ColourDevice.Standard("rec2020");

    public static TheoryData<string, GamutMapping> Pairs => new()
    {
        { "wide", GamutMapping.Clip }, { "wide", GamutMapping.Compress }, { "print", GamutMapping.Clip },
            { "print", GamutMapping.Compress },
        { "record", GamutMapping.Clip }, { "record", GamutMapping.Compress },
    };

    [Theory]
    [MemberData(nameof(Pairs))]
    public void No_ramp_jumps(string pair, GamutMapping gamut)
    {
        const int Steps = 200;
        var look = Look(pair, new() { Size = 2, Gamut = gamut, TuneNodes = false });
        var corners = Enumerable.Range(0, 8).Select(corner => CubeLattice.Place(corner, 2)).ToArray();
        var ramps = corners.SelectMany((from, i) => corners.Skip(i + 1).Select(to => new[] { from, to }))
            .Concat(Truth.Colours(40).Chunk(2));
        Assert.All(ramps, ends =>
        {
            Rgb Picture(double place) => Vector3D.Lerp(ends[0], ends[1], place).AsRgb();
            Xyz Shown(double place) => look.Target.Forward(look.ExactDrive(Picture(place)));

            // A steep stretch shrinks as it is halved, and a jump does not.
            void Check(double from, double to)
            {
                var step = DeltaE.Ciede2000(Shown(from), Shown(to), look.White);
                if (step < 3 * DeltaE.Ciede2000(look.Wanted(Picture(from)), look.Wanted(Picture(to)), look.White) + 0.3)
                    return;
                Assert.True(to - from > 0.1 / Steps, $"A jump of {step:F2} at {Picture(from)}");
                Check(from, (from + to) / 2);
                Check((from + to) / 2, to);
            }

            for (var step = 0.0; step < Steps; step++)
                Check(step / Steps, (step + 1) / Steps);
        });
    }

    [Theory]
    [MemberData(nameof(Pairs))]
    public void Greys_rise_without_a_dip(string pair, GamutMapping gamut)
    {
        var look = Look(pair, new() { Size = 17, Gamut = gamut, TuneNodes = gamut == GamutMapping.Clip });
        var light = Enumerable.Range(0, 256).Select(code => look.Shown(Rgb.Grey(code / 255.0)).Y).ToArray();
        Assert.Equal(light.Order(), light);
    }

    /// <summary>Dominant wavelengths of 464 to 470 nm are blue; BT.709's own is 464, and BT.2020's 467.</summary>
    [Theory]
    [InlineData(GamutMapping.Clip)]
    [InlineData(GamutMapping.Compress)]
    public void A_BT_2020_blue_ramp_turns_neither_purple_nor_azure_in_BT_709(GamutMapping gamut)
    {
        var look = Look("wide", new() { Size = 2, Gamut = gamut, TuneNodes = false });
        static double Bearing(Chromaticity point) => Math.Atan2(point.Y - Chromaticity.D65.Y, point.X - Chromaticity.D65.X);
        var (violet, azure) = (Bearing(Chromaticity.FromWavelength(463)), Bearing(Chromaticity.FromWavelength(470)));
        Assert.All(Enumerable.Range(5, 16).Select(step => new Rgb(0, 0, step / 20.0)), blue =>
        {
            var drive = look.ExactDrive(blue);
            Assert.True(drive.G < 0.35 * drive.B, $"{drive}");
            Assert.InRange(Bearing(Chromaticity.FromXyz(Rec709.Forward(drive))), azure, violet);
        });
    }

    [Fact]
    public void Clip_leaves_reachable_colours_exact_and_takes_those_just_outside_to_about_the_nearest()
    {
        var look = Look("wide", new() { Size = 2, TuneNodes = false });
        var judge = new Judge(Rec709.Forward, look.White);
        Assert.All(Truth.Colours(500).Where(picture => picture.Max > 0.2), picture =>
        {
            var (wanted, shown) = (Rec2020.Forward(picture), Rec709.Forward(look.ExactDrive(picture)));
            var error = judge.Difference(wanted, shown);
            if ((Primaries.Rec709.ToXyz().Inverse() * wanted) is { Min: >= 0, Max: <= 100 })
                Assert.InRange(error, 0, 1e-6);
            else
                Assert.InRange(error, 0, 1.15 * judge.Best(wanted, error) + 0.2);
        });
    }

    [Fact]
    public void Far_outside_the_gamut_hue_is_kept_better_than_by_the_nearest_colour()
    {
        var laptop = new FormulaDevice(new SimulatedProjector
        {
            Primaries = new(new(0.58, 0.34), new(0.32, 0.54), new(0.155, 0.135), Chromaticity.D65),
        }.Light);
        var look = FilmLook.Build(Rec2020, laptop, new() { Size = 2, White = WhiteMapping.Adapt, TuneNodes = false });
        var judge = new Judge(laptop.Forward, look.White, 2);
        var gamut = Judge.Grid(21).Where(drive => drive.Min == 0 || drive.Max == 1).Select(laptop.Forward).ToArray();
        static double Hue(Xyz colour) => ICtCp.FromXyz(colour) is var (_, ct, cp) ? Lch.HueOf(ct / 2, cp) : 0;
        double Turn(Rgb picture, Xyz shown) => Math.Abs(Math.IEEERemainder(Hue(look.Wanted(picture)) - Hue(shown), 360));
        Rgb[] vivid = [.. Judge.Grid(5).Where(picture => picture.Min == 0 && picture.Max >= 0.75)];
        var ours = vivid.Average(picture => Turn(picture, laptop.Forward(look.ExactDrive(picture))));
        var nearest =
            vivid.Average(picture => Turn(picture, gamut.MinBy(colour => judge.Difference(look.Wanted(picture), colour))));
        Assert.InRange(ours, 0, 0.75 * nearest);
    }

    [Fact]
    public void Compress_keeps_the_core_and_the_gradations_that_clip_loses_with_no_sharp_corner()
    {
        double[] ChromaSteps(GamutMapping gamut)
        {
            var look = Look("wide", new() { Size = 2, Gamut = gamut, TuneNodes = false });
            var chroma = Enumerable.Range(0, 31).Select(step => new Rgb(0.6 - step / 100.0, 0.6, 0.6 - step / 100.0))
                .Select(picture => Lab.FromXyz(Rec709.Forward(look.ExactDrive(picture)), look.White).ToLch().C).ToArray();
            return [.. chroma.Zip(chroma.Skip(1), (before, after) => after - before)];
        }

        static double Sharpest(double[] steps) => steps.Zip(steps.Skip(1), (before, after) => Math.Abs(after - before)).Max();
        var (clip, compress) = (ChromaSteps(GamutMapping.Clip), ChromaSteps(GamutMapping.Compress));
        Assert.Equal(clip[5], compress[5], 1e-6);
        Assert.True(compress[24] > 2 * clip[24]);
        Assert.InRange(Sharpest(compress), 0, Sharpest(clip) / 2);
    }

    private static FilmLook Look(string pair, LookOptions options) => pair switch
    {
        "wide" => FilmLook.Build(Rec2020, Rec709, options),
        "print" => FilmLook.Build(Fitted.Film, Fitted.Projector, options),
        _ => FilmLook.Build(Rec709, Fitted.Film, options),
    };
}
