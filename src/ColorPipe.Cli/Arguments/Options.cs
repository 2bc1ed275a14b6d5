namespace ColorPipe.Cli;

/// <summary>Builds options, so that all are spelled and checked alike.</summary>
internal static class Options
{
    public static Option<string> Output(string description) =>
        new("--output", "-o") { Description = description, Required = true, HelpName = "FILE" };

    public static Option<bool> Json() => new("--json") { Description = "Print the result as JSON." };

    /// <summary>An option that takes one of an enum's names, in kebab case. The enum's zero is the default.</summary>
    public static Option<T> Choice<T>(string name, string description)
        where T : struct, Enum =>
        FromWords<T, T>(name, $"{description} [default: {Words.Spell(default(T))}]", null, value => value);

    /// <summary>A choice that is null when not given. Any <paramref name="words"/> stand for the values in order.</summary>
    public static Option<T?> OneOf<T>(string name, string description, string[]? words = null)
        where T : struct, Enum => FromWords<T, T?>(name, description, words, value => value);

    /// <summary>An option that takes a number within limits. It is null when not given.</summary>
    public static Option<T?> Number<T>(string name, string description, T least, T most)
        where T : struct, System.Numerics.INumber<T> => new(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = result =>
            {
                var word = result.Tokens[0].Value;
                if (T.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                    && value >= least && value <= most)
                {
                    return value;
                }

                var kind = typeof(T) == typeof(double) ? "number" : "whole number";
                result.AddError($"{name} takes a {kind} from {least} to {most}, not '{word}'");
                return null;
            },
        };

    /// <summary>An option that takes two whole numbers. In a range, one number stands for both.</summary>
    public static Option<(int, int)?> Pair(
        string name, string description, string helpName, char separator, string expected,
        Func<int, int, bool> isSound) => new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result =>
            {
                var parts = result.Tokens[0].Value.ToLowerInvariant().Split(separator, StringSplitOptions.TrimEntries);
                if ((parts.Length == 2 || (parts.Length == 1 && separator == '-'))
                    && int.TryParse(parts[0], NumberStyles.None, null, out var first)
                    && int.TryParse(parts[^1], NumberStyles.None, null, out var second) && isSound(first, second))
                {
                    return (first, second);
                }

                result.AddError($"{name} takes {expected}, not '{result.Tokens[0].Value}'");
                return null;
            },
        };

    private static Option<TResult> FromWords<T, TResult>(string name, string description, string[]? words, Func<T, TResult> wrap)
        where T : struct, Enum
    {
        var values = Enum.GetValues<T>();
        words ??= Array.ConvertAll(values, Words.Spell);
        var option = new Option<TResult>(name)
        {
            Description = description,
            HelpName = string.Join('|', words),
            CustomParser = result =>
            {
                var word = result.Tokens[0].Value;
                var index = Array.FindIndex(words, known => known.Equals(word, StringComparison.OrdinalIgnoreCase));
                if (index < 0)
                    result.AddError($"{name} takes {string.Join(", ", words)}, not '{word}'");
                return wrap(values[Math.Max(index, 0)]);
            },
        };
        option.CompletionSources.Clear();
        option.CompletionSources.Add(words);
        return option;
    }
}
