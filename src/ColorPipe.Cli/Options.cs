using System.Text.Json;

namespace ColorPipe.Cli;

/// <summary>Builds commands and options, so that all are spelled and checked alike.</summary>
internal static class Options
{
    /// <summary>A command whose own help ends in an example.</summary>
    public static Command Command(string name, string summary, string example) => new CommandWithExample(name, summary, example);

    public static Option<string> Output(string description) =>
        new("--output", "-o") { Description = description, Required = true, HelpName = "FILE" };

    public static Option<bool> Json() => new("--json") { Description = "Print the result as JSON." };

    /// <summary>An option that takes one of an enum's names, in kebab case. The enum's zero is the default.</summary>
    public static Option<T> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var values = Enum.GetValues<T>();
        var names = Array.ConvertAll(values, Spell);
        var option = new Option<T>(name)
        {
            Description = $"{description} [default: {Spell(default(T))}]",
            HelpName = string.Join('|', names),
            CustomParser = result =>
            {
                var word = result.Tokens[0].Value;
                var index = Array.FindIndex(names, known => known.Equals(word, StringComparison.OrdinalIgnoreCase));
                if (index < 0)
                    result.AddError($"{name} takes {string.Join(", ", names)}, not '{word}'");
                return values[Math.Max(index, 0)];
            },
        };
        option.CompletionSources.Clear();
        option.CompletionSources.Add(names);
        return option;
    }

    /// <summary>An option that takes a number within limits. It is null when not given.</summary>
    public static Option<T?> Number<T>(string name, string description, T least, T most)
        where T : struct, System.Numerics.INumber<T> => new(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = result =>
            {
                var word = result.Tokens[0].Value;
                if (T.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most)
                    return value;
                result.AddError($"{name} takes a {(typeof(T) == typeof(double) ? "" : "whole ")}number from {least} to {most}, not '{word}'");
                return null;
            },
        };

    /// <summary>An enum's value as it is typed and printed.</summary>
    public static string Spell<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
