using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Numbers to and from ASCII. A big table holds millions, and is read before the JIT has warmed up.</summary>
internal static class Decimals
{
    // Up to this, the digits of a value with all its decimals fit in a long.
    private const float LargestPlain = 1e9f;

    // A double holds this many digits exactly. No number needs more letters than the second, which bounds the stack.
    private const int ExactDigits = 15, LongestWord = 400;

    /// <summary>Room for any number that <see cref="Format"/> writes.</summary>
    public const int MaxLength = 32;

    private static ReadOnlySpan<double> Powers =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Parses a whole word, with a point or a comma for its decimal mark. NaN where it is no number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Parse(ReadOnlySpan<byte> word)
    {
        // Up to 15 digits, the integer and the power of ten are both exact, so their quotient is correctly rounded.
        var start = word.Length > 0 && word[0] == '-' ? 1 : 0;
        var digits = 0L;
        var point = -1;
        for (var i = start; i < word.Length; i++)
        {
            var digit = (uint)(word[i] - '0');
            if (digit <= 9)
                digits = 10 * digits + digit;
            else if (word[i] == '.' && point < 0)
                point = i;
            else
                return ParseAnyForm(word);
        }

        if (word.Length - start - (point < 0 ? 0 : 1) is < 1 or > ExactDigits)
            return ParseAnyForm(word);
        return (start == 1 ? -digits : digits) / Powers[point < 0 ? 0 : word.Length - 1 - point];
    }

    /// <summary>Writes the fewest decimals, from six up, that read back as the same value. Returns the length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Format(float value, Span<byte> text)
    {
        var magnitude = Math.Abs(value);
        for (var decimals = 6; decimals < Powers.Length && magnitude < LargestPlain; decimals++)
        {
            var digits = (long)(magnitude * Powers[decimals] + 0.5);
            if ((float)(digits / Powers[decimals]) != magnitude)
                continue;
            var length = (value < 0 ? 1 : 0) + 2 + decimals;
            for (var whole = (long)magnitude; whole >= 10; whole /= 10)
                length++;
            for (var i = length - 1; i >= 0; i--)
            {
                if (i == length - 1 - decimals)
                    text[i] = (byte)'.';
                else
                    (text[i], digits) = ((byte)('0' + (ulong)digits % 10), (long)((ulong)digits / 10));
            }

            if (value < 0)
                text[0] = (byte)'-';
            return length;
        }

        value.TryFormat(text, out var written, default, CultureInfo.InvariantCulture);
        return written;
    }

    private static double ParseAnyForm(ReadOnlySpan<byte> word)
    {
        if (word.Length > LongestWord)
            return double.NaN;
        Span<byte> pointed = stackalloc byte[word.Length];
        word.Replace(pointed, (byte)',', (byte)'.');
        return double.TryParse(pointed, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;
    }
}
