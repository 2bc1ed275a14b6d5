namespace ColorPipe;

/// <summary>The form that the engines run at full speed: a 1D shaper, a 3D table, or the one and then the other.</summary>
internal sealed record ShapedCube(Table1D? Shaper, Table3D? Cube)
{
    /// <summary>The LUT in this form, or null where the form cannot hold it exactly.</summary>
    public static ShapedCube? From(Lut lut) => lut.Operations switch
    {
        [Table3D cube] => new(null, cube),
        [Table1D shaper] => new(shaper, null),
        [Table1D shaper, Table3D cube] => new(shaper, cube),
        _ => null,
    };
}
