namespace ColorPipe.Reports;

internal enum GraphMark
{
    Circle,
    Square,
    Triangle,
    Diamond,
    Cross,
    Ring,
}

internal enum GraphDash
{
    Solid,
    Dashed,
    Dotted,
    LongDashed,
    DashDotted,
}

/// <summary>How a series looks. Styles differ in mark and dash as well as in colour, so that they survive a grey print.</summary>
internal sealed record GraphStyle(string Colour, GraphMark Mark, GraphDash Dash, float Width = 1.75f)
{
    // After Okabe and Ito's colours, which stay apart for colour-blind readers.
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#b05a94", "#c98a00", "#3d9bd1", "#30343b"];

    /// <summary>For a tolerance.</summary>
    public static GraphStyle Limit { get; } = new("#30343b", GraphMark.Cross, GraphDash.Dashed, 1.25f);

    /// <summary>For what is only there to steer by, such as a zero line.</summary>
    public static GraphStyle Guide { get; } = new("#8a919c", GraphMark.Ring, GraphDash.Solid, 1);

    public static GraphStyle Nth(int index) =>
        new(Colours[index % Colours.Length], (GraphMark)(index % 6), (GraphDash)(index % 5));
}
