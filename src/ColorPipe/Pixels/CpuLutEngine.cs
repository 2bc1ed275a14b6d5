namespace ColorPipe;

/// <summary>Applies a LUT on the CPU.</summary>
public sealed class CpuLutEngine(Lut lut, EngineOptions? options = null) : ILutEngine
{
    private readonly ReferenceLutEngine _reference = new(lut, options?.Interpolation ?? default);

    /// <inheritdoc/>
    public string Description => _reference.Description;

    /// <inheritdoc/>
    public Lut Lut { get => _reference.Lut; set => _reference.Lut = value; }

    /// <inheritdoc/>
    public void Apply(ReadOnlyFrameView source, FrameView destination) => _reference.Apply(source, destination);

    /// <inheritdoc/>
    public void Dispose() => _reference.Dispose();
}
