using System.IO.Compression;

namespace ColorPipe.Media;

/// <summary>ZIP and ZIPS: the byte predictor, then zlib.</summary>
internal static unsafe class ZipCoding
{
    private static readonly ZLibCompressionOptions Options = new() { CompressionLevel = 4 };

    public static void Decode(ReadOnlySpan<byte> chunk, Span<byte> samples)
    {
        using var differences = new Rented<byte>(samples.Length);
        Inflate(chunk, differences.Span);
        BytePredictor.Undo(differences.Span, samples);
    }

    public static int Encode(ReadOnlySpan<byte> samples, Span<byte> chunk)
    {
        using var differences = new Rented<byte>(samples.Length);
        BytePredictor.Apply(samples, differences.Span);

        // Deflate's fixed codes spend at most 9 bits on a byte.
        using var packed = new Rented<byte>(samples.Length + samples.Length / 4 + 64);
        fixed (byte* start = packed.Span)
        {
            using var stream = new UnmanagedMemoryStream(start, 0, packed.Span.Length, FileAccess.Write);
            using (var zlib = new ZLibStream(stream, Options, leaveOpen: true))
                zlib.Write(differences.Span);
            return stream.Length < samples.Length && packed.Span[..(int)stream.Length].TryCopyTo(chunk) ? (int)stream.Length : 0;
        }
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
