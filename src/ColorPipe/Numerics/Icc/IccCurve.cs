namespace ColorPipe;

/// <summary>One curve of an ICC profile, from and to 0 to 1: a table, or a function of ICC.1:2022 table 68.</summary>
internal sealed class IccCurve
{
    // Half a 16-bit code, and a hair for rounding.
    private const double HalfCode = 0.51 / 65535;

    // ICC.1 sets no limit to a curveType, and no engine takes more than this.
    private const int MostEntries = 1 << 16;

    private readonly Func<double, double> _function;

    public IccCurve(float[] table)
    {
        Table = table;
        _function = input =>
        {
            var position = input * (table.Length - 1);
            var node = Math.Min((int)position, table.Length - 2);
            return double.Lerp(table[node], table[node + 1], position - node);
        };
    }

    private IccCurve(Func<double, double> function) => _function = function;

    /// <summary>The entries, where the curve is a table.</summary>
    public float[]? Table { get; }

    /// <summary>The exponent, where the curve is a plain power.</summary>
    public double? Gamma { get; private init; }

    public bool IsStraight =>
        Gamma == 1 || (Table?.Index().All(entry => Math.Abs(entry.Item - entry.Index / (Table.Length - 1.0)) < HalfCode) ?? false);

    /// <summary>Reads a curveType or a parametricCurveType, and moves on to where the next would start.</summary>
    public static IccCurve Read(IccTag tag, ref long at)
    {
        var start = at;
        var body = start + IccTag.Content + 4;
        if (tag.Signature(start) == "curv")
        {
            var count = tag.Long(start + IccTag.Content);
            at = body + (2 * count + 3) / 4 * 4;
            return count switch
            {
                0 => Power(tag, 1),
                1 => Power(tag, tag.Word(body) / 256.0),
                <= MostEntries => new(tag.Codes(body, count, 2)),
                _ => throw tag.Fault($"has a curve above the limit of {MostEntries} entries"),
            };
        }

        if (tag.Signature(start) != "para" || tag.Word(start + IccTag.Content) is not (<= 4 and var kind))
            throw tag.Fault("holds a curve of no type that ICC.1 defines");
        var numbers = new double[7];
        int[] counts = [1, 3, 4, 5, 7];
        for (var i = 0; i < counts[kind]; i++)
            numbers[i] = tag.Fixed(body + 4 * i);
        at = body + 4 * counts[kind];
        return kind == 0 || !(numbers[0] > 0) ? Power(tag, numbers[0]) : new(Parametric(kind, numbers));
    }

    public double Apply(double value) => Unit(_function(Unit(value)));

    private static double Unit(double value) => value > 0 ? Math.Min(value, 1) : 0;

    private static IccCurve Power(IccTag tag, double gamma) =>
        gamma > 0 ? new(input => Math.Pow(input, gamma)) { Gamma = gamma } : throw tag.Fault("has a curve whose gamma is not above 0");

    private static Func<double, double> Parametric(int kind, double[] numbers)
    {
        var (g, a, b, c) = (numbers[0], numbers[1], numbers[2], numbers[3]);
        var (d, e, f) = (numbers[4], numbers[5], numbers[6]);
        return kind <= 2 ? x => Raised(x) + c : x => x >= d ? Raised(x) + e : c * x + f;

        double Raised(double x) => Math.Pow(Math.Max(a * x + b, 0), g);
    }
}
