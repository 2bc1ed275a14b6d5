using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>All that a fitted model computes from: its form, the residual field, and the ageing found by each refit.</summary>
/// <param name="Form">The physical form.</param>
/// <param name="Parameters">The form's fitted parameters.</param>
/// <param name="Field">What the form leaves unexplained.</param>
/// <param name="Unit">The luminance that counts as 1 in all of them.</param>
/// <param name="Ageing">The parameters of an <see cref="AgeingForm"/> for each refit, oldest first.</param>
internal sealed record Response(Form Form, double[] Parameters, ResidualField Field, double Unit, double[][] Ageing)
{
    private readonly Rgb _ceilings = Form.Ceilings(Parameters);

    /// <summary>What stands in for shadows that were not measured.</summary>
    public ShadowToe? Toe { get; init; }

    /// <summary>The light for a drive within 0 to 1, as a share of the unit.</summary>
    public Xyz Share(Rgb drive) => Share(drive, Ageing.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Xyz Share(Rgb drive, int refits)
    {
        if (refits > 0)
            return AgeingForm.Light(Ageing[refits - 1], Share(AgeingForm.Drive(Ageing[refits - 1], drive), refits - 1));
        return Toe is { } toe && drive.Max < toe.Drive && drive.Max > 0 ? InToe(drive, toe) : Fitted(drive);
    }

    private Xyz InToe(Rgb drive, ShadowToe toe)
    {
        var depth = drive.Max / toe.Drive;
        var atTop = Fitted(((Vector3D)drive * (1 / depth)).AsRgb());
        return Vector3D.Lerp(Fitted(default), atTop, Math.Pow(depth, toe.Exponent)).AsXyz();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Xyz Fitted(Rgb drive)
    {
        var colour = Lab.FromXyz(Form.Evaluate(Parameters, new(drive, default)), Reading.White);
        return ResidualField.Step(colour, Field.At(drive.AtMost(_ceilings))).ToXyz(Reading.White);
    }
}
