namespace ColorPipe.Media;

/// <summary>A frame that owns its memory. Rows run from the top, with no padding.</summary>
public sealed class Picture
{
    private readonly byte[] _pixels;

    /// <summary>A picture whose samples are all 0.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A side is above 32,768, or the area above 133 million pixels.</exception>
    public Picture(int width, int height, PixelFormat format)
    {
        if (!PictureLimits.Allow(width, height))
            throw new ArgumentOutOfRangeException(nameof(width), $"A picture may have {PictureLimits.Statement}.");
        Width = width;
        Height = height;
        Format = format;
        _pixels = new byte[Frames.ByteCount(width, height, format)];
    }

    /// <summary>Pixels in a row.</summary>
    public int Width { get; }

    /// <summary>Rows.</summary>
    public int Height { get; }

    /// <summary>The arrangement of the pixels.</summary>
    public PixelFormat Format { get; }

    /// <summary>The pixels, to read or write.</summary>
    public FrameView View => new(_pixels, Width, Height, Format);

    /// <summary>What the file that it came from said, so that saving in another format can convert.</summary>
    private AlphaKind Alpha { get; init; }

    /// <summary>
    /// Reads a DPX, Cineon, TIFF, PNG, JPEG, JPEG 2000 or OpenEXR file at its own depth. Luma becomes equal R, G and B.
    /// </summary>
    /// <exception cref="ColorPipeException">The file is missing, broken or of another kind.</exception>
    public static Picture Load(string path)
    {
        using var reader = PictureFormat.Open(path);
        var picture = new Picture(reader.Info.Width, reader.Info.Height, reader.Info.Format) { Alpha = reader.Info.Alpha };
        reader.Read(0, picture.View);
        return picture;
    }

    /// <summary>A copy in another format. Values are scaled and rounded, and clamped where the format is of integers.</summary>
    public Picture ConvertTo(PixelFormat format)
    {
        var copy = new Picture(Width, Height, format) { Alpha = Alpha };
        Frames.Convert(View, copy.View);
        return copy;
    }

    /// <summary>Writes the format that the extension names: .dpx (in the core layout), .tif, .png or .exr.</summary>
    /// <exception cref="ColorPipeException">The format cannot hold what is asked, or the file cannot be written.</exception>
    public void Save(string path, PictureSaveOptions? options = null)
    {
        var format = PictureFormat.ForWriting(path, options ??= new());
        OutputFile.Write(path, stream => format.Write(stream, AsStrips(), options));
    }

    /// <summary>Writes a PNG to a stream, which stays open.</summary>
    /// <exception cref="ColorPipeException">PNG cannot hold what is asked.</exception>
    public void SavePng(Stream stream, PictureSaveOptions? options = null) =>
        PictureFormat.ForWriting(".png", options ??= new()).Write(stream, AsStrips(), options);

    private Strips AsStrips() =>
        new(new MemoryReader(new("memory", Width, Height, Format) { Alpha = Alpha }, _pixels), Frames.Convert, new(), new());
}
