namespace ColorPipe;

/// <summary>The colour of one picture value after each stage of a look.</summary>
internal readonly record struct LookStages(Xyz Wanted, Xyz Mapped, Xyz Interpolated, Xyz Quantised, bool IsReachable)
{
    public double GamutLoss(Xyz white) => DeltaE.Ciede2000(Wanted, Mapped, white);

    public static LookStages[] Of(IReadOnlyList<Rgb> pictures, Expectation expectation, CancellationToken cancellation)
    {
        var look = expectation.Look!;
        var path = expectation.Path!;
        Xyz Show(Rgb codes) => look.Target.Forward(path.Output.Decode(codes)) * expectation.Gain;
        var stages = new LookStages[pictures.Count];
        Parallel.For(0, stages.Length, new() { CancellationToken = cancellation }, i =>
        {
            var place = look.Input.PlaceOf(pictures[i]).Clamp();
            var exact = path.Output.Encode(look.Solve(place).Drive).AsRgb();
            var codes = path.Codes(pictures[i]) ?? exact;
            var wanted = look.Wanted(place);
            stages[i] = new(
                wanted * expectation.Gain, Show(exact), Show(codes), Show(Charts.Round(codes, path.Bits)),
                look.Reaches(place));
        });
        return stages;
    }
}
