using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>The look with no table between: a picture value, to the colour that is wanted, to the target's drive.</summary>
/// <remarks>Here, and in all that builds or audits a table, a picture is given by its place: after any shaper.</remarks>
internal sealed class LookTransform
{
    // Of the search for each colour. The guide has mostly found the right branch already.
    private const int Starts = 6;

    private readonly WantedColours _wanted;
    private readonly GamutCompression? _compression;
    private readonly GamutMap _map;
    private readonly bool _pinsBlack;

    private LookTransform(
        WantedColours wanted, GamutSearch search, GamutCompression? compression, GamutMap map, bool pinsBlack)
    {
        _wanted = wanted;
        _compression = compression;
        _map = map;
        _pinsBlack = pinsBlack;
        Search = search;
    }

    /// <summary>The search of the target's gamut, under <see cref="White"/>.</summary>
    public GamutSearch Search { get; }

    /// <summary>The target as it is seen, with the room's flare.</summary>
    public ColourDevice Target => Search.Solver.Device;

    /// <summary>The reference's white, as it is wanted on the target.</summary>
    public Xyz White => _wanted.White;

    /// <summary>The reference, with what it leaves to the target filled in.</summary>
    public required ColourDevice Reference { get; init; }

    public required LookInput Input { get; init; }

    public HighlightRollOff? RollOff => _wanted.RollOff;

    public bool Compresses => _compression is not null;

    public static LookTransform Build(
        ColourDevice reference, ColourDevice target, LookOptions options, CancellationToken cancellation = default)
    {
        var parallel = new ParallelOptions { CancellationToken = cancellation };
        var seen = options.Flare > 0 ? new FlaredDevice(target, options.Flare) : target;
        reference = WhiteMap.Settled(reference, seen, options);
        var wanted = new WantedColours(reference, seen, options);
        var search = new GamutSearch(new(seen, wanted.White), Starts);
        var clip = GamutMap.Build(search, wanted.At, parallel);
        var pinsBlack = wanted.IsBlackOutOfReach && TintCost(wanted.Black, search) <= Compromise.MostTintCost;
        if (options.Gamut == GamutMapping.Clip)
            return new(wanted, search, null, clip, pinsBlack) { Reference = reference, Input = options.Coding };
        var compression = GamutCompression.Build(wanted, clip, parallel);
        var compressed = GamutMap.Build(search, picture => compression.Apply(picture, wanted.At(picture)), parallel);
        return new(wanted, search, compression, compressed, pinsBlack) { Reference = reference, Input = options.Coding };
    }

    /// <summary>The reference's colour after the white and black mappings, before any gamut mapping.</summary>
    public Xyz Wanted(Rgb picture) => _wanted.At(picture);

    /// <summary>A picture value's wanted colour, moved as far as compression moves it on purpose.</summary>
    public Xyz Intended(Rgb picture, Xyz wanted) => _compression?.Apply(picture, wanted) ?? wanted;

    /// <summary>True where the target can show a picture value's wanted colour.</summary>
    public bool Reaches(Rgb picture) => Search.Reaches(Search.Solver.GoalOf(Wanted(picture)));

    /// <param name="picture">Within 0 to 1.</param>
    public Solution Solve(Rgb picture) => Map(picture).Solution;

    /// <summary>The solution, and its ΔE00 from the <see cref="Intended"/> colour.</summary>
    /// <param name="picture">Within 0 to 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Mapped Map(Rgb picture) => _pinsBlack && _wanted.IsBlack(picture)
        ? Mapped.Of(Search.Solver.AtDrive(default), GoalAt(picture))
        : _map.Solve(picture, Intended(picture, Wanted(picture)));

    /// <summary>The <see cref="Intended"/> colour as a goal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Goal GoalAt(Rgb picture) => Search.Solver.GoalOf(Intended(picture, Wanted(picture)));

    /// <summary>How much further from the wanted black no drive is than the best drive.</summary>
    private static double TintCost(Xyz black, GamutSearch search)
    {
        var goal = search.Solver.GoalOf(black);
        return goal.DeltaE00(search.Solver.Show(default)) - search.LeastDeltaE(goal);
    }
}
