namespace ColorPipe.Media;

/// <summary>
/// DPX (SMPTE ST 268): "SDPX" in the file's byte order, a generic header of 1664 bytes, usually film and television headers
/// up to 2048, perhaps user data, and then uncompressed rows. The size field is often wrong, so it is never relied on.
/// </summary>
internal sealed class DpxFormat : PictureFormat
{
    /// <summary>The standard allows 1 MB of user data.</summary>
    private const int MaxHeaderBytes = 16 << 20;

    private static readonly string[] Packings = ["packed", "filled", "filled, method B"];

    private static readonly string[] Characteristics =
    [
        "user-defined", "printing density", "linear", "logarithmic", "unspecified video", "SMPTE 274M", "BT.709",
        "BT.601 (625)", "BT.601 (525)", "NTSC", "PAL",
    ];

    public override string Name => "DPX";

    public override string[] Extensions => [".dpx"];

    public override SampleType[] Depths => [SampleType.Bits8, SampleType.Bits10, SampleType.Bits12, SampleType.Bits16];

    public override SampleType DepthFor(PictureInfo source, PictureSaveOptions options) =>
        options.DpxCore ? SampleType.Bits10 : base.DepthFor(source, options);

    public override void Write(Stream stream, Strips strips, PictureSaveOptions options)
    {
        var channels = options.Channels == PictureChannels.Luma ? 1
            : !options.DpxCore && WantsAlpha(strips.Info, options) ? 4 : 3;
        DpxWriter.Write(stream, strips, channels, DepthFor(strips.Info, options).Bits(), options);
    }

    protected override string? Objection(PictureSaveOptions options) => !options.DpxCore || options is
    {
        Depth: null or SampleType.Bits10, Channels: null or PictureChannels.Rgb,
        DpxPacking: null or DpxPacking.Filled, DpxByteOrder: null or ByteOrder.Big,
    }
        ? null
        : "the core DPX layout is always 10-bit filled RGB, big-endian; leave out the options that ask for something else.";

    protected override bool HasSignature(ReadOnlySpan<byte> start) => start.StartsWith("SDPX"u8) || start.StartsWith("XPDS"u8);

    protected override PictureReader OpenReader(PictureFile file, string? layer)
    {
        var start = file.Read(0, DpxHeader.GenericSize);
        var header = new DpxHeader(start, bigEndian: start[0] == 'S');
        var notes = new List<string>();
        var raster = FitToFile(file, ReadRaster(file, header), notes);
        header = new(file.Read(0, (int)raster.Offset), header.IsBigEndian);

        // An output inherits this header, and must be packed as the file is, not as it is labelled.
        if (raster.Depth == 10)
            header.SetU16(DpxHeader.Packing, raster.Packing);
        if (header.U16(DpxHeader.Elements) is > 1 and <= 8)
            notes.Add("Only the first image element of the DPX is read.");
        return new DpxRasterReader(file, raster, Describe(header, raster) with { Notes = notes });
    }

    private static DpxRaster ReadRaster(PictureFile file, DpxHeader header)
    {
        var (width, height) = (header.U32(DpxHeader.Width), header.U32(DpxHeader.Height));
        PictureLimits.Check(file.Path, width, height);
        var descriptor = header.Bytes[DpxHeader.Descriptor];
        var depth = header.Bytes[DpxHeader.Depth];
        var channels = descriptor switch
        {
            DpxHeader.LumaDescriptor => 1,
            DpxHeader.RgbDescriptor => 3,
            DpxHeader.RgbaDescriptor => 4,
            _ => 0,
        };
        var packing = depth is 10 or 12 ? header.U16(DpxHeader.Packing) : 0;
        var orientation = header.U16(DpxHeader.Orientation) is var stated and not ushort.MaxValue ? stated : 0;
        var unread = channels == 0 ? $"descriptor {descriptor}"
            : depth is not (8 or 10 or 12 or 16) ? $"{depth}-bit samples"
            : packing > 2 ? $"packing {packing}"
            : orientation > 3 ? $"orientation {orientation}"
            : header.U16(DpxHeader.Encoding) is not (0 or ushort.MaxValue) ? "run-length encoding"
            : header.U32(DpxHeader.Sign) == 1 ? "signed samples"
            : null;
        if (unread is not null)
            throw file.Fault($"DPX with {unread} is not read; export it as plain RGB, RGBA or luma of 8, 10, 12 or 16 bits.");

        var offset = header.U32(DpxHeader.DataOffset) is var own and not (0 or HeaderFields.Undefined)
            ? own
            : header.U32(DpxHeader.ImageOffset);
        if (offset is < DpxHeader.GenericSize or > MaxHeaderBytes)
            throw file.Damaged($"its pixels are said to start at byte {offset}, outside the limits of 1664 and 16 MiB");
        return new((int)width, (int)height, channels, depth, packing, header.IsBigEndian)
        {
            Offset = offset,
            RightToLeft = (orientation & 1) != 0,
            BottomToTop = (orientation & 2) != 0,
            RowPadding = header.U32(DpxHeader.RowPadding) is var padding and not HeaderFields.Undefined ? padding : 0,
            RowsShareWords = depth == 10 && packing != 0 && channels != 3 && header.NamesUnpaddedScanner,
        };
    }

