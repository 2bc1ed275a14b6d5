namespace ColorPipe.Simulation;

/// <summary>The worst of a table's nodes, by the <see cref="Judge"/>.</summary>
/// <param name="Wild">How many nodes show a colour more than 2 × best + 3 ΔE00 from the wanted one.</param>
/// <param name="WorstGrey">The most that a grey node is further off than the best drive would be.</param>
internal sealed record Soundness(int Wild, double WorstGrey)
{
    /// <param name="judge">Knows the target's gamut.</param>
    /// <param name="size">Nodes along each axis.</param>
    /// <param name="wanted">The colour that is wanted for a picture value.</param>
    /// <param name="shown">The colour that the table shows for it.</param>
    public static Soundness Of(Judge judge, int size, Func<Rgb, Xyz> wanted, Func<Rgb, Xyz> shown) => new(
        Judge.Grid(size).AsParallel().Count(node => judge.IsWild(wanted(node), shown(node))),
        Judge.Grid(size).Where(node => node.R == node.G && node.G == node.B)
            .Max(grey => judge.AboveBest(wanted(grey), shown(grey))));

    /// <summary>A look on its target's model.</summary>
    public static Soundness Of(FilmLook look, int grid = 41) => Of(
        new(look.Target.Forward, look.White, grid), look.Options.Size, look.Wanted,
        node => look.Target.Forward(look.Apply(node)));
}
