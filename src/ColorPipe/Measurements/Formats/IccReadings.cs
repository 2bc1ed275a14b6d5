using System.IO.Compression;

namespace ColorPipe;

/// <summary>
/// The readings from which an ICC profile was made. 'targ' holds CGATS or CxF2 as 'text', and so does GretagMacbeth's
/// 'CIED'; 'CxF ' holds CxF3 as 'utf8', or deflated as 'zut8' or 'ZXML'.
/// </summary>
internal static class IccReadings
{
    public static bool HasReadings(ReadOnlySpan<byte> head) =>
        IccProfile.HasTag(head, "targ"u8) || IccProfile.HasTag(head, "CxF "u8) || IccProfile.HasTag(head, "CIED"u8);

    public static RawReadings Read(string source, byte[] bytes, MeasurementReadOptions options)
    {
        // 'targ' may also hold no more than the name of a printing condition.
        var text = Text(source, Tag("targ"u8));
        if (!CgatsFile.Recognises(text) && !MeasurementFile.IsXml(text))
            text = Text(source, Tag("CxF "u8));
        if (text.Length == 0)
            text = Text(source, Tag("CIED"u8));
        if (text.Length == 0)
            throw new ColorPipeException(source, null, "the profile holds no readings; give the file that it was made from.");

        var raw = MeasurementFile.ReadText(source, text, options);
        raw.Format = $"ICC profile holding {raw.Format}";
        raw.Device ??= IccProfile.Description(Tag("dmdd"u8)) ?? IccProfile.Description(Tag("desc"u8));
        if (raw.VideoCardCurves is null && IccProfile.HasTag(bytes, "vcgt"u8))
            raw.Notes.Add("The profile has video-card curves, but does not say whether its readings were taken through them.");
        for (var i = 0; i < raw.Patches.Count; i++)
            raw.Patches[i] = raw.Patches[i] with { Line = i + 1 };
        return raw;

        ArraySegment<byte> Tag(ReadOnlySpan<byte> signature) => IccProfile.Tag(source, bytes, signature);
    }

    private static string Text(string source, ArraySegment<byte> tag) => TextDecoder.Decode(
        tag.Count < 12 ? []
        : tag.AsSpan().StartsWith("ZXML"u8) || tag.AsSpan().StartsWith("zut8"u8) ? Inflate(source, Deflated(source, tag))
        : tag[8..]).TrimEnd('\0');

    /// <summary>The stream follows the type and four reserved bytes. Older i1Profilers put four more before it.</summary>
    private static ArraySegment<byte> Deflated(string source, ArraySegment<byte> tag) =>
        IsZlib(tag[8..]) ? tag[8..]
        : IsZlib(tag[12..]) ? tag[12..]
        : throw new ColorPipeException(
            source, null, "the profile's readings are compressed in a way that ColorPipe does not read; export them as CGATS.");

    /// <summary>RFC 1950: method 8, in two bytes that make a multiple of 31.</summary>
    private static bool IsZlib(ReadOnlySpan<byte> bytes) =>
        bytes is [var method, var flags, ..] && (method & 0x8F) == 8 && (method * 256 + flags) % 31 == 0;

    private static byte[] Inflate(string source, ArraySegment<byte> deflated)
    {
        try
        {
            // The size is not stated, so it is counted first: nothing is allocated for data that is above the limit.
            var block = new byte[1 << 16];
            var size = 0;
            using (var counting = Open())
            {
                for (int count; size <= TableFile.MaxBytes && (count = counting.Read(block)) > 0;)
                    size += count;
            }

            if (size > TableFile.MaxBytes)
            {
                throw new ColorPipeException(source, null, FormattableString.Invariant(
                    $"the readings inflate to more than the limit of {TableFile.MaxBytes >> 20} MiB; export them as CGATS."));
            }

            var bytes = new byte[size];
            using var stream = Open();
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new ColorPipeException(source, null, "the profile's compressed readings are damaged; copy it again.", error);
        }

        ZLibStream Open() => new(new MemoryStream(deflated.Array!, deflated.Offset, deflated.Count), CompressionMode.Decompress);
    }
}