    /// <summary>Allows for two known faults of writers, each only where it explains the file's length to the byte.</summary>
    private static DpxRaster FitToFile(PictureFile file, DpxRaster raster, List<string> notes)
    {
        if (raster.End == file.Length)
            return raster;
        var unaligned = raster with { RowPadding = raster.RowSamples * raster.SampleBits / 8 - raster.RowBytes };
        if (raster.SampleBits is 8 or 16 && raster.RowPadding == 0 && unaligned.End == file.Length)
            return unaligned;
        if (raster is { Depth: 10, Packing: 0 } && raster with { Packing = 1 } is var filled && filled.End == file.Length)
        {
            notes.Add("The DPX header says packed, but the file has the length of filled 10-bit, and is read as filled.");
            return filled;
        }

        file.Require(raster.End);
        return raster;
    }

    private static PictureInfo Describe(DpxHeader header, DpxRaster raster) => new(
        "DPX", raster.Width, raster.Height, raster.Format)
    {
        Channels = raster.Channels switch { 1 => PictureChannels.Luma, 3 => PictureChannels.Rgb, _ => PictureChannels.Rgba },
        LegalRange = header.IsLegalRange,
        FrameRate = header.FrameRate,
        Timecode = header.IsFull ? Timecode.FromBcd(header.U32(DpxHeader.TimecodeWord), header.FrameRate) : null,
        PixelAspect = header.PixelAspect,
        DpxHeader = header,
        Metadata = HeaderFields.Metadata(
            ("Version", header.Text(DpxHeader.Version, 8)),
            ("Byte order", raster.BigEndian ? "big-endian" : "little-endian"),
            ("Packing", raster.Depth is 8 or 16 ? null : Packings[raster.Packing]),
            ("Orientation", (raster.RightToLeft ? "right to left " : "") + (raster.BottomToTop ? "bottom to top" : "")),
            ("Pixel aspect", header.PixelAspect is { } aspect and not 1 ? FormattableString.Invariant($"{aspect:0.####}") : null),
            ("Transfer", Characteristic(header.Bytes[DpxHeader.Transfer])),
            ("Colorimetry", Characteristic(header.Bytes[DpxHeader.Colorimetry])),
            ("Created", header.Text(136, 24)),
            ("Creator", header.Text(DpxHeader.Creator, 100)),
            ("Project", header.Text(260, 200)),
            ("Copyright", header.Text(460, 200)),
            ("Input device", header.Text(DpxHeader.InputDevice, 32)),
            ("Keycode", header.IsFull ? Keycode(header) : null),
            ("Slate", header.IsFull ? header.Text(DpxHeader.Slate, 100) : null)),
    };

    private static string? Characteristic(byte code) =>
        code < Characteristics.Length ? Characteristics[code] : code == 0xFF ? null : $"{code}";

    /// <summary>Maker, stock, prefix and count, and the offset in perforations.</summary>
    public static string? Keycode(DpxHeader header) => header.Text(1670, 6) is { Length: > 0 } prefix
        ? $"{header.Text(1664, 2)} {header.Text(1666, 2)} {prefix} {header.Text(1676, 4)}+{header.Text(1668, 2)}"
        : null;
}
