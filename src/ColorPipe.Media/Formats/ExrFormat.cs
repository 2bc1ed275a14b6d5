using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ColorPipe.Media;

/// <summary>
/// OpenEXR, over the codec in the folder Exr. The picture is the display window, but from one OpenEXR file to another it is
/// the data window that goes through the transform, and all else in the file is kept.
/// </summary>
internal sealed class ExrFormat : PictureFormat
{
    private const ushort HalfMagnitude = 0x7FFF, HalfInfinity = 0x7C00;

    public override string Name => ExrPictureReader.Kind;

    public override string[] Extensions => [".exr"];

    public override SampleType[] Depths => [SampleType.HalfFloat, SampleType.SingleFloat];

    /// <summary>Half's 11 bits of precision hold 8 and 10-bit codes, but not deeper ones.</summary>
    public override SampleType DepthFor(PictureInfo source, PictureSaveOptions options) => options.Depth
        ?? (source.Depth <= 10 || (source.Format.IsFloat && source.Depth == 16) ? SampleType.HalfFloat : SampleType.SingleFloat);

    public override void Write(Stream stream, Strips strips, PictureSaveOptions options)
    {
        var source = strips.Reader as ExrPictureReader;
        var part = source?.Codec.Layer.Part;
        var whole = new ExrBox(0, 0, strips.Info.Width, strips.Info.Height);
        var format = Frames.Planar(DepthFor(strips.Info, options), WantsAlpha(strips.Info, options));
        var mayBeAces = format.Sample == SampleType.HalfFloat && options.ExrCompression is null or ExrCompression.None;
        var attributes = source is null
            ? ExrAttributes.Describing(strips)
            : ExrAttributes.StillTrue(source.Codec, strips, mayBeAces);
        var output = new ExrOutput(part?.DataWindow ?? whole, part?.DisplayWindow ?? whole, format.Sample, format.HasAlpha)
        {
            Coding = CodingOf(options.ExrCompression, attributes.Exists(ExrAttributes.MarksAcesContainer)),
            Attributes = attributes,
            Source = source?.Codec,
        };
        var pixels = source is null ? strips : strips with { Reader = source.OverDataWindow() };
        ExrWriter.Write(stream, output, top => Finite(pixels.Read(top, format, AlphaKind.Premultiplied)));
    }

    protected override bool HasSignature(ReadOnlySpan<byte> start) => start is [0x76, 0x2F, 0x31, 0x01, ..];

    protected override PictureReader OpenReader(PictureFile file, string? layer) => ExrPictureReader.Open(file, layer);

    /// <summary>An ACES container (SMPTE ST 2065-4) is not compressed.</summary>
    private static ExrCoding CodingOf(ExrCompression? asked, bool isAcesContainer) => asked switch
    {
        ExrCompression.None => ExrCoding.None,
        ExrCompression.Zips => ExrCoding.Zips,
        ExrCompression.Piz => ExrCoding.Piz,
        _ => isAcesContainer ? ExrCoding.None : ExrCoding.Zip,
    };

    /// <summary>A colour too large for half becomes the largest half, whose bits are one less than infinity's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static FrameView Finite(FrameView rows)
    {
        for (var plane = 0; plane < 3 && rows.Format.Sample == SampleType.HalfFloat; plane++)
        {
            var halves = Frames.Words(rows.Plane(plane));
            foreach (ref var group in MemoryMarshal.Cast<ushort, Vector<ushort>>(halves))
                group += Vector.Equals(group & new Vector<ushort>(HalfMagnitude), new Vector<ushort>(HalfInfinity));
            foreach (ref var half in halves[^(halves.Length % Vector<ushort>.Count)..])
                half -= (ushort)((half & HalfMagnitude) == HalfInfinity ? 1 : 0);
        }

        return rows;
    }
}
