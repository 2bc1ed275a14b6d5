namespace ColorPipe.Simulation;

/// <summary>Simulated displays with a seeded mix of the faults that real ones have.</summary>
internal static class AwkwardDisplay
{
    /// <summary>Every one has its own primaries, curves and black. The seed's remainder by 6 picks its main fault.</summary>
    public static SimulatedProjector Of(int seed)
    {
        var random = new Random(seed);
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        Chromaticity Near(Chromaticity point, double reach) =>
            new(point.X + Between(-reach, reach), point.Y + Between(-reach, reach));

        // From a weak laptop panel to one as wide as P3.
        var width = Between(-1.6, 1);
        Chromaticity Primary(Chromaticity video, double x, double y) =>
            Near(new(video.X + x * width, video.Y + y * width), 0.008);
        var video = Primaries.Rec709;
        var gamma = Between(1.9, 2.6);
        var display = new SimulatedProjector
        {
            Primaries = new(
                Primary(video.Red, 0.03, -0.01),
                Primary(video.Green, -0.025, 0.05),
                Primary(video.Blue, 0, width < 0 ? -0.04 : 0),
                Near(Chromaticity.D65, 0.015)),
            Luminance = Between(48, 300),
            Gamma = new(gamma + Between(-0.1, 0.1), gamma, gamma + Between(-0.1, 0.1)),
            Swing = Between(-0.01, 0.02),
            Contrast = Math.Pow(10, Between(2.1, 3.7)),
            BlackTint = Near(new(0.28, 0.29), 0.04),
        };
        return (seed % 6) switch
        {
            1 => display with { Clip = new(Between(0.8, 1), Between(0.85, 1), Between(0.7, 1)) },
            2 => display with { Saturation = Between(1.05, 1.3) },
            3 => display with { Loading = Between(0.1, 0.3) },
            4 => display with { WhiteSegment = Between(0.3, 1.2) },
            5 => display with { Saturation = Between(0.8, 1.15), WhiteSegment = Between(0, 0.4), Loading = Between(0, 0.15) },
            _ => display,
        };
    }
}
