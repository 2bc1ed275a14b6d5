namespace ColorPipe;

/// <summary>The variance of each term of a <see cref="Prior"/>, learned by the Fellner–Schall update of the evidence.</summary>
internal sealed class PriorStrengths
{
    // Pseudo-observations that hold a variance where the readings say nothing of it.
    private const double Inertia = 0.1;

    // Student's degrees of freedom for the terms of a local group.
    private const double LocalFreedom = 3;

    private readonly Prior _prior;
    private readonly double _looseness;
    private readonly double[] _groupVariances;
    private readonly double[][] _termScales;
    private readonly SymmetricMatrix _covariance;

    public PriorStrengths(Prior prior, int parameters, double looseness)
    {
        _looseness = looseness;
        _prior = prior;
        _groupVariances = [.. prior.Groups.Select(group => group.Deviation * group.Deviation)];
        _termScales = [.. prior.Groups.Select(group => Enumerable.Repeat(1.0, group.Terms.Length).ToArray())];
        _covariance = new(parameters);
    }

    /// <summary>Adds the prior's precision to a matrix.</summary>
    public void AddTo(SymmetricMatrix precision) => Visit((term, weight) => term.AddTo(precision, weight));

    /// <summary>Adds to a gradient the pull on parameters that lie <paramref name="offsets"/> from the start.</summary>
    public void Pull(double[] gradient, double[] offsets) => Visit((term, weight) =>
    {
        var pull = weight * term.Of(offsets);
        for (var i = 0; i < term.Indices.Length; i++)
            gradient[term.Indices[i]] -= pull * term.Weights[i];
    });

    /// <summary>The sum of squared deviations of parameters that lie <paramref name="offsets"/> from the start.</summary>
    public double Penalty(double[] offsets)
    {
        var sum = 0.0;
        Visit((term, weight) => sum += weight * Math.Pow(term.Of(offsets), 2));
        return sum;
    }

    /// <summary>Factors the prior's precision, and returns the logarithm of its determinant.</summary>
    public double LogDeterminant()
    {
        _covariance.Clear();
        AddTo(_covariance);
        return _covariance.Factor();
    }

    /// <summary>
    /// Moves each variance toward what the posterior shows. Returns how many parameters the readings determine.
    /// </summary>
    public double Learn(double[] offsets, SymmetricMatrix posterior)
    {
        LogDeterminant();
        _covariance.Invert();
        var determined = 0.0;
        for (var g = 0; g < _groupVariances.Length; g++)
        {
            var (terms, deviation, spread) = _prior.Groups[g];
            double squares = Inertia, freedom = Inertia;
            for (var t = 0; t < terms.Length; t++)
            {
                var variance = _groupVariances[g] * _termScales[g][t];
                var square = Math.Pow(terms[t].Of(offsets), 2) / variance;
                var share = Math.Max(terms[t].VarianceIn(_covariance) - terms[t].VarianceIn(posterior), 0) / variance;
                (squares, freedom, determined) = (squares + square, freedom + share, determined + share);
                if (spread == Spread.Local)
                    _termScales[g][t] = (LocalFreedom + square * _termScales[g][t]) / (LocalFreedom + share);
            }

            // The bounds keep the normal equations well conditioned.
            if (spread != Spread.Fixed)
            {
                var learned = _groupVariances[g] * Math.Clamp(squares / freedom, 0.05, 20);
                _groupVariances[g] = Math.Clamp(learned, 1e-6 * deviation * deviation, Math.Min(1e3, _looseness) * deviation * deviation);
                for (var t = 0; t < terms.Length; t++)
                    _termScales[g][t] = Math.Min(_termScales[g][t], _looseness * deviation * deviation / _groupVariances[g]);
            }
        }

        return determined;
    }

    private void Visit(Action<Prior.Term, double> action)
    {
        for (var g = 0; g < _groupVariances.Length; g++)
        {
            for (var t = 0; t < _termScales[g].Length; t++)
                action(_prior.Groups[g].Terms[t], 1 / (_groupVariances[g] * _termScales[g][t]));
        }
    }
}
