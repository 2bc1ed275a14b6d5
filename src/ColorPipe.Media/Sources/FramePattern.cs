namespace ColorPipe.Media;

/// <summary>
/// A file name with a place for the frame number: <c>name.%07d.dpx</c>, <c>name.%d.dpx</c> or <c>name.####.dpx</c>.
/// </summary>
internal sealed record FramePattern(string Prefix, int Digits, string Suffix)
{
    /// <summary>More would not fit an int.</summary>
    private const int MaxDigits = 9;

    /// <summary>The pattern in the last part of a path, if it has one.</summary>
    public static FramePattern? Parse(string path)
    {
        var name = Path.GetFileName(path);
        if (name.LastIndexOf('%') is var percent and >= 0)
        {
            var width = name.AsSpan(percent + 1);
            var end = width.IndexOfAnyExceptInRange('0', '9');
            if (end is >= 0 and <= 2 && width[end] == 'd')
            {
                var digits = end == 0 ? 1 : int.Parse(width[..end], CultureInfo.InvariantCulture);
                return new(name[..percent], digits, name[(percent + end + 2)..]);
            }
        }

        var last = name.LastIndexOf('#');
        var first = name.AsSpan(0, last + 1).LastIndexOfAnyExcept('#') + 1;
        return last < 0 ? null : new(name[..first], last + 1 - first, name[(last + 1)..]);
    }

    /// <summary>The pattern of a numbered file, whose number is the last run of digits before the extension.</summary>
    public static FramePattern? OfFile(string name)
    {
        var stem = Path.GetFileNameWithoutExtension(name.AsSpan());
        var last = stem.LastIndexOfAnyInRange('0', '9');
        var first = stem[..(last + 1)].LastIndexOfAnyExceptInRange('0', '9') + 1;
        return last < 0 ? null : new(name[..first], last + 1 - first, name[(last + 1)..]);
    }

    public string Name(int number) => Prefix + number.ToString(CultureInfo.InvariantCulture).PadLeft(Digits, '0') + Suffix;

    /// <summary>The number for which this pattern gives <paramref name="name"/>, if there is one.</summary>
    public int? NumberOf(string name)
    {
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        var length = name.Length - Prefix.Length - Suffix.Length;
        if (length < Math.Max(Digits, 1) || !name.StartsWith(Prefix, comparison) || !name.EndsWith(Suffix, comparison))
            return null;
        var digits = name.AsSpan(Prefix.Length, length);
        var isPaddedSo = length == Digits || digits[0] != '0' || length == 1;
        return isPaddedSo && digits.TrimStart('0').Length <= MaxDigits
            && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
    }
}
