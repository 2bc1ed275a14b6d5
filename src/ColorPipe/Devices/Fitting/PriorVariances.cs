namespace ColorPipe;

/// <summary>The variance of each term of a <see cref="Prior"/>, learned by the Fellner–Schall update of the evidence.</summary>
/// <remarks>Offsets are parameters less the prior's mean.</remarks>
internal sealed class PriorVariances
{
    // Pseudo-observations that hold a variance where the readings say nothing of it.
    private const double PseudoCount = 0.1;

    // Student's degrees of freedom for the terms of a local group.
    private const double LocalFreedom = 3;

    // One update may scale a variance by no more than these.
    private const double LeastUpdate = 0.05, MostUpdate = 20;

    // As multiples of a group's first variance. They keep the normal equations well conditioned.
    private const double LeastVariance = 1e-6, MostVariance = 1e3;

    private readonly Prior _prior;
    private readonly int _parameterCount;
    private readonly double _looseness;
    private readonly double[] _groupVariances;
    private readonly double[][] _termScales;

    /// <param name="prior">The terms, and their first deviations.</param>
    /// <param name="parameterCount">How many parameters they are sums of.</param>
    /// <param name="looseness">The most times its first value that any term's variance may become.</param>
    public PriorVariances(Prior prior, int parameterCount, double looseness)
    {
        _prior = prior;
        _parameterCount = parameterCount;
        _looseness = looseness;
        _groupVariances = [.. prior.Groups.Select(group => group.Deviation * group.Deviation)];
        _termScales = [.. prior.Groups.Select(group => Enumerable.Repeat(1.0, group.Terms.Length).ToArray())];
    }

    public void AddPrecision(SymmetricMatrix matrix) => ForEachTerm((term, precision) => term.AddTo(matrix, precision));

    /// <summary>Adds the gradient of the log prior.</summary>
    public void AddGradient(double[] gradient, double[] offsets) => ForEachTerm((term, precision) =>
    {
        var pull = precision * term.Of(offsets);
        for (var i = 0; i < term.Indices.Length; i++)
            gradient[term.Indices[i]] -= pull * term.Weights[i];
    });

    /// <summary>−2 log of the prior, less a constant.</summary>
    public double Cost(double[] offsets)
    {
        var sum = 0.0;
        ForEachTerm((term, precision) => sum += precision * Math.Pow(term.Of(offsets), 2));
        return sum;
    }

    public double PrecisionLogDeterminant() => Precision().Factor();

    /// <summary>Moves each variance toward what the posterior shows. Returns the effective number of parameters.</summary>
    public double Learn(double[] offsets, SymmetricMatrix posteriorCovariance)
    {
        var priorCovariance = Precision();
        priorCovariance.Factor();
        priorCovariance.Invert();
        var effectiveParameters = 0.0;
        for (var g = 0; g < _groupVariances.Length; g++)
        {
            var (terms, _, rule) = _prior.Groups[g];
            double sumOfSquares = PseudoCount, freedom = PseudoCount;
            for (var t = 0; t < terms.Length; t++)
            {
                var variance = _groupVariances[g] * _termScales[g][t];
                var square = Math.Pow(terms[t].Of(offsets), 2) / variance;
                var explained = terms[t].VarianceIn(priorCovariance) - terms[t].VarianceIn(posteriorCovariance);
                var determined = Math.Max(explained, 0) / variance;
                sumOfSquares += square;
                freedom += determined;
                effectiveParameters += determined;
                if (rule == VarianceRule.Local)
                    _termScales[g][t] = (LocalFreedom + square * _termScales[g][t]) / (LocalFreedom + determined);
            }

            if (rule != VarianceRule.Fixed)
                Rescale(g, sumOfSquares / freedom);
        }

        return effectiveParameters;
    }

    private void Rescale(int group, double ratio)
    {
        var deviation = _prior.Groups[group].Deviation;
        double TimesFirst(double multiple) => multiple * deviation * deviation;
        var learned = _groupVariances[group] * Math.Clamp(ratio, LeastUpdate, MostUpdate);
        _groupVariances[group] = Math.Clamp(learned, TimesFirst(LeastVariance), TimesFirst(Math.Min(MostVariance, _looseness)));
        var scales = _termScales[group];
        for (var t = 0; t < scales.Length; t++)
            scales[t] = Math.Min(scales[t], TimesFirst(_looseness) / _groupVariances[group]);
    }

    private SymmetricMatrix Precision()
    {
        var precision = new SymmetricMatrix(_parameterCount);
        AddPrecision(precision);
        return precision;
    }

    private void ForEachTerm(Action<Prior.Term, double> withPrecision)
    {
        for (var g = 0; g < _groupVariances.Length; g++)
        {
            for (var t = 0; t < _termScales[g].Length; t++)
                withPrecision(_prior.Groups[g].Terms[t], 1 / (_groupVariances[g] * _termScales[g][t]));
        }
    }
}
