namespace ColorPipe.Tests;

public sealed class CpuEngineParityTests : EngineParity
{
    protected override ILutEngine Create(Lut lut, EngineOptions options) => new CpuLutEngine(lut, options);
}
