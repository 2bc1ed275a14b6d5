namespace ColorPipe.Media;

/// <summary>SMPTE ST 12-1 timecode, as text: hh:mm:ss:ff, or hh:mm:ss;ff where drop-frame.</summary>
internal static class Timecode
{
    private const uint DropFrameFlag = 0x40;

    /// <summary>From DPX's binary-coded decimal; null where the word is no timecode.</summary>
    public static string? FromBcd(uint word, double? rate)
    {
        // Below 40 frames a second, the two top bits of the frames are flags.
        var hasFlags = rate is null or < 40;
        var digits = (hasFlags ? word & ~0xC0u : word).ToString("x8", CultureInfo.InvariantCulture);
        var separator = hasFlags && (word & DropFrameFlag) != 0 ? ';' : ':';
        var text = $"{digits[..2]}:{digits[2..4]}:{digits[4..6]}{separator}{digits[6..]}";
        return Parse(text) is null ? null : text;
    }

    public static uint ToBcd(string text, double? rate) =>
        uint.Parse(text.Replace(":", "").Replace(";", ""), NumberStyles.HexNumber, CultureInfo.InvariantCulture)
        | (text[8] == ';' && rate is null or < 40 ? DropFrameFlag : 0);

    /// <summary>The timecode so many frames later; null where there is none to start from.</summary>
    public static string? Add(string? text, int frames, double? rate)
    {
        if (Parse(text) is not [var hours, var minutes, var seconds, var frame] || rate is not (>= 1 and < 100))
            return null;

        // Drop-frame skips two numbers (four at 60) each minute, except every tenth minute. Other rates have none.
        var second = (int)Math.Round(rate.Value);
        var dropped = text![8] == ';' && second % 30 == 0 ? second / 15 : 0;
        var minute = 60 * second - dropped;
        var allMinutes = 60L * hours + minutes;
        var count = (allMinutes * 60 + seconds) * second + frame - dropped * (allMinutes - allMinutes / 10) + frames;
        var (tens, rest) = Math.DivRem(count, 10L * minute + dropped);
        count += dropped * (9 * tens + Math.Max(0, rest - dropped) / minute);
        var (whole, part) = Math.DivRem(count, second);
        return $"{whole / 3600 % 24:00}:{whole / 60 % 60:00}:{whole % 60:00}{(dropped > 0 ? ';' : ':')}{part:00}";
    }

    private static int[]? Parse(string? text)
    {
        if (text is not { Length: 11 } || text[2] != ':' || text[5] != ':' || text[8] is not (':' or ';'))
            return null;
        var parts = new int[4];
        for (var i = 0; i < 4; i++)
        {
            if (!int.TryParse(text.AsSpan(3 * i, 2), NumberStyles.None, CultureInfo.InvariantCulture, out parts[i]))
                return null;
        }

        return parts is [< 24, < 60, < 60, _] ? parts : null;
    }
}
