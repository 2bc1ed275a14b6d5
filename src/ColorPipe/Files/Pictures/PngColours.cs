using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace ColorPipe;

/// <summary>Turns a PNG's stored samples, of any colour type, into RGB or RGBA of 8 or 16 bits.</summary>
/// <param name="header">What is stored.</param>
/// <param name="palette">The PLTE chunk: R, G and B for each index.</param>
/// <param name="transparency">The tRNS chunk: an alpha for each index, or else the one colour that is transparent.</param>
internal sealed class PngColours(PngHeader header, byte[] palette, byte[]? transparency)
{
    public bool HasAlpha { get; } = header.HasAlphaChannel || transparency is not null;

    public int Bits { get; } = Math.Max(header.Depth, 8);

    public int Channels => HasAlpha ? 4 : 3;

    public int BytesPerPixel => Channels * Bits / 8;

    /// <summary>PNG is big-endian, and our words are little-endian.</summary>
    public static void CopySamples(ReadOnlySpan<byte> from, Span<byte> to, int bits)
    {
        if (bits == 16)
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, ushort>(from), MemoryMarshal.Cast<byte, ushort>(to));
        else
            from.CopyTo(to);
    }

    /// <summary>Writes stored pixels <paramref name="step"/> pixels apart. False for an index beyond the palette.</summary>
    public bool TryExpand(ReadOnlySpan<byte> stored, int count, Span<byte> row, int step)
    {
        if (step == 1 && header.SamplesPerPixel == Channels)
        {
            CopySamples(stored, row, Bits);
            return true;
        }

        Span<ushort> rgba = stackalloc ushort[4];
        for (var x = 0; x < count; x++)
        {
            if (header.ColourType != PngColourType.Palette)
                ReadSamples(stored, x, rgba);
            else if (!TryLookUp(PackedSamples.At(stored, x, header.Depth), rgba))
                return false;
            Write(rgba[..Channels], row[(x * step * BytesPerPixel)..]);
        }

        return true;
    }

    private bool TryLookUp(int index, Span<ushort> rgba)
    {
        if (index >= palette.Length / 3)
            return false;
        for (var channel = 0; channel < 3; channel++)
            rgba[channel] = palette[3 * index + channel];
        rgba[3] = index < transparency?.Length ? transparency[index] : byte.MaxValue;
        return true;
    }

    private void ReadSamples(ReadOnlySpan<byte> stored, int x, Span<ushort> rgba)
    {
        var first = x * header.SamplesPerPixel;
        var colours = header.ColourType is PngColourType.Rgb or PngColourType.Rgba ? 3 : 1;
        var (storedPeak, peak) = (PackedSamples.Peak(header.Depth), PackedSamples.Peak(Bits));
        var isTransparent = transparency?.Length >= 2 * colours;
        for (var channel = 0; channel < colours; channel++)
        {
            var sample = PackedSamples.At(stored, first + channel, header.Depth);
            isTransparent = isTransparent && sample == (PackedSamples.At(transparency, channel, 16) & storedPeak);
            rgba[channel] = (ushort)(sample * (peak / storedPeak));
        }

        rgba[colours..3].Fill(rgba[0]);
        if (header.HasAlphaChannel)
            rgba[3] = (ushort)PackedSamples.At(stored, first + colours, header.Depth);
        else
            rgba[3] = (ushort)(isTransparent ? 0 : peak);
    }

    private void Write(ReadOnlySpan<ushort> samples, Span<byte> pixel)
    {
        if (Bits == 16)
        {
            MemoryMarshal.AsBytes(samples).CopyTo(pixel);
            return;
        }

        for (var channel = 0; channel < samples.Length; channel++)
            pixel[channel] = (byte)samples[channel];
    }
}
