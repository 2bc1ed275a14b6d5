using System.Runtime.InteropServices;

namespace ColorPipe;

/// <summary>A run of a form's parameters, under the name that it has in a model file.</summary>
/// <param name="Name">Its name there.</param>
/// <param name="Start">Its first place among the parameters.</param>
/// <param name="Length">How many it has.</param>
/// <param name="FirstVersion">The first version of the file that holds it. In an older file it is all zeros.</param>
internal readonly record struct ParameterRun(string Name, int Start, int Length, int FirstVersion = 1)
{
    public int End => Start + Length;

    public int this[int index] => Start + index;

    public ParameterRun Then(string name, int length, int firstVersion = 1) => new(name, End, length, firstVersion);

    /// <summary>One of several equal parts, such as a channel's curve.</summary>
    public ParameterRun Part(int index, int parts) => new(Name, Start + index * (Length / parts), Length / parts);
}

/// <summary>One reading as a fit sees it: XYZ is a share of the fit's unit of luminance, and time runs from 0 to 1.</summary>
internal readonly record struct Reading(Rgb Drive, Xyz Xyz, double Time = 0)
{
    /// <summary>A share of white's luminance, above which the probe's dark floor plays no part.</summary>
    public const double Bright = 0.05;

    /// <summary>The white that readings are scaled to and compared under.</summary>
    public static Xyz White => new(1, 1, 1);
}

/// <summary>A formula for XYZ with parameters to fit, and a prior on them.</summary>
internal abstract class Form
{
    public abstract IReadOnlyList<ParameterRun> Runs { get; }

    /// <summary>The parameters that a fit starts from and that the prior is centred on.</summary>
    public abstract double[] Start();

    public abstract Prior CreatePrior();

    /// <summary>The drive above which each channel does nothing more.</summary>
    public virtual Rgb Ceilings(double[] parameters) => Rgb.Grey(1);

    /// <summary>Directions in which the parameters move with age that no matrix can follow, each of a likely length.</summary>
    public virtual double[][] AgeingModes() => [];

    public abstract (Taped X, Taped Y, Taped Z) Evaluate(ReadOnlySpan<Taped> parameters, Reading reading);

    public Xyz Evaluate(double[] parameters, Reading reading)
    {
        var (x, y, z) = Evaluate(MemoryMarshal.Cast<double, Plain>(parameters.AsSpan()), reading);
        return new(x.Value, y.Value, z.Value);
    }

    protected abstract (Plain X, Plain Y, Plain Z) Evaluate(ReadOnlySpan<Plain> parameters, Reading reading);
}
