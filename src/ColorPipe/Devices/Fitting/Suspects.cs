namespace ColorPipe;

/// <summary>
/// Readings that are in doubt on evidence of their own. Wrong readings can come in runs that bear each other out, so these are
/// kept from the form and have no vote. Each is then judged by what the trusted readings predict.
/// </summary>
/// <param name="Indices">Their places among the readings.</param>
internal sealed record Suspects(IReadOnlySet<int> Indices)
{
    // Beyond this share the fault is the file's, such as readings beside the wrong patches, and the fit says so.
    private const double MostShare = 0.5;

    // The form needs a few to let go of the colours in dispute.
    private const int FormSteps = 8;

    private const int MostFormReadings = 600;

    public static Suspects None { get; } = new(new HashSet<int>());

    /// <summary>The least step between the readings' numbers. A file's rounding makes dark readings alike.</summary>
    public double Resolution { get; private init; }

    /// <summary>Those that the readings show before any fit.</summary>
    public static Suspects Among(Reading[] readings)
    {
        HashSet<int> found = [.. StuckReadings.Find(readings), .. ReadingOrder.Contradictions(readings)];
        double[] numbers =
            [.. readings.SelectMany(reading => new[] { reading.Xyz.X, reading.Xyz.Y, reading.Xyz.Z }).Distinct().Order()];
        return found.Count > MostShare * readings.Length
            ? None
            : new(found) { Resolution = numbers.Zip(numbers.Skip(1), (low, high) => high - low).DefaultIfEmpty().Min() };
    }

    public Reading[] Trusted(Reading[] readings) =>
        Indices.Count == 0 ? readings : [.. readings.Where((_, i) => !Indices.Contains(i))];

    /// <summary>
    /// With the repeats that the other colours outvote. Most repeats of a white can be stale alike, and a form that has seen them
    /// would take their side; so the form goes on without the colours in dispute, and then says what each should be.
    /// </summary>
    public Suspects WithOutvotedRepeats(Reading[] readings, FormFit form, CancellationToken cancellation)
    {
        var disputes = Enumerable.Range(0, readings.Length).Except(Indices).GroupBy(i => readings[i].Drive)
            .Where(repeats => Repeats.AreInDispute([.. repeats.Select(i => readings[i])])).ToArray();
        var others = new Suspects(Indices.Concat(disputes.SelectMany(repeats => repeats)).ToHashSet()).Trusted(readings);
        if (disputes.Length == 0 || others.Length < MostShare * readings.Length)
            return this;
        form.Run(Sampling.Subset(Repeats.Pooled(others), MostFormReadings), FormSteps, cancellation);
        var outvoted = disputes.SelectMany(repeats => Repeats.Outvoted([.. repeats], readings, form.Predict(repeats.Key)));
        return this with { Indices = Indices.Concat(outvoted).ToHashSet() };
    }
}
