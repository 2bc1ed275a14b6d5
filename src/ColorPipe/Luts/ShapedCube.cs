namespace ColorPipe;

/// <summary>The form that the engines run at full speed: a 1D shaper, a 3D table, or the one and then the other.</summary>
internal sealed record ShapedCube(Table1D? Shaper, Table3D? Cube)
{
    public IReadOnlyList<LutOperation> Steps => Shaper is null ? [Cube!] : Cube is null ? [Shaper] : [Shaper, Cube];

    /// <summary>The LUT in this form, or null where the form, read with this interpolation, cannot hold it exactly.</summary>
    public static ShapedCube? From(Lut lut, Interpolation interpolation = default) => Folding.Fold(lut.Operations) switch
    {
        [.., Table3D { AlwaysTrilinear: true }] when interpolation != Interpolation.Trilinear => null,
        [Table3D cube] => new(null, cube),
        [Table1D shaper] => new(shaper, null),
        [Table1D shaper, Table3D cube] => new(shaper, cube),
        _ => null,
    };

    /// <summary>The same shaper and cube, with the cube's domain taken into the shaper's entries.</summary>
    public ShapedCube WithUnitCube()
    {
        if (Shaper is null || Cube is null || Cube.Domain == Domain.Unit)
            return this;
        var (min, max) = Cube.Domain;
        var places = Entries.Map(Shaper.Values, (value, channel) => (value - min[channel]) / (max[channel] - min[channel]));
        return new(new(places, Shaper.Domain), Cube.Over(Domain.Unit));
    }
}
