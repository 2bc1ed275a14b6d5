using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>One reading, with the form taken as linear in its parameters.</summary>
/// <param name="Residual">The reading less the form, in L*a*b*.</param>
/// <param name="Whitening">Turns a residual into standard deviations.</param>
/// <param name="Weighting">The same, with Student's weight.</param>
/// <param name="Jacobian">The weighted derivatives against the parameters that touch this reading.</param>
internal sealed record LinearReading(
    Vector3D Residual, Matrix3 Whitening, Matrix3 Weighting, (int Parameter, Vector3D Derivative)[] Jacobian);

/// <summary>A form and its readings about one set of parameters: all that a Gauss–Newton step needs.</summary>
/// <param name="Readings">Each reading there.</param>
/// <param name="Information">JᵀJ, summed over them.</param>
internal sealed record Linearisation(LinearReading[] Readings, SymmetricMatrix Information)
{
    // Readings whose Jacobians are multiplied out at once: 64 × 3 × 256 doubles stay in the second-level cache.
    private const int Batch = 64;

    // Readings that one thread takes at a time. A sample for the choice of form is less, and runs beside the other forms'.
    private const int ReadingsPerTape = 500;

    /// <summary>The log determinant of the noise's covariance, over all the readings.</summary>
    public double NoiseLogDeterminant => -2 * Readings.Sum(reading => Math.Log(reading.Whitening.Determinant));

    /// <remarks>
    /// A spent linearisation of the same readings gives up its arrays, which for 10,000 of them are 50 MB to allocate.
    /// </remarks>
    public static Linearisation At(
        Form form, double[] parameters, Observation[] observations, NoiseModel noise, Linearisation? spent = null)
    {
        var readings = new LinearReading[observations.Length];
        Parallel.For(0, (readings.Length + ReadingsPerTape - 1) / ReadingsPerTape, run =>
        {
            var tape = new Tape(parameters);
            for (var i = run * ReadingsPerTape; i < Math.Min((run + 1) * ReadingsPerTape, readings.Length); i++)
                readings[i] = Linearise(form, tape, observations[i], noise, spent?.Readings[i].Jacobian);
        });
        return new(readings, InformationOf(readings, parameters.Length));
    }

    /// <summary>Jᵀ × the weighted residuals, which may be those of other parameters nearby.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Gradient(Vector3D[] residuals)
    {
        var gradient = new double[Information.Size];
        for (var i = 0; i < Readings.Length; i++)
        {
            var deviations = Readings[i].Weighting * residuals[i];
            foreach (var (parameter, derivative) in Readings[i].Jacobian)
                gradient[parameter] += derivative.Dot(deviations);
        }

        return gradient;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SymmetricMatrix InformationOf(LinearReading[] readings, int parameterCount)
    {
        var information = new SymmetricMatrix(parameterCount);
        var dense = new double[SymmetricMatrix.Padded(parameterCount) * 3 * Batch];
        for (var first = 0; first < readings.Length; first += Batch)
        {
            Array.Clear(dense);
            for (var i = first; i < Math.Min(first + Batch, readings.Length); i++)
            {
                foreach (var (parameter, derivative) in readings[i].Jacobian)
                {
                    var cell = 3 * (parameter * Batch + i - first);
                    (dense[cell], dense[cell + 1], dense[cell + 2]) = derivative;
                }
            }

            information.AddGram(dense, 3 * Batch);
        }

        return information;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static LinearReading Linearise(
        Form form, Tape tape, Observation observation, NoiseModel noise, (int, Vector3D)[]? spare)
    {
        var outputs = form.Evaluate(tape.Parameters, observation.Reading);
        var predicted = new Xyz(outputs.X.Value, outputs.Y.Value, outputs.Z.Value);
        var residual = observation.Residual(predicted);
        var whitening = noise.Whitening(observation.NoiseParts);
        var weighting = whitening * Math.Sqrt(StudentLoss.Weight((whitening * residual).LengthSquared));
        var derivatives = tape.Jacobian(outputs, weighting * Lab.Jacobian(predicted, Reading.White));
        Span<(int, Vector3D)> touched = stackalloc (int, Vector3D)[derivatives.Length];
        var count = 0;
        for (var parameter = 0; parameter < derivatives.Length; parameter++)
        {
            if (derivatives[parameter].LengthSquared > 0)
                touched[count++] = (parameter, derivatives[parameter]);
        }

        var jacobian = spare?.Length == count ? spare : GC.AllocateUninitializedArray<(int, Vector3D)>(count);
        touched[..count].CopyTo(jacobian);
        return new(residual, whitening, weighting, jacobian);
    }
}
