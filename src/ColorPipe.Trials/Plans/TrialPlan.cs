namespace ColorPipe.Trials;

/// <summary>A viewing test's running order, with its protocol, clips, conditions and viewers. Keep it from the viewers.</summary>
public sealed class TrialPlan
{
    private readonly string[] _sources;

    private TrialPlan(PlanSpec spec, string[] sources) => (Spec, _sources) = (spec, sources);

    /// <summary>The protocol's short name.</summary>
    public string Protocol => Spec.Protocol.Name;

    /// <summary>The seed of the running order.</summary>
    public int Seed => Spec.Seed;

    /// <summary>A short code for the running order. Answer sheets bear it, so that they meet no other plan.</summary>
    public string Mark => Spec.Mark;

    /// <summary>The size of what is shown: the raster, repeated side by side where the protocol uses several screens.</summary>
    public (int Width, int Height) Size => (Spec.Width * Spec.Protocol.Screens, Spec.Height);

    /// <summary>Frames a second.</summary>
    public double FrameRate => Spec.FrameRate;

    /// <summary>The viewers' names.</summary>
    public IReadOnlyList<string> Viewers => [.. Spec.Viewers.Select(viewer => viewer.Name)];

    /// <summary>The part that each trial plays, in running order.</summary>
    public IReadOnlyList<ScoreRole> TrialRoles => [.. Spec.Trials.Select(trial => trial.Role)];

    /// <summary>The length of each sitting. Untimed phases count as the protocol estimates them.</summary>
    public IReadOnlyList<TimeSpan> Sittings =>
    [
        .. Spec.Trials.GroupBy(trial => trial.Sitting).Select(sitting => TimeSpan.FromSeconds(
            (sitting.Sum(Spec.FramesIn) + 2 * Spec.FramesIn(Spec.Protocol.CardSeconds)) / FrameRate)),
    ];

    /// <summary>The length of the whole test, with its breaks.</summary>
    public TimeSpan Duration =>
        Sittings.Aggregate((sum, sitting) => sum + TimeSpan.FromMinutes(Spec.Protocol.BreakMinutes) + sitting);

    /// <summary>For a new plan, sentences on what was assumed and on where it departs from its protocol.</summary>
    public IReadOnlyList<string> Notes { get; private init; } = [];

    /// <summary>With full paths.</summary>
    internal PlanSpec Spec { get; }

    /// <summary>Draws a running order.</summary>
    /// <exception cref="ColorPipeException">A list, a clip or a LUT cannot be used.</exception>
    public static TrialPlan Create(TrialProtocol protocol, PlanOptions options)
    {
        if (options is not
            {
                FrameRate: null or (>= 1 and <= 240), ViewerCount: >= 1 and <= PlanSpec.MostViewers,
                Grey: { R: >= 0 and <= 1, G: >= 0 and <= 1, B: >= 0 and <= 1 },
            })
        {
            throw new ArgumentOutOfRangeException(
                nameof(options), "The frame rate, the viewer count or the grey is out of range.");
        }

        var planner = new Planner(protocol.Spec, options);
        var plan = new TrialPlan(planner.Make(), [options.Clips, options.Conditions, options.Viewers ?? options.Clips])
        {
            Notes = planner.Notes,
        };
        if (plan.Duration.TotalMinutes > protocol.Spec.TotalMinutes)
        {
            planner.Notes.Add(FormattableString.Invariant(
                $"The test outlasts the {protocol.Spec.TotalMinutes} minutes that a viewer should give it; split the clips."));
        }

        return plan;
    }

    /// <summary>Reads a plan. Its clips are not opened until they are shown.</summary>
    /// <exception cref="ColorPipeException">The file is missing, damaged or of a newer version.</exception>
    public static TrialPlan Load(string path) => new(PlanSpec.Parse(path, StoredJson.ReadText(path)), [path]);

    /// <summary>Writes the plan, with paths relative to its folder, so that it can move with its clips.</summary>
    /// <exception cref="ColorPipeException">The file cannot be written, or is one that the plan is made from.</exception>
    public void Save(string path)
    {
        RefuseToReplace(path);
        OutputFile.WriteText(path, writer => writer.Write(Spec.TextFor(path)));
    }

    /// <summary>Writes a page that prints as one blind answer sheet for each viewer.</summary>
    /// <exception cref="ColorPipeException">The file cannot be written.</exception>
    public void SaveAnswerSheets(string path)
    {
        RefuseToReplace(path);
        OutputFile.WriteText(path, new AnswerSheets(Spec).Write);
    }

    /// <summary>Writes a CSV with a row for each viewer, trial and question, in which to type the answers from paper.</summary>
    /// <exception cref="ColorPipeException">The file cannot be written, or is there already and may hold answers.</exception>
    public void SaveAnswerForm(string path) => PaperAnswers.WriteForm(Spec, path);

    private void RefuseToReplace(string path)
    {
        OutputFile.RefuseToReplace(
            path,
            [.. _sources, .. Spec.Trials.SelectMany(Spec.FeedsOf).Distinct().SelectMany(feed => new[] { feed.Path, feed.Lut })]);
        if (VoteDatabase.Recognises(path))
            throw new ColorPipeException(path, null, "the output would replace a database of votes; choose another name.");
    }
}
