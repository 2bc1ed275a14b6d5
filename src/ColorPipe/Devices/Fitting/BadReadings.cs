namespace ColorPipe;

/// <summary>
/// Tells a bad reading from a surprising device. A real feature, such as a white segment or a clip, shows in the patches
/// round about or in a repeat; a bad reading stands alone, or among <see cref="Suspects"/>.
/// </summary>
internal sealed class BadReadings
{
    // An error is suspect from this ΔE00, this many times the median error, and this many standard deviations, all at once.
    private const double SuspectError = 0.5, SuspectMedians = 4, SuspectDeviations = 6;

    // The same for a gross error, which is bad without any sign of the patch before it.
    private const double GrossError = 1, GrossMedians = 12, GrossDeviations = 10;

    // A device with creases has a long tail of honest misses. A gross error is also this many times the 90th percentile,
    // or else this ΔE00.
    private const double GrossTails = 8, GrossOnAnyDevice = 5;

    // Two residuals are alike where they differ by under this share, or where one has this share of the other in it and is
    // at most this many times as long.
    private const double AlikeShare = 0.4, AlikeLength = 2.5;

    // Of this many nearest readings, this many that miss alike show a feature.
    private const int Neighbours = 8, FeatureNeighbours = 2;

    // A region is hard to model where most of the neighbours have this share of the error.
    private const double HardRegionShare = 0.35;

    // In drive. This near a clip, a model that has the corner a code or two out misses by more than it does anywhere else.
    private const double NearClip = 0.02;

    private readonly Reading[] _readings;
    private readonly IReadOnlySet<int> _suspects;
    private readonly double _resolution;
    private readonly Rgb _ceilings;
    private readonly HeldOut[] _heldOut;
    private readonly Vector3D[] _residuals;
    private readonly double[] _errors;
    private readonly ILookup<Rgb, int> _byDrive;

    private BadReadings(Reading[] readings, HeldOut[] heldOut, Suspects suspects, Rgb ceilings)
    {
        var colours = Array.ConvertAll(readings, reading => Lab.FromXyz(reading.Xyz, Reading.White));
        _readings = readings;
        _suspects = suspects.Indices;
        _resolution = suspects.Resolution;
        _ceilings = ceilings;
        _heldOut = heldOut;
        _residuals = [.. colours.Zip(heldOut, (colour, held) => (Vector3D)colour - held.Expected)];
        _errors = [.. colours.Zip(heldOut, (colour, held) => DeltaE.Ciede2000(held.Expected, colour))];
        _byDrive = Enumerable.Range(0, readings.Length).Except(_suspects).ToLookup(i => readings[i].Drive);
    }

    /// <summary>Which readings are bad, given what a model without each one expects.</summary>
    /// <param name="readings">The readings.</param>
    /// <param name="heldOut">What is expected of each.</param>
    /// <param name="suspects">Those that nothing but the model can bear out.</param>
    /// <param name="ceilings">The drive at which each channel clips.</param>
    public static bool[] Find(Reading[] readings, HeldOut[] heldOut, Suspects? suspects = null, Rgb? ceilings = null) =>
        new BadReadings(readings, heldOut, suspects ?? Suspects.None, ceilings ?? Rgb.Grey(1)).Find();

    private bool[] Find()
    {
        double[] trusted = [.. _errors.Where((_, i) => !_suspects.Contains(i)).Order()];
        var median = Sampling.Median(trusted);
        var tail = ErrorSummary.Percentile(trusted, 0.9);
        var suspectError = Math.Max(SuspectError, SuspectMedians * median);
        var clearOfTail = Math.Min(GrossTails * tail, GrossOnAnyDevice);
        var grossError = Math.Max(Math.Max(GrossError, GrossMedians * median), clearOfTail);
        var bad = new bool[_readings.Length];
        Parallel.For(0, bad.Length, i => bad[i] = IsBad(i, suspectError, grossError));

        // Repeats agree far more closely than any model predicts, so they can convict a smaller error. But a run of them
        // may all be stale, so the other colours must take their side.
        int[] voters = [.. Enumerable.Range(0, bad.Length).Except(_suspects)];
        foreach (var stray in Repeats.Strays(Array.ConvertAll(voters, i => _readings[i])).Select(place => voters[place]))
            bad[stray] |= _errors[stray] > Sampling.Median(RepeatsOf(stray).Select(i => _errors[i]));
        return bad;
    }

    private bool IsBad(int i, double suspectError, double grossError)
    {
        if (_suspects.Contains(i))
            return _errors[i] > Math.Max(suspectError, GrossError) && !IsWithinRounding(i);
        var deviations = Math.Sqrt(_heldOut[i].SquaredDeviations);
        if (_errors[i] < suspectError || deviations < SuspectDeviations)
            return false;
        var isGross = _errors[i] > (IsNearClip(i) ? Math.Max(grossError, GrossOnAnyDevice) : grossError)
            && deviations > GrossDeviations;
        return (isGross || IsStale(i)) && !IsBorneOutByRepeats(i) && !IsBorneOutByNeighbours(i);
    }

    private bool IsWithinRounding(int i) =>
        ((Vector3D)(_readings[i].Xyz - _heldOut[i].Expected.ToXyz(Reading.White))).Abs().Max < 2 * _resolution;

    private bool IsNearClip(int i) => Enumerable.Range(0, 3)
        .Any(c => _ceilings[c] < 1 - NearClip && Math.Abs(_readings[i].Drive[c] - _ceilings[c]) < NearClip);

    private bool IsStale(int i)
    {
        var expected = _heldOut[i].Expected.ToXyz(Reading.White);
        return i > 0
            && StaleReading.IsBlend(_readings[i].Xyz, expected, _readings[i - 1].Xyz, Reading.White, StaleReading.AgainstFit);
    }

    /// <summary>True where the reading and at least one repeat make a majority that misses alike.</summary>
    private bool IsBorneOutByRepeats(int i)
    {
        var alike = RepeatsOf(i).Count(j => (_residuals[j] - _residuals[i]).Length < AlikeShare * _residuals[i].Length);
        return alike > 1 && 2 * alike > RepeatsOf(i).Count();
    }

    private bool IsBorneOutByNeighbours(int i)
    {
        var residual = _residuals[i];
        bool MissesAlike(int j) =>
            _residuals[j].Dot(residual) > AlikeShare * residual.LengthSquared
                && _residuals[j].Length < AlikeLength * residual.Length;
        var near = Nearest(i);
        var isFeature = near.Count(MissesAlike) >= FeatureNeighbours;
        var isHardRegion = near.Count(j => _errors[j] > HardRegionShare * _errors[i]) > Neighbours / 2;
        return isFeature || isHardRegion;
    }

    /// <summary>All the readings of the same drive, this one included.</summary>
    private IEnumerable<int> RepeatsOf(int i) => _byDrive[_readings[i].Drive];

    private List<int> Nearest(int centre)
    {
        var farthestFirst = new PriorityQueue<int, double>();
        for (var i = 0; i < _readings.Length; i++)
        {
            if (i == centre || _suspects.Contains(i))
                continue;
            var distance = ((Vector3D)_readings[i].Drive - _readings[centre].Drive).LengthSquared;
            if (farthestFirst.Count < Neighbours)
                farthestFirst.Enqueue(i, -distance);
            else
                farthestFirst.EnqueueDequeue(i, -distance);
        }

        return [.. farthestFirst.UnorderedItems.Select(item => item.Element)];
    }
}
