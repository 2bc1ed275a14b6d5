namespace ColorPipe;

/// <summary>
/// What a message asks its reader to set or to call. It reads as in C#, <c>LookOptions.White = Adapt</c>, unless the host
/// gives the names of its own flags or controls with <see cref="UseNames"/>.
/// </summary>
/// <param name="Owner">The name of the type, such as "LookOptions".</param>
/// <param name="Member">The name of its property or method, such as "White".</param>
/// <param name="Value">The value to set, where the message advises one.</param>
public sealed record Setting(string Owner, string Member, object? Value = null)
{
    private static readonly AsyncLocal<Scope?> Innermost = new();

    /// <summary>
    /// Names the settings in every message, note and warning that this flow of control makes, and the tasks and threads that
    /// it starts, until the result is disposed. Other flows are not affected.
    /// </summary>
    /// <param name="names">Gives a setting's name, or null to leave it to the enclosing scope.</param>
    public static IDisposable UseNames(Func<Setting, string?> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        return Innermost.Value = new Scope(names, Innermost.Value);
    }

    /// <summary>The setting as a message names it here.</summary>
    public override string ToString()
    {
        for (var scope = Innermost.Value; scope is not null; scope = scope.Outer)
        {
            if (scope.NameOf(this) is { } name)
                return name;
        }

        return Value switch
        {
            null => $"{Owner}.{Member}",
            bool isOn => $"{Owner}.{Member} = {(isOn ? "true" : "false")}",
            _ => FormattableString.Invariant($"{Owner}.{Member} = {Value}"),
        };
    }

    private sealed class Scope(Func<Setting, string?> names, Scope? outer) : IDisposable
    {
        private volatile bool _isEnded;

        public Scope? Outer => outer;

        public string? NameOf(Setting setting) => _isEnded ? null : names(setting);

        public void Dispose()
        {
            _isEnded = true;
            if (Innermost.Value == this)
                Innermost.Value = outer;
        }
    }
}
