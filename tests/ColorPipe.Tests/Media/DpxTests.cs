using ColorPipe.Media;
using CsCheck;

namespace ColorPipe.Tests;

public sealed class DpxTests : IDisposable
{
    private static readonly int[] Four = [1, 2, 3, 1023, 0, 512, 95, 445, 685, 7, 800, 64];
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(1664)]
    [InlineData(2048)]
    [InlineData(2080)]
    [InlineData(4096)]
    [InlineData(8192)]
    public void Pixels_are_found_at_any_offset(int offset) =>
        Assert.Equal(Four, Read(Pictures.Dpx(2, 2, Pictures.Filled(Four), offset)));

    [Theory]
    [InlineData(16, 56524800u)] // a wrong size field
    [InlineData(808, 0u)] // no element offset
    [InlineData(808, 0xFFFFFFFFu)]
    [InlineData(8, 0x76322E30u)] // "v2.0"
    [InlineData(12, 0x69000000u)] // a version that ends in "i"
    [InlineData(812, 0xFFFFFFFFu)] // undefined padding
    public void Untidy_headers_are_read(int field, uint value) => Assert.Equal(Four, Read(Plain().With(field, value)));

    [Fact]
    public void Padding_bits_and_bytes_are_ignored()
    {
        var words = Pictures.Filled(Four).Select((value, i) => (byte)(i % 4 == 3 ? value | 3 : value)).ToArray();
        Assert.Equal(Four, Read(Pictures.Dpx(2, 2, words)));
        Assert.Equal(Four, Read(Pictures.Dpx(2, 2, [.. words[..8], 9, 9, 9, 9, .. words[8..], 9, 9, 9, 9]).With(812, 4)));
        Assert.Equal([0xABC, 0x123, 0xFFF], Read(Pictures.Dpx(1, 1, [0xAB, 0xCF, 0x12, 0x35, 0xFF, 0xF1, 7, 7], depth: 12)));
    }

    [Theory]
    [InlineData(1u, new[] { 1, 0, 3, 2 })]
    [InlineData(2u, new[] { 2, 3, 0, 1 })]
    [InlineData(3u, new[] { 3, 2, 1, 0 })]
    public void Flipped_files_are_read_upright_and_written_as_they_came(uint orientation, int[] order)
    {
        var file = Plain().With(768, orientation, 2);
        Assert.Equal(order.SelectMany(pixel => Four.Skip(3 * pixel).Take(3)), Read(file));
        var written = Render(file, Pictures.Identity);
        Assert.Equal(orientation, written[769]);
        Assert.Equal(file[2048..], written[2048..]);
    }

    [Fact]
    public void Packed_12_bit_rows_of_odd_width_run_from_the_low_bits_and_restart_on_a_word()
    {
        byte[] rows = [0x89, 0x45, 0x61, 0x23, 0, 0, 0, 0x07, 0x03, 0x00, 0x20, 0x01, 0, 0, 0, 0];
        Assert.Equal([0x123, 0x456, 0x789, 1, 2, 3], Read(Pictures.Dpx(1, 2, rows, depth: 12, packing: 0)));
    }

    [Fact]
    public void Rows_that_a_writer_did_not_align_are_read() =>
        Assert.Equal([1, 2, 3, 4, 5, 6], Read(Pictures.Dpx(1, 2, [1, 2, 3, 4, 5, 6], depth: 8, packing: 0)));

    [Fact]
    public void A_scanner_whose_rows_share_words_is_known_by_name()
    {
        var file = Pictures.Dpx(2, 2, Pictures.Filled(30, 20, 10, 0, 0, 40), descriptor: 6);
        "Scanity"u8.CopyTo(file.AsSpan(1556));
        Assert.Equal([10, 20, 30, 40], Read(file).Where((_, i) => i % 3 == 0));
    }

    [Theory]
    [InlineData(800, 100u, 1, "descriptor 100")]
    [InlineData(803, 32u, 1, "32-bit")]
    [InlineData(806, 1u, 2, "run-length")]
    [InlineData(768, 4u, 2, "orientation 4")]
    [InlineData(776, 3u, 4, "cut short")]
    [InlineData(772, 40000u, 4, "limit")]
    [InlineData(808, 0x7000_0000u, 4, "limits")]
    public void What_cannot_be_read_is_refused_by_name(int field, uint value, int size, string cause)
    {
        var error = Assert.Throws<ColorPipeException>(() => Read(Plain().With(field, value, size)));
        Assert.Equal(_scratch["in.dpx"], error.File);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void The_core_layout_is_written_byte_for_byte()
    {
        static IEnumerable<byte> Times(int count, byte value) => Enumerable.Repeat(value, count);
        byte[] expected =
        [
            .. "SDPX"u8, 0, 0, 0x20, 0, .. "V1.0\0\0\0\0"u8, 0, 0, 0x20, 16, .. Times(16, 0xFF), .. Times(624, 0),
            .. Times(108, 0xFF),
            0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0, 0, .. Times(16, 0xFF), 50, 6, 6, 10, 0, 1, 0, 0, 0, 0, 0x20, 0,
            .. Times(8, 0xFF), .. Times(32, 0), .. Times(580, 0xFF), .. Times(188, 0), .. Times(44, 0xFF), .. Times(48, 0),
            .. Times(20, 0xFF), .. Times(132, 0), .. Times(184, 0xFF), .. Times(6144, 0), .. Pictures.Filled(Four),
        ];
        Picture.Load(_scratch.Write("in.dpx", Plain())).Save(_scratch["core.dpx"]);
        Assert.Equal(expected, File.ReadAllBytes(_scratch["core.dpx"]));
        Assert.Equal(expected, Render(Plain(), Pictures.Identity, new() { DpxCore = true }));
    }

    [Fact]
    public void The_header_survives_except_for_what_the_LUT_makes_untrue()
    {
        var file =
            Pictures.Dpx(2, 2, Pictures.Filled(Four), 4096).With(801, 0x0301, 2).With(796, 0x40030000).With(1920, 0x01151118);
        var random = new Random(1);
        foreach (var (start, end) in new[] { (36, 660), (820, 852), (1408, 1920), (1924, 4096) })
            random.NextBytes(file.AsSpan(start..end));
        var written = Render(file, Pictures.Rotation);
        var changed = Enumerable.Range(0, 4096).Where(at => file[at] != written[at]);
        Assert.All(changed, at => Assert.True(at is (>= 784 and < 800) or 801 or 802 or (>= 1948 and < 1968), $"byte {at}"));
        Assert.Equal([0, 0], written[801..803]);
        Assert.Equal(Pictures.Rotated(Four), Read(written));
    }

    [Fact]
    public void A_change_of_byte_order_keeps_the_numbers_in_the_header()
    {
        var file = Plain().With(1920, 0x01151118).With(1724, BitConverter.SingleToUInt32Bits(25));
        Assert.Equal("XPDS"u8.ToArray(), Render(file, Pictures.Identity, new() { DpxByteOrder = ByteOrder.Little })[..4]);
        var info = PictureInfo.Read(_scratch["out.dpx"]);
        Assert.Equal(("01:15:11:18", 25), (info.Timecode, info.FrameRate));
    }

    [Fact]
    public void Cineon_is_read_and_its_keycode_reaches_the_DPX()
    {
        var file = Pictures.Cineon(2, 2, Pictures.Filled(Four)).With(1024, 0x02130100).With(1028, 123456).With(1032, 789);
        Assert.Equal(Four, Read(file));
        Assert.Equal([.. Four[6..], .. Four[..6]], Read(file.With(192, 1, 1)));
        Assert.Equal("0219011234560789"u8.ToArray(), Render(file, Pictures.Identity)[1664..1680]);
    }

    [Fact]
    public void Every_layout_comes_back_unchanged_at_any_size() =>
        Gen.Select(Gen.Int[1, 14], Gen.Int[1, 140], Gen.Int[0, 3],
                Gen.Enum<PictureChannels>(), Gen.Enum<DpxPacking>(), Gen.Enum<ByteOrder>())
            .Sample(
                (width, height, depth, channels, packing, order) =>
                {
                    var picture = Pictures.Noise(width, height, (SampleType)depth, channels);
                    picture.Save(_scratch["a.dpx"], new() { Channels = channels, DpxPacking = packing, DpxByteOrder = order });
                    Assert.Equal(Pictures.Codes(picture), Pictures.Codes(_scratch["a.dpx"]));
                },
                seed: "0N0XIzNsQ0O2", iter: 100, threads: 1);

    private static byte[] Plain() => Pictures.Dpx(2, 2, Pictures.Filled(Four));

    private int[] Read(byte[] file) => Pictures.Codes(_scratch.Write("in.dpx", file));

    private byte[] Render(byte[] file, Lut lut, PictureSaveOptions? options = null)
    {
        using var source = FrameSource.Open(_scratch.Write("in.dpx", file));
        using var engine = new CpuLutEngine(lut);
        Renderer.Render(source, engine, _scratch["out.dpx"], new() { Picture = options ?? new() });
        return File.ReadAllBytes(_scratch["out.dpx"]);
    }
}
