namespace ColorPipe;

/// <summary>
/// A standard space whose black gives light. The signal is lifted, as in ITU-R BT.1886 and in BT.2100's HLG; but a PQ code
/// stands for its cd/m², so there the black is added.
/// </summary>
internal sealed class LiftedSpace : ColourDevice
{
    private readonly StandardSpace _space;
    private readonly double _lift;
    private readonly Xyz _veil;

    public LiftedSpace(StandardSpace space)
    {
        var black = space.Definition.Primaries.White.ToXyz(space.Definition.Black);
        _space = space;
        if (space.Definition.Curve == SpaceCurve.Pq)
            _veil = black;
        else
            _lift = space.InverseByFormula(black)!.Value.G;
    }

    public override string Name => _space.Name;

    public override Xyz White => _space.White + _veil;

    internal override SpaceDefinition Definition => _space.Definition;

    public override Xyz Forward(Rgb drive) =>
        _space.Forward((Vector3D.All(_lift) + (Vector3D)drive.Clamp() * (1 - _lift)).AsRgb()) + _veil;

    internal override Rgb? InverseByFormula(Xyz colour)
    {
        // In signal: black itself may come back a hair under the lift.
        const double Rounding = 1e-12;
        return _space.InverseByFormula(colour - _veil) is { } lifted && lifted.Min >= _lift - Rounding
            ? ((lifted - Vector3D.All(_lift)) * (1 / (1 - _lift))).AsRgb().Clamp()
            : null;
    }
}
