namespace ColorPipe;

/// <summary>One stage of an ICC transform of three channels, on values as the profile codes them, from 0 to 1.</summary>
internal abstract record IccStage
{
    public abstract Vector3D Apply(Vector3D values);

    internal sealed record Curves(IccCurve[] Channels) : IccStage
    {
        public override Vector3D Apply(Vector3D values) =>
            new(Channels[0].Apply(values.X), Channels[1].Apply(values.Y), Channels[2].Apply(values.Z));
    }

    internal sealed record Affine(Matrix3 Matrix, Vector3D Offset) : IccStage
    {
        public override Vector3D Apply(Vector3D values) => Matrix * values + Offset;
    }

    /// <summary>A CLUT, whose sides may differ, with the last channel running fastest. It is read by tetrahedra.</summary>
    internal sealed record Grid(int[] Sizes, float[] Values) : IccStage
    {
        public override Vector3D Apply(Vector3D values)
        {
            var cells = new Vector3D(Sizes[0] - 1, Sizes[1] - 1, Sizes[2] - 1);
            var position = cells * values.AsRgb().Clamp();
            Vector3D origin = position.Map(Math.Floor).AsRgb().AtMost((cells - Vector3D.All(1)).AsRgb());
            Span<int> corners = stackalloc int[4];
            Span<double> weights = stackalloc double[4];
            var cell = new CubeLattice(2);
            cell.WeighTetrahedral((position - origin).AsRgb(), corners, weights);
            var sum = default(Vector3D);
            for (var i = 0; i < corners.Length; i++)
            {
                var node = origin + cell.Indices(corners[i]);
                var at = 3 * (int)((node.X * Sizes[1] + node.Y) * Sizes[2] + node.Z);
                sum += new Vector3D(Values[at], Values[at + 1], Values[at + 2]) * weights[i];
            }

            return sum;
        }
    }
}
