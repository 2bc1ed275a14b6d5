using System.Buffers.Binary;
using static ColorPipe.Tests.Readings;

namespace ColorPipe.Tests;

public class MeasurementLimitTests
{
    private static readonly string[] Insertions =
        ["\"", ",", ";", "\t", "\n", " ", "#", "%", "-", "1e308", "1e-320", "NaN", "1.234", "1,234", "\0", "END_DATA\n", "<"];

    public static TheoryData<string> Formats => ["csv", "local", "ti3", "bcs", "cxf", "targ", "zxml", "xlsx", "ccmx"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_mutated_file_gives_sound_readings_or_our_own_error(string format)
    {
        var original = format switch
        {
            "csv" => Bytes(Csv),
            "local" => Bytes("Unit: fL\nName;Pos;R %;G;B;x;y;Y\n\"a\";top;100;0;50;0,3;0,33;1.200,5\n;;0;0;0;0,2;0,2;1,125\n"),
            "ti3" => Bytes(Ti3),
            "bcs" => Bytes(Bcs),
            "cxf" => Bytes(Cxf),
            "targ" => IccWithTarg(Ti3),
            "zxml" => IccWithCxf(Bytes(Cxf)),
            "xlsx" => Xlsx(Csv),
            _ => Bytes(ProbeCorrectionTests.Ccmx),
        };
        var random = new Random(11);
        Check(original);
        for (var round = 0; round < 600; round++)
        {
            try
            {
                Check(Mutate(original, random));
            }
            catch (ColorPipeException error)
            {
                Assert.Equal("file", error.File);
            }
        }

        void Check(byte[] bytes)
        {
            var set = format == "ccmx" ? Read(Csv, new() { Correction = ProbeCorrection.Read("file", bytes) }) : Read(bytes);
            Assert.NotEmpty(set.Patches);
            Assert.All(set.Patches, p => Assert.True(p.Rgb == p.Rgb.Clamp() && double.IsFinite(((Vector3D)p.Xyz).Length)));
        }
    }

    [Fact]
    public void Two_hundred_thousand_patches_are_read()
    {
        var set = Read(Csv + string.Concat(Enumerable.Repeat("0,51,0,2,4,1\n", 200_000)));
        Assert.Equal(200_005, set.Patches[^1].Line);
    }

    [Fact]
    public void Too_many_columns_are_refused() => IsRefused(Csv + new string(',', 5000), "line 6", "4,096 columns");

    [Fact]
    public void A_profile_that_inflates_too_far_is_refused_before_allocating()
    {
        var bomb = IccWithCxf(new byte[1 << 20], copies: 257);
        var before = GC.GetAllocatedBytesForCurrentThread();
        IsRefused(() => Read(bomb), "256 MiB");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void A_workbook_that_claims_too_much_is_refused()
    {
        const int InflatedSize = 24;
        var bytes = Xlsx(Csv);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + InflatedSize), 1 << 30);
        IsRefused(() => Read(bytes), "512 MiB");
    }

    private static byte[] Mutate(byte[] original, Random random)
    {
        var bytes = original.ToList();
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 1; edits--)
        {
            var at = random.Next(bytes.Count);
            var length = random.Next(Math.Min(bytes.Count - at, 30));
            switch (random.Next(4))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                default:
                    bytes.InsertRange(at, Bytes(Insertions[random.Next(Insertions.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }
}
