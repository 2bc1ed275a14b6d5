namespace ColorPipe;

/// <summary>A description of one step of a LUT.</summary>
public sealed record LutStep
{
    internal LutStep(string kind) => Kind = kind;

    /// <summary>One of <c>1d</c>, <c>3d</c>, <c>half-1d</c>, <c>matrix</c>, <c>range</c>, <c>log</c>, <c>exponent</c>,
    /// <c>cdl</c> and <c>inverse</c>.</summary>
    public string Kind { get; }

    /// <summary>A table's nodes along each axis.</summary>
    public int? Size { get; internal init; }

    /// <summary>The inputs that fall on a table's first node.</summary>
    public Rgb? InputMin { get; internal init; }

    /// <summary>The inputs that fall on a table's last node.</summary>
    public Rgb? InputMax { get; internal init; }

    /// <summary>A table's lowest entry.</summary>
    public double? OutputMin { get; internal init; }

    /// <summary>A table's highest entry.</summary>
    public double? OutputMax { get; internal init; }

    internal static LutStep OfTable(string kind, int size, Domain? domain, ReadOnlySpan<float> values)
    {
        var (min, max) = Entries.Span(values);
        return new(kind) { Size = size, InputMin = domain?.Min, InputMax = domain?.Max, OutputMin = min, OutputMax = max };
    }
}
