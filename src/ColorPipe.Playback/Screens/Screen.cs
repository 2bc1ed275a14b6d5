using ColorPipe.Gpu;

namespace ColorPipe.Playback;

/// <summary>An engine with a canvas to draw on and, unless headless, a window to show it in.</summary>
internal abstract class Screen : IDisposable
{
    public static Lut Identity { get; } = Lut.Sample(2, colour => colour);

    public abstract string Description { get; }

    public Window? Window { get; protected init; }

    public static Screen Open(Size canvas, Controls controls, PlayerOptions options, Action<string> note)
    {
        Lut[] looks = [Identity, controls.LutA ?? Identity, controls.LutB ?? Identity];
        if (!options.CpuOnly && (options.Gpu ?? GpuDevice.Hardware()) is { } device)
        {
            try
            {
                return new GpuScreen(canvas, looks, options, device);
            }
            catch (ColorPipeException refusal) when (options.Gpu is null)
            {
                note($"The GPU is not used: {refusal.Message}");
            }
        }

        return new CpuScreen(canvas, looks, options);
    }

    /// <summary>May be called from any thread.</summary>
    public abstract void SetLut(Look look, Lut lut);

    /// <summary>Draws strips on black, in a picture of a given size. It has finished with the pictures when it returns.</summary>
    public abstract void Draw(Picture[] pictures, List<Strip> strips, Size size);

    /// <summary>Shows what was drawn. False where the window could not take it.</summary>
    public abstract bool Present();

    public abstract void Dispose();
}
