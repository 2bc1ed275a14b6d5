namespace ColorPipe.Media;

/// <summary>
/// Kodak Cineon 4.5: the number 0x802A5FD7 in the file's byte order, a generic header of 1024 bytes, usually a film header
/// of 1024 more, and then rows like DPX's. Only the form that scanners wrote is read: three interleaved 10-bit channels.
/// </summary>
internal sealed class CineonFormat : PictureFormat
{
    private const int GenericSize = 1024, FullSize = 2048;
    private const int Orientation = 192, ChannelCount = 193, FirstChannel = 196, ChannelSize = 28;
    private const int Interleave = 680, Packing = 681, Sign = 682, RowPadding = 684;

    /// <summary>Packings 5 and 6 are DPX's methods A and B.</summary>
    private const int FilledLeft = 5, FilledRight = 6;

    public override string Name => "Cineon";

    public override string[] Extensions => [".cin"];

    public override SampleType[] Depths => [];

    protected override bool HasSignature(ReadOnlySpan<byte> start) =>
        start is [0x80, 0x2A, 0x5F, 0xD7, ..] or [0xD7, 0x5F, 0x2A, 0x80, ..];

    protected override PictureReader OpenReader(PictureFile file, string? layer)
    {
        var bytes = file.Read(0, GenericSize);
        var header = new HeaderFields(bytes, bigEndian: bytes[0] == 0x80);
        var offset = header.U32(4);
        var width = header.U32(FirstChannel + 4);
        var height = header.U32(FirstChannel + 8);
        PictureLimits.Check(file.Path, width, height);
        var isUsual = bytes[ChannelCount] == 3 && bytes[Interleave] == 0 && bytes[Packing] is FilledLeft or FilledRight
            && bytes[Sign] != 1 && bytes[Orientation] is <= 3 or 0xFF;
        for (var at = FirstChannel; at < FirstChannel + 3 * ChannelSize; at += ChannelSize)
            isUsual &= bytes[at + 2] == 10 && header.U32(at + 4) == width && header.U32(at + 8) == height;
        if (!isUsual)
            throw file.Fault("only Cineon with rows of three interleaved 10-bit channels is read; convert this one to DPX.");
        if (offset < GenericSize)
            throw file.Damaged($"its pixels are said to start at byte {offset}, inside the header");

        var raster = new DpxRaster((int)width, (int)height, 3, 10, bytes[Packing] == FilledLeft ? 1 : 2, header.IsBigEndian)
        {
            Offset = offset,
            BottomToTop = bytes[Orientation] is 1 or 3,
            RightToLeft = bytes[Orientation] is 2 or 3,
            RowPadding = header.U32(RowPadding) is var padding and not HeaderFields.Undefined ? padding : 0,
        };
        file.Require(raster.End);
        var dpx = offset >= FullSize ? AsDpx(new(file.Read(0, FullSize), header.IsBigEndian)) : DpxHeader.Core();
        return new DpxRasterReader(file, raster, new(Name, raster.Width, raster.Height, raster.Format)
        {
            FrameRate = dpx.FrameRate,
            DpxHeader = dpx,
            Metadata = HeaderFields.Metadata(
                ("Version", header.Text(24, 8)),
                ("Created", $"{header.Text(132, 12)} {header.Text(144, 12)}"),
                ("Label", header.Text(452, 200)),
                ("Input device", header.Text(844, 64)),
                ("Keycode", DpxFormat.Keycode(dpx)),
                ("Slate", dpx.Text(DpxHeader.Slate, 100))),
        });
    }

    /// <summary>The film header in DPX's form, where the keycode is text.</summary>
    private static DpxHeader AsDpx(HeaderFields cineon)
    {
        var dpx = DpxHeader.Core();
        var prefix = cineon.U32(1028);
        var count = cineon.U32(1032);
        if (prefix is > 0 and < 1_000_000 && count < 10_000)
        {
            var (maker, stock, perforations) = (cineon.Bytes[1024] % 100, cineon.Bytes[1025] % 100, cineon.Bytes[1026] % 100);
            dpx.SetText(DpxHeader.Keycode, 16, $"{maker:00}{stock:00}{perforations:00}{prefix:000000}{count:0000}");
        }

        dpx.SetTiming(null, cineon.Rate(1072));
        dpx.SetText(DpxHeader.Slate, 100, cineon.Text(1108, 200));
        return dpx;
    }
}
