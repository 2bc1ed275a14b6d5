using System.Text;
using System.Text.Json;

namespace ColorPipe;

/// <summary>Fields of our stored JSON. A missing or malformed one is a <see cref="FormatException"/> that names it.</summary>
internal static class JsonFields
{
    public static string Spell<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static JsonElement Field(this JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var field) ? field : throw new FormatException($"'{name}' is missing");

    public static T Word<T>(this JsonElement parent, string name)
        where T : struct, Enum
    {
        var values = Enum.GetValues<T>();
        var index = Array.FindIndex(values, value => parent.Field(name).ValueEquals(Spell(value)));
        return index >= 0 ? values[index] : throw new FormatException($"'{name}' has an unknown value");
    }

    public static double[] Numbers(this JsonElement parent, string name, long count)
    {
        var field = parent.Field(name);
        if (field.GetArrayLength() != count)
            throw new FormatException(FormattableString.Invariant($"'{name}' should hold {count} numbers"));
        var numbers = new double[count];
        var i = 0;
        foreach (var element in field.EnumerateArray())
            numbers[i++] = element.GetDouble();
        return Array.TrueForAll(numbers, double.IsFinite)
            ? numbers
            : throw new FormatException($"'{name}' holds a number out of range");
    }

    /// <summary>Writes an array on one line, where an indenting writer would give each number its own.</summary>
    public static void WriteNumbers(this Utf8JsonWriter json, string name, ReadOnlySpan<double> numbers)
    {
        var text = new StringBuilder("[");
        foreach (var number in numbers)
            text.Append(text.Length > 1 ? "," : "").Append(CultureInfo.InvariantCulture, $"{number}");
        json.WritePropertyName(name);
        json.WriteRawValue(text.Append(']').ToString());
    }
}
