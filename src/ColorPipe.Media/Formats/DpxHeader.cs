namespace ColorPipe.Media;

/// <summary>Everything in a DPX file before its pixels. The offsets are those of SMPTE ST 268.</summary>
internal sealed class DpxHeader(byte[] bytes, bool bigEndian) : HeaderFields(bytes, bigEndian)
{
    public const int ImageOffset = 4, Version = 8, FileSize = 16, UserDataSize = 32, Creator = 160;
    public const int Orientation = 768, Elements = 770, Width = 772, Height = 776;
    public const int Sign = 780, LowCode = 784, HighCode = 792, Descriptor = 800, Transfer = 801, Colorimetry = 802, Depth = 803;
    public const int Packing = 804, Encoding = 806, DataOffset = 808, RowPadding = 812, ImagePadding = 816;
    public const int InputDevice = 1556, Keycode = 1664, FilmRate = 1724, Slate = 1764, TimecodeWord = 1920, VideoRate = 1940;
    public const int AspectWidth = 1628, AspectHeight = 1632;
    public const int GenericSize = 1664, FullSize = 2048, CoreSize = 8192;
    public const byte LumaDescriptor = 6, RgbDescriptor = 50, RgbaDescriptor = 51;

    private const byte UserDefined = 0, Bt709 = 6;

    /// <summary>Runs of numeric fields, as offset, bytes in each, and count.</summary>
    private static readonly int[][] Numbers =
    [
        [0, 4, 2], [16, 4, 5], [660, 4, 1], [768, 2, 2], [772, 4, 2], [780, 4, 5], [804, 2, 2], [808, 4, 3],
        [1408, 4, 6], [1620, 2, 4], [1628, 4, 4], [1712, 4, 5], [1920, 4, 2], [1932, 4, 10],
    ];

    /// <summary>True where the film and television headers are there.</summary>
    public bool IsFull => Bytes.Length >= FullSize;

    public double? FrameRate => IsFull ? Rate(FilmRate) ?? Rate(VideoRate) : null;

    public double? PixelAspect =>
        U32(AspectWidth) == Undefined ? null : Ratio.Aspect((double)U32(AspectWidth) / U32(AspectHeight));

    /// <summary>True where the header names a scanner that runs 10-bit rows on without filling their last word.</summary>
    public bool NamesUnpaddedScanner =>
        Bytes.AsSpan(Creator).StartsWith("Lasergraphics Inc."u8) || Bytes.AsSpan(InputDevice).StartsWith("Scanity"u8);

    public bool IsLegalRange => Bytes[Depth] >= 8 && (U32(LowCode), U32(HighCode)) == LegalCodes(Bytes[Depth]);

    /// <summary>The core layout for digital cinema tests: undefined numbers are all ones, and undefined text is zeros.</summary>
    public static DpxHeader Core()
    {
        var header = new DpxHeader(new byte[CoreSize], bigEndian: true);
        ReadOnlySpan<int> undefined = [20, 16, 660, 108, 784, 16, 812, 8, 852, 580, 1620, 44, 1712, 20, 1864, 184];
        for (var i = 0; i < undefined.Length; i += 2)
            header.Undefine(undefined[i], undefined[i + 1]);
        header.SetText(0, 4, "SDPX");
        header.SetText(Version, 8, "V1.0");
        header.Bytes[Transfer] = header.Bytes[Colorimetry] = Bt709;
        return header;
    }

    public DpxHeader Copy(bool bigEndian)
    {
        var copy = new DpxHeader((byte[])Bytes.Clone(), bigEndian);
        if (bigEndian == IsBigEndian)
            return copy;
        foreach (var run in Numbers.Where(run => IsFull || run[0] < GenericSize))
        {
            for (var i = 0; i < run[2]; i++)
                copy.Bytes.AsSpan(run[0] + i * run[1], run[1]).Reverse();
        }

        copy.Bytes.AsSpan(Math.Min(FullSize, Bytes.Length)).Clear();
        copy.SetU32(UserDataSize, 0);
        return copy;
    }

    public void SetTiming(string? timecode, double? rate)
    {
        if (timecode is not null)
            SetU32(TimecodeWord, Timecode.ToBcd(timecode, rate));
        if (rate is null)
            return;
        SetU32(FilmRate, BitConverter.SingleToUInt32Bits((float)rate));
        SetU32(VideoRate, U32(FilmRate));
    }

    /// <summary>ST 268 has no field for a reel, and conforming systems look for one in the input device's name.</summary>
    public void SetOrigin(string? reel, double? pixelAspect)
    {
        if (reel is not null)
            SetText(InputDevice, 32, reel);
        if (pixelAspect is not { } aspect)
            return;
        var (width, height) = Ratio.Of(aspect);
        SetU32(AspectWidth, (uint)width);
        SetU32(AspectHeight, (uint)height);
    }

    /// <summary>Clears what the source said its codes meant, which a LUT makes untrue.</summary>
    public void ForgetColour(int depth, bool legalRange)
    {
        Bytes[Transfer] = Bytes[Colorimetry] = UserDefined;
        var isUnknown = IsLegalRange || U32(LowCode) == Undefined;
        var (low, high) = legalRange ? LegalCodes(depth) : isUnknown ? (Undefined, Undefined) : (0, (1u << depth) - 1);

        // Each reference code is followed by the density or voltage that it stood for.
        Undefine(LowCode, 16);
        SetU32(LowCode, low);
        SetU32(HighCode, high);

        // Gamma, black level, black gain, breakpoint and white level.
        if (IsFull)
            Undefine(1948, 20);
    }

    /// <summary>Makes the header describe one element, stored as <paramref name="raster"/> says.</summary>
    public void SetRaster(DpxRaster raster)
    {
        SetU32(ImageOffset, (uint)raster.Offset);
        SetU32(DataOffset, (uint)raster.Offset);
        SetU32(FileSize, (uint)raster.End);
        SetU16(Elements, 1);
        SetU32(Width, (uint)raster.Width);
        SetU32(Height, (uint)raster.Height);
        Bytes[Descriptor] = raster.Channels switch { 1 => LumaDescriptor, 3 => RgbDescriptor, _ => RgbaDescriptor };
        Bytes[Depth] = (byte)raster.Depth;
        SetU16(Packing, raster.Packing);
        foreach (var padding in (ReadOnlySpan<int>)[RowPadding, ImagePadding])
            SetU32(padding, U32(padding) == Undefined ? Undefined : 0);

        // Readers would take these names to mean that our rows share words too.
        if (NamesUnpaddedScanner && raster.Depth == 10 && raster.RowSamples % 3 != 0)
        {
            SetText(Creator, 100, "");
            SetText(InputDevice, 32, "");
        }
    }

    private static (uint Low, uint High) LegalCodes(int depth) => (16u << (depth - 8), 235u << (depth - 8));
}
