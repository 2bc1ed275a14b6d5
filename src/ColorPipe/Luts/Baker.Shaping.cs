namespace ColorPipe;

internal sealed partial class Baker
{
    private bool _hasShaped;

    /// <summary>True where curves come before the first step that mixes channels, and may be kept as a shaper.</summary>
    public bool HasShaper => !IsPerChannel && Steps[0].IsPerChannel && Options.Shaper != LutShaper.None;

    /// <summary>True where the options name a curve.</summary>
    public bool IsShaperChosen => Options.Shaper is not (LutShaper.Auto or LutShaper.None);

    /// <summary>A shaper and a cube, where the LUT has or needs a shaper; else one table.</summary>
    /// <param name="domain">The inputs to cover.</param>
    /// <param name="sharedDomains">True where the cube, too, must have the same ends in all channels.</param>
    public ShapedCube Shaped(Domain domain, bool sharedDomains)
    {
        _hasShaped = true;
        if (IsPerChannel && IsShaperChosen)
            Note($"The channels are independent, and need no shaper, so {Settings.Shaper} changes nothing.");
        else if (IsShaperChosen)
            return Behind(Options.Shaper, domain);
        else if (NeedsLog(domain))
            return Behind(LutShaper.Log, domain);
        if (!HasShaper)
            return OneTable(domain);
        var curves = Steps.TakeWhile(step => step.IsPerChannel).ToList();
        var rest = Steps.Skip(curves.Count).ToList();
        var shaper = SampleCurve(curves, null, domain);
        var (low, high) = Entries.Span(shaper.Values);
        var between = Folding.Reach(rest) ?? (Domain.Between(low, high) is { IsValid: true } span ? span : Domain.Unit);
        var cube = Round(SampleCube(rest, CubeSize(rest, between), between));
        return sharedDomains && !between.IsShared ? new ShapedCube(shaper, cube).WithUnitCube() : new(shaper, cube);
    }

    /// <summary>A cube that comes straight after the leading curves already has the spacing that its maker chose.</summary>
    private bool NeedsLog(Domain domain) =>
        Options.Shaper == LutShaper.Auto && Steps.FirstOrDefault(step => !step.IsPerChannel) is not (null or Table3D)
        && Shapers.IsSceneLinear(Steps, domain) && Shapers.LogDoesBetter(Steps, domain);

    private ShapedCube Behind(LutShaper kind, Domain domain)
    {
        var shaper = Shapers.Table(kind, domain);
        var size = CubeSize(Domain.Unit);
        var back = shaper.Invert() ?? throw Refusal($"the domain is too narrow for a shaper; change {Settings.Domain}.");
        var inputs = Enumerable.Range(0, size).Select(node => back.Apply(Rgb.Grey(node / (size - 1.0)), default).R).ToArray();
        var lattice = new CubeLattice(size);
        var name = kind switch { LutShaper.Acescct => "an ACEScct", LutShaper.Pq => "a PQ", _ => "a log" };
        Note($"The LUT is resampled to {size}³ nodes behind {name} shaper over {shaper.Domain}"
            + (IsShaperChosen ? "." : $", as its input is scene-linear; {Settings.Shaper} chooses another, or none."));
        NoteLargeCube(size);
        var values = Sample(Steps, lattice.Count, node => lattice.Indices(node).Map(index => inputs[(int)index]).AsRgb());
        return new(shaper, Round(new Table3D(size, values, Domain.Unit)));
    }

    /// <summary>What would most likely remove a large error.</summary>
    private string Remedy(IReadOnlyList<LutOperation> written)
    {
        var unbaked = Options is { Domain: null, Size: null } ? ".clf" : $".clf with no {Settings.Domain} or {Settings.SaveSize}";
        var exact = $"or write {unbaked}, which is exact";
        if (_hasClipped)
            return "write .cube or .clf, which hold entries beyond 0 to 1";
        if (OwnRemedy is not null)
            return OwnRemedy;
        var isScene = !IsPerChannel && Shapers.IsSceneLinear(Steps, Covered);
        if (isScene && written is not [Table1D, Table3D])
            return $"write .cube with {Settings.ResolveDialect} and {Settings.LogShaper}, {exact}";
        if (isScene && Steps[0] is MatrixOperation { IsPerChannel: false })
            return $"no shaper can follow the chain's first matrix into very saturated colours, so for those write {unbaked}";
        if (isScene && Options.Domain is not null)
            return $"raise {Settings.SaveSize}, narrow {Settings.Domain}, {exact}";
        var hasInverse = Lut.Operations.Any(step => step is ITableInverse);
        return hasInverse ? $"raise {Settings.SaveSize}" : $"raise {Settings.SaveSize}, {exact}";
    }
}
