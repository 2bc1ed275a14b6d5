using System.Text.RegularExpressions;

namespace ColorPipe.Trials;

/// <summary>The unit in which a room is measured.</summary>
public enum LengthUnit
{
    /// <summary>Metres.</summary>
    Metres,

    /// <summary>Feet of 0.3048 m.</summary>
    Feet,
}

/// <summary>Reads lengths as people type them: 7.3m, 55 cm, 24ft, 16'3".</summary>
internal static partial class RoomLength
{
    public const double MetresPerFoot = 0.3048;

    public static double Convert(double length, LengthUnit from, LengthUnit to) =>
        from == to ? length : to == LengthUnit.Metres ? length * MetresPerFoot : length / MetresPerFoot;

    /// <summary>
    /// Null where the text is no length. A bare number takes the unit that <paramref name="other"/> is written in.
    /// </summary>
    public static (double Length, LengthUnit Unit)? Parse(string text, string other = "")
    {
        var match = Pattern().Match(text);
        if (!match.Success)
            return null;
        var number = Number(match.Groups["number"]);
        var inches = match.Groups["inches"].Success ? Number(match.Groups["inches"]) : (double?)null;
        var unit = match.Groups["unit"].Success ? match.Groups["unit"] : Pattern().Match(other).Groups["unit"];
        return (unit.Value.ToLowerInvariant(), inches) switch
        {
            ("ft" or "feet" or "foot" or "'" or "′" or "’", null or < 12) => (number + (inches ?? 0) / 12, LengthUnit.Feet),
            ("in" or "inch" or "inches" or "\"" or "″" or "”", null) => (number / 12, LengthUnit.Feet),
            ("m" or "metre" or "metres" or "meter" or "meters", null) => (number, LengthUnit.Metres),
            ("cm", null) => (number / 100, LengthUnit.Metres),
            ("mm", null) => (number / 1000, LengthUnit.Metres),
            _ => null,
        };
    }

    private static double Number(Group digits) => double.Parse(digits.Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    // A comma before three digits could group thousands, so it is no decimal mark here.
    [GeneratedRegex("""
        ^\s*(?<number>[0-9]{1,6}(\.[0-9]{1,9}|,[0-9]{1,2})?)\s*
        ((?<unit>[a-zA-Z]+|['′’"″”])\s*((?<inches>[0-9]{1,2}(\.[0-9]{1,9})?)\s*(in|["″”])?\s*)?)?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
