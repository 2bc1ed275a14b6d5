using System.IO.Compression;

namespace ColorPipe.Media;

/// <summary>ZIP and ZIPS: the byte predictor, then zlib. <see cref="ZipEncoder"/> writes them.</summary>
internal static unsafe class ZipCoding
{
    public static void Decode(ReadOnlySpan<byte> chunk, Span<byte> samples)
    {
        using var differences = new Rented<byte>(samples.Length);
        Inflate(chunk, differences.Span);
        BytePredictor.Undo(differences.Span, samples);
    }

    /// <summary>Unpacks a zlib stream that must hold exactly so many bytes.</summary>
    public static void Inflate(ReadOnlySpan<byte> packed, Span<byte> bytes)
    {
        if (packed.IsEmpty ? !bytes.IsEmpty : !TryInflate(packed, bytes))
            throw new InvalidDataException("the deflated data are broken");
    }

    private static bool TryInflate(ReadOnlySpan<byte> packed, Span<byte> bytes)
    {
        fixed (byte* start = packed)
        {
            try
            {
                // Reading past the end makes zlib check its sum.
                using var zlib = new ZLibStream(new UnmanagedMemoryStream(start, packed.Length), CompressionMode.Decompress);
                return zlib.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length && zlib.ReadByte() < 0;
            }
            catch (Exception error) when (error is InvalidDataException or IOException)
            {
                return false;
            }
        }
    }
}
