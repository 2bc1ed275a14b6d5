namespace ColorPipe;

/// <summary>Settles what a measurement file leaves open.</summary>
public sealed record MeasurementReadOptions;
