namespace ColorPipe;

/// <summary>What a fit may do to the readings.</summary>
public sealed record FitOptions
{
    /// <summary>Finds bad readings and leaves them out.</summary>
    public bool RejectBadReadings { get; init; } = true;

    /// <summary>Takes out the drift that repeated patches show.</summary>
    public bool CompensateDrift { get; init; } = true;
}
