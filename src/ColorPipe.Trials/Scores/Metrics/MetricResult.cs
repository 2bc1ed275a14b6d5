namespace ColorPipe.Trials;

/// <summary>What a metric reads at the JND points of one ladder.</summary>
/// <param name="Clip">The clip.</param>
/// <param name="Defect">The defect.</param>
/// <param name="AtJnd">The readings at 1, 2 and 3 JND; NaN for a point that does not lie between measured rungs.</param>
public sealed record MetricCalibration(string Clip, string Defect, IReadOnlyList<Estimate> AtJnd);

/// <summary>One objective metric, held against the viewers.</summary>
/// <param name="Name">The metric.</param>
/// <param name="Agreements">Its agreement with the ratings on each question.</param>
/// <param name="Calibrations">Its readings at the JND points of each ladder.</param>
/// <param name="InJnd">Its agreement with the rungs of all ladders together. The mapping turns a reading into JND.</param>
public sealed record MetricResult(
    string Name, IReadOnlyList<MetricAgreement> Agreements, IReadOnlyList<MetricCalibration> Calibrations, MetricAgreement? InJnd)
{
    internal static List<MetricResult> Of(
        IReadOnlyList<MetricValue> values, IReadOnlyList<CriterionResult> criteria, IReadOnlyList<JndLadder> ladders,
        StimulusNames names, List<string> warnings)
    {
        var results = new List<MetricResult>();
        foreach (var metric in names.Match(values, warnings).GroupBy(value => value.Metric))
        {
            var readings = metric.Where(value => double.IsFinite(value.Value))
                .ToDictionary(value => value.Stimulus, value => value.Value);
            var title = $"the metric {Table.Quote(metric.Key)}";
            var missing = criteria.SelectMany(criterion => criterion.Stimuli).Select(mean => mean.Name)
                .Concat(ladders.SelectMany(ladder => ladder.Rungs.Skip(1).Select(rung => NameOf(ladder, rung))))
                .Where(stimulus => !readings.ContainsKey(stimulus)).ToList();
            if (missing.Count > 0)
                warnings.Add($"{title} has no finite value for {Stats.List(missing)}, which its figures leave out.");

            var agreements = criteria.Select(criterion => MetricAgreement.Of(criterion.Name, [
                .. from mean in criterion.Stimuli
                   where readings.ContainsKey(mean.Name)
                   select new MetricPoint(mean.Name, readings[mean.Name], mean.Mean, mean.StudentInterval)])).ToList();
            if (agreements.Contains(null))
                warnings.Add(
                    $"{title} needs 5 stimuli with 4 different values, and scores that vary, to be held against a question.");
            var inJnd = MetricAgreement.Of("", [
                .. from ladder in ladders
                   from rung in ladder.Rungs
                   where rung.IsMeasured && readings.ContainsKey(NameOf(ladder, rung))
                   select new MetricPoint(NameOf(ladder, rung), readings[NameOf(ladder, rung)], rung.Jnd, double.NaN)]);
            results.Add(new(
                metric.Key, [.. agreements.OfType<MetricAgreement>()], [.. ladders.Select(ladder => Calibrate(ladder, readings))],
                inJnd));
        }

        return results;
    }

    private static string NameOf(JndLadder ladder, JndRung rung) => OrderedVote.StimulusName(ladder.Clip, rung.Condition);

    private static MetricCalibration Calibrate(JndLadder ladder, Dictionary<string, double> readings)
    {
        var rungs = ladder.Rungs.Where(rung => readings.ContainsKey(NameOf(ladder, rung))).ToList();
        var strengths = rungs.ConvertAll(rung => rung.Strength);
        var values = rungs.ConvertAll(rung => readings[NameOf(ladder, rung)]);
        double At(double strength) => Stats.Interpolate(strengths, values, strength);
        var falls = values.Count > 1 && values[^1] < values[0];
        return new(ladder.Clip, ladder.Defect, [.. ladder.Points.Select(point => point.Strength).Select(strength =>
            new Estimate(
                At(strength.Value), At(falls ? strength.High : strength.Low), At(falls ? strength.Low : strength.High)))]);
    }
}
