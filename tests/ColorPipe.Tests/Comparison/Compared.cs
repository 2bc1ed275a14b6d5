using ColorPipe.Media;

namespace ColorPipe.Tests;

/// <summary>Paints pictures into a scratch folder and compares them.</summary>
internal sealed class Compared : IDisposable
{
    public Scratch Scratch { get; } = new();

    public void Dispose() => Scratch.Dispose();

    public string Paint(string name, int width, int height, Func<int, int, Rgb> colour, SampleType sample = SampleType.Bits16)
    {
        var picture = new Picture(width, height, new(ChannelLayout.Rgb, sample));
        for (var i = 0; i < width * height; i++)
            PixelAccess.Write(picture.View, i % width, i / width, colour(i % width, i / width));
        picture.Save(Scratch[name]);
        return Scratch[name];
    }

    public static ComparisonResult Run(
        string reference, string test, ComparisonOptions? options = null, ColourDevice? device = null,
        ColourDevice? testDevice = null,
        Lut? testLut = null)
    {
        using FrameSource first = FrameSource.Open(reference), second = FrameSource.Open(test);
        device ??= ColourDevice.Standard("rec709");
        using var comparison = new PictureComparison(new(first, device), new(second, testDevice ?? device, testLut), options);
        return comparison.Run();
    }
}
