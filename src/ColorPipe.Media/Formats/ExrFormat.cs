using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace ColorPipe.Media;

/// <summary>
/// OpenEXR, through the ffmpeg program. Planes cross the pipe in the codec's own format, since any conversion in ffmpeg would
/// clamp them to 0 to 1. The picture is the display window.
/// </summary>
internal sealed class ExrFormat : PictureFormat
{
    public const string Kind = "OpenEXR";

    private const uint HalfType = 1, FloatType = 2;

    private static readonly string[] Compressions = ["none", "RLE", "ZIPS", "ZIP", "PIZ", "PXR24", "B44", "B44A", "DWAA", "DWAB"];

    public override string Name => Kind;

    public override string[] Extensions => [".exr"];

    public override SampleType[] Depths => [SampleType.HalfFloat, SampleType.SingleFloat];

    /// <summary>Half's 11 bits of precision hold 8 and 10-bit codes, but not deeper ones.</summary>
    public override SampleType DepthFor(PictureInfo source, PictureSaveOptions options) => options.Depth
        ?? (source.Depth <= 10 || (source.Format.IsFloat && source.Depth == 16) ? SampleType.HalfFloat : SampleType.SingleFloat);

    public override void Write(Stream stream, Strips strips, PictureSaveOptions options)
    {
        var raw = RawFormat.Planar(SampleType.SingleFloat, WantsAlpha(strips.Info, options));
        var (width, height, isHalf) =
            (strips.Info.Width, strips.Info.Height, DepthFor(strips.Info, options) == SampleType.HalfFloat);
        var count = Frames.ByteCount(width, height, raw.Format);
        var bytes = ArrayPool<byte>.Shared.Rent(count);
        strips.ReadAll(raw.View(bytes, width, height));

        // ffmpeg would cut the low bits off, and would turn what is above 65504 into infinity.
        foreach (ref var value in isHalf ? MemoryMarshal.Cast<byte, float>(bytes.AsSpan(0, count)) : [])
            value = (float)(Half)Math.Clamp(value, (float)Half.MinValue, (float)Half.MaxValue);
        using var encoder = Ffmpeg.Start("ffmpeg", null, [
            "-f", "rawvideo", "-pix_fmt", raw.Name, "-s", $"{width}x{height}", "-i", "pipe:0", "-c:v", "exr", "-threads", "1",
            "-compression", "zip16", "-format", isHalf ? "half" : "float", "-f", "image2pipe", "pipe:1"]);
        var sending = Task.Factory.StartNew(
            () =>
            {
                encoder.Send(bytes.AsSpan(0, count));
                encoder.CloseInput();
            },
            TaskCreationOptions.LongRunning);
        encoder.Output.CopyTo(stream);
        sending.Wait();
        ArrayPool<byte>.Shared.Return(bytes);
        if (encoder.Finish() is { } complaint)
            throw new IOException($"ffmpeg: {complaint}");
    }

    protected override bool HasSignature(ReadOnlySpan<byte> start) => start is [0x76, 0x2F, 0x31, 0x01, ..];

    protected override PictureReader OpenReader(PictureFile file, string? layer)
    {
        var header = new ExrHeader(file);
        var (width, height) = header.Window("displayWindow");
        var data = header.Window("dataWindow");
        var channels = header.Channels();
        var isRgb = channels.ContainsKey("R") && channels.ContainsKey("G") && channels.ContainsKey("B");
        var type = isRgb || channels.Count == 1 ? channels.GetValueOrDefault(isRgb ? "R" : "Y") : 0;
        if (type is not (HalfType or FloatType))
        {
            throw file.Fault(
                "only OpenEXR with half or float channels R, G and B, or Y alone, is read; export it as RGB or RGBA.");
        }

        header.RequireLastChunk(data.Height);
        var alpha = isRgb && channels.ContainsKey("A");
        var rate = header.Value("framesPerSecond", 8) is { } ratio && ratio.U32(4) > 0
            ? (double?)ratio.U32(0) / ratio.U32(4)
            : null;
        var info = new PictureInfo(Name, width, height, Frames.Planar(SampleType.SingleFloat, alpha))
        {
            Depth = type == HalfType ? 16 : 32,
            Channels = alpha ? PictureChannels.Rgba : isRgb ? PictureChannels.Rgb : PictureChannels.Luma,
            Alpha = AlphaKind.Premultiplied,
            FrameRate = rate is >= 1 and <= 1000 ? rate : null,
            Timecode = header.Value("timeCode", 8) is { } code ? Timecode.FromBcd(code.U32(0) & 0x3F7F7F7F, null) : null,
            Notes = channels.Count > (alpha ? 4 : 3) ? ["OpenEXR channels other than R, G, B and A are passed over."] : [],
            Metadata = HeaderFields.Metadata(
                ("Compression", Compressions.ElementAtOrDefault(header.Compression)),
                ("Data window", data == (width, height) ? null : $"{data.Width} × {data.Height}")),
        };
        return new DecodingReader(info, file, frame => Decode(file, info, frame));
    }

    private static void Decode(PictureFile file, PictureInfo info, FrameView frame)
    {
        var planes = info.Channels == PictureChannels.Luma ? 1 : info.Format.PlaneCount;
        var area = frame.Width * frame.Height;
        var bytes = ArrayPool<byte>.Shared.Rent(4 * planes * area + 1);
        using var decoder = Ffmpeg.Start("ffmpeg", file.Path, [
            "-nostdin", "-err_detect", "explode", "-threads", "1", "-f", "image2", "-pattern_type", "none", "-c:v", "exr",
            "-i", Ffmpeg.Url(file.Path), "-f", "rawvideo", "pipe:1"]);
        var count = decoder.Output.ReadAtLeast(bytes, 4 * planes * area + 1, throwOnEndOfStream: false);

        // Later versions of ffmpeg hand over half as it is.
        var size = count / (planes * area);
        if ((count > 4 * planes * area ? "it holds more than its header says" : decoder.Finish()) is { } complaint)
            throw file.Damaged(complaint);
        if (size is not (2 or 4) || count % (planes * area) != 0)
            throw file.Damaged("ffmpeg finds other channels than its header names");
        for (var plane = 0; plane < info.Format.PlaneCount; plane++)
        {
            // ffmpeg's order is G, B, R, A.
            var place = planes == 1 ? 0 : plane < 3 ? (plane + 2) % 3 : 3;
            for (var y = 0; y < frame.Height; y++)
            {
                var row = bytes.AsSpan((place * area + y * frame.Width) * size, frame.Width * size);
                if (size == 2)
                {
                    TensorPrimitives.ConvertToSingle(
                        MemoryMarshal.Cast<byte, Half>(row), MemoryMarshal.Cast<byte, float>(frame.RowOf(y, plane)));
                }
                else
                    row.CopyTo(frame.RowOf(y, plane));
            }
        }

        ArrayPool<byte>.Shared.Return(bytes);
    }
}
