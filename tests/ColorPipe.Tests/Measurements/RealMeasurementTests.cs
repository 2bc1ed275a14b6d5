using System.Text.RegularExpressions;
using static ColorPipe.Tests.Readings;

namespace ColorPipe.Tests;

public class RealMeasurementTests
{
    private static MeasurementSet Load(string path) => MeasurementSet.Load(Needs.Data(path));

    [SkippableFact]
    public void Every_file_is_recognised_and_holds_the_patches_that_its_name_counts()
    {
        var paths = Directory.GetFiles(Needs.Data("measurements"), "*", SearchOption.AllDirectories);
        Assert.NotEmpty(paths);
        foreach (var path in paths)
        {
            var isCorrection = Path.GetExtension(path) == ".ccmx";
            Assert.Equal(!isCorrection, MeasurementSet.IsMeasurementFile(path));
            if (isCorrection)
            {
                Assert.Equal("X-Rite i1 DisplayPro, ColorMunki Display", ProbeCorrection.Load(path).Instrument);
                continue;
            }

            if (path.EndsWith("ColorCheckerSheet.csv", StringComparison.Ordinal))
            {
                IsRefused(() => MeasurementSet.Load(path), "HCFR", "computed from XYZ");
                continue;
            }

            var set = MeasurementSet.Load(path);
            Assert.DoesNotContain(set.Notes, note => note.StartsWith("Left out", StringComparison.Ordinal));
            if (Regex.Match(path, @"_(\d+)p\.") is { Success: true } count)
                Assert.Equal(count.Groups[1].Value, $"{set.Patches.Count}");
        }
    }

    [SkippableTheory]
    [InlineData("measurements/cxf2-macbook.icc", 33)]
    [InlineData("measurements/hcfr/hcfr-pq.GrayScaleSheet.csv", 51)]
    [InlineData("faults/cxf2-in-targ.icc", 27)]
    [InlineData("faults/zxml-8-byte-header.icc", 27)]
    [InlineData("faults/color-checker-names.csv", 40)]
    public void An_export_gives_all_its_patches(string path, int count) =>
        Assert.Equal(count, Load(path).Patches.Count(patch => patch.IsPlain));

    [SkippableTheory]
    [InlineData("epson_p800_glossy_M2.txt", "epson_p800_glossy")]
    [InlineData("epson_p800_glossy.mxf", "epson_p800_glossy")]
    [InlineData("canon_pro1000_522_M2.txt", "canon_pro1000_522")]
    [InlineData("selphy_cp730_104.ti3", "selphy_cp730_104")]
    public void A_print_agrees_on_every_patch_with_its_colours_under_D50(string original, string name)
    {
        var (set, expected) = (Load($"prints/{original}"), Load($"prints/{name}.d50.csv").Patches);
        Assert.Equal((true, MeasuredMedium.Reflective, expected.Count), (set.IsRelative, set.Medium, set.Patches.Count));
        foreach (var (want, got) in expected.Zip(set.Patches))
        {
            Assert.InRange(((Vector3D)want.Rgb - got.Rgb).Length, 0, 1e-5);
            Assert.InRange(DeltaE.Ciede2000(want.Xyz, got.Xyz, Chromaticity.D50.ToXyz(100)), 0, 0.1);
        }
    }

    [SkippableFact]
    public void The_accuracy_cases_read_digit_for_digit()
    {
        var paths = Directory.GetFiles(Needs.Data("accuracy")).Where(path => path.Contains(".fit.") || path.Contains(".check."));
        Assert.NotEmpty(paths);
        foreach (var path in paths)
        {
            var rows = File.ReadLines(path).Skip(1)
                .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)));
            AreSame([.. rows.Select(v => new Patch(new(v[0], v[1], v[2]), new(v[3], v[4], v[5])))], Load(path).Patches, 0);
        }
    }

    [SkippableTheory]
    [InlineData("measurements/cxf/CANON_PJ_Native.cxf")]
    [InlineData("measurements/icc/Canon_projector_xrite.icc")]
    public void One_projector_reads_the_same_in_each_format(string path) =>
        AreSame(Load("measurements/csv/CANON_PJ_Native_119p.csv").Patches, Load(path).Patches);

    [SkippableTheory]
    [InlineData("ti3/Dell_U2718Q_2020-05-26_12-15_1140p.ti3", "dell-lcd")]
    [InlineData("ti3/Dahua_LM27-E331_1140p.ti3", "dahua-lcd")]
    [InlineData("ti3/Lenovo_ThinkPad_X61_2020-05-26_13-57_825p.ti3", "thinkpad-lcd")]
    [InlineData("cgats/RGBW_phone_LCD_CA410_602p.txt", "rgbw-lcd")]
    public void An_original_agrees_with_its_accuracy_case(string original, string name)
    {
        var patches = Load($"measurements/{original}").Patches;
        var converted = Load($"accuracy/{name}.fit.csv").Patches.Concat(Load($"accuracy/{name}.check.csv").Patches).ToList();
        Assert.Equal(patches.Count, converted.Count);
        Assert.All(converted, want => Assert.Contains(
            patches, got => ((Vector3D)want.Rgb - got.Rgb).Length + ((Vector3D)want.Xyz - got.Xyz).Length < 1e-5));
    }

    [SkippableFact]
    public void Spectra_give_the_XYZ_that_stands_beside_them()
    {
        var text = File.ReadAllText(Needs.Data("measurements/ti3/Dell_P2815Q_spectral_57p.ti3"));
        var (stated, computed) = (Read(text).Patches, Read(text.Replace("XYZ_X XYZ_Y XYZ_Z", "N_1 N_2 N_3")).Patches);
        Assert.NotEqual(stated, computed);

        // ArgyllCMS interpolates between the bands before it sums, so the two differ slightly.
        Assert.InRange(stated.Zip(computed, (a, b) => DeltaE.Ciede2000(a.Xyz, b.Xyz, stated[0].Xyz)).Max(), 0, 0.1);
    }
}
