namespace ColorPipe;

/// <summary>How far a prior's variance may move to suit the readings.</summary>
internal enum VarianceRule
{
    Fixed,

    /// <summary>One variance for the whole group, by marginal likelihood. Terms that a device lacks shrink away.</summary>
    Learned,

    /// <summary>Learned, and with heavy tails, so that a curve can be smooth but for one sharp bend.</summary>
    Local,
}

/// <summary>Gaussian priors on weighted sums of parameters, measured from their starting values.</summary>
internal sealed class Prior
{
    /// <summary>A deviation so small that it pins a term, such as the end of a curve, to its start.</summary>
    public const double Pinned = 1e-5;

    public List<Group> Groups { get; } = [];

    public static Term Value(int index) => new([index], [1]);

    public static IEnumerable<Term> Values(ParameterRun run) => Enumerable.Range(run.Start, run.Length).Select(Value);

    /// <summary>A spline's value at 0 or at 1.</summary>
    public static Term SplineEnd(ParameterRun curve, int end)
    {
        var first = end == 0 ? curve.Start : curve.End - 3;
        return new([first, first + 1, first + 2], [1.0 / 6, 4.0 / 6, 1.0 / 6]);
    }

    public static IEnumerable<Term> Ends(ParameterRun curve) => [SplineEnd(curve, 0), SplineEnd(curve, 1)];

    /// <summary>Second differences along a curve.</summary>
    public static IEnumerable<Term> SecondDifferences(ParameterRun curve) =>
        Enumerable.Range(curve.Start, curve.Length - 2).Select(first => new Term([first, first + 1, first + 2], [1, -2, 1]));

    /// <summary>Third differences along a curve.</summary>
    public static IEnumerable<Term> ThirdDifferences(ParameterRun curve) => Enumerable.Range(curve.Start, curve.Length - 3)
        .Select(first => new Term([first, first + 1, first + 2, first + 3], [-1, 3, -3, 1]));

    /// <summary>The terms of each of a run's equal parts.</summary>
    public static IEnumerable<Term> Each(ParameterRun run, int parts, Func<ParameterRun, IEnumerable<Term>> terms) =>
        Enumerable.Range(0, parts).SelectMany(part => terms(run.Part(part, parts)));

    /// <summary>A group of terms, each with this standard deviation about its start.</summary>
    public Prior Add(double deviation, VarianceRule rule, params IEnumerable<Term> terms)
    {
        Groups.Add(new([.. terms], deviation, rule));
        return this;
    }

    /// <summary>For a run with a part per channel: one prior for what the channels share, one for how they differ.</summary>
    public Prior AddAcrossChannels(
        ParameterRun run, Func<ParameterRun, IEnumerable<Term>> terms, double shared, double apart, VarianceRule rule)
    {
        var first = terms(run.Part(0, 3)).ToList();
        IEnumerable<Term> Mixed(Vector3D mix) => first.Select(term => term.Across(mix, run.Length / 3));
        var redAgainstBlue = Mixed(new Vector3D(1, 0, -1) * Math.Sqrt(0.5));
        var greenAgainstBoth = Mixed(new Vector3D(1, -2, 1) * Math.Sqrt(1.0 / 6));
        return Add(shared, rule, Mixed(Vector3D.All(1.0 / 3))).Add(apart, rule, redAgainstBlue.Concat(greenAgainstBoth));
    }

    internal sealed record Group(Term[] Terms, double Deviation, VarianceRule Rule);

    internal sealed record Term(int[] Indices, double[] Weights)
    {
        public double Of(double[] values)
        {
            var sum = 0.0;
            for (var i = 0; i < Indices.Length; i++)
                sum += Weights[i] * values[Indices[i]];
            return sum;
        }

        /// <summary>The term's variance under a covariance of the parameters.</summary>
        public double VarianceIn(SymmetricMatrix covariance)
        {
            var sum = 0.0;
            for (var i = 0; i < Indices.Length; i++)
            {
                for (var j = 0; j < Indices.Length; j++)
                    sum += Weights[i] * Weights[j] * covariance[Indices[i], Indices[j]];
            }

            return sum;
        }

        public void AddTo(SymmetricMatrix precision, double weight)
        {
            for (var i = 0; i < Indices.Length; i++)
            {
                for (var j = 0; j <= i; j++)
                    precision[Indices[i], Indices[j]] += weight * Weights[i] * Weights[j];
            }
        }

        /// <summary>The same term in three channels that lie <paramref name="step"/> apart, mixed.</summary>
        public Term Across(Vector3D mix, int step)
        {
            var indices = new int[3 * Indices.Length];
            var weights = new double[indices.Length];
            for (var i = 0; i < indices.Length; i++)
            {
                indices[i] = Indices[i / 3] + i % 3 * step;
                weights[i] = Weights[i / 3] * mix[i % 3];
            }

            return new(indices, weights);
        }
    }
}
