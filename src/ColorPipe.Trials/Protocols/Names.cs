namespace ColorPipe.Trials;

/// <summary>The names that people give to clips, conditions, viewers and questions. Case does not tell two apart.</summary>
internal static class Names
{
    public static StringComparer Comparer => StringComparer.OrdinalIgnoreCase;

    public static bool Same(string? one, string? other) => Comparer.Equals(one, other);

    public static bool AreDistinct(IEnumerable<string> names) => names.All(new HashSet<string>(Comparer).Add);
}
