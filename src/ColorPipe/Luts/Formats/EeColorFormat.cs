// .txt, of the eeColor processor. A value of 1 stands for code 256 of 8 bits, so that video black falls on the fifth node.
//
//   r g b R G B           a node's input and its output: 64³ rows, with green running fastest, then red, then blue
//
// The box has 65 nodes a side, but wires the last to 1. Files that list it too, in 65³ rows, are read as they stand.
namespace ColorPipe;

internal sealed class EeColorFormat() : LutFormat("eeColor .txt", ".txt")
{
    private const int Size = 65, Listed = Size - 1, Columns = 6;
    private const double FullScale = 256, Rounding = 1e-4;

    private static readonly CubeLattice Lattice = new(Size);
    private static readonly Domain Covered = Domain.Between(VideoLevels.Level(0), VideoLevels.Level(FullScale));

    public override bool KeepsRecipe => false;

    public override bool Recognises(LutSource start)
    {
        var lines = start.Peek();
        return Enumerable.Range(0, 3).All(row => lines.Next() && lines.Words() is { Count: Columns } words
            && IsAt(new(Number(words[0]), Number(words[1]), Number(words[2])), new(0, row, 0)));

        static double Number(string word) => Decimals.Parse(System.Text.Encoding.Latin1.GetBytes(word));
    }

    public override bool IsLut(LutSource start) => Recognises(start);

    public override Lut Read(LutSource source)
    {
        if (!Recognises(source))
            throw LutFiles.Unknown(source);
        var counter = source.Peek();
        var rows = Enumerable.Range(0, Lattice.Count).TakeWhile(_ => counter.Next()).Count();
        var listed = new CubeLattice(rows > Listed * Listed * Listed ? Size : Listed);
        var lines = source.Lines();
        lines.Expect("its rows");
        var numbers = lines.Rows(listed.Count, Columns);
        lines.EndFile();
        var entries = new Vector3D[Lattice.Count];
        for (var row = 0; row < listed.Count; row++)
        {
            var indices = IndicesOf(row, listed);
            var at = row * Columns;
            if (!IsAt(new(numbers[at], numbers[at + 1], numbers[at + 2]), indices))
                throw source.Fault(null, $"row {row + 1} is not for the node that eeColor's order puts there; export it again.");
            entries[NodeAt(indices)] = new(numbers[at + 3], numbers[at + 4], numbers[at + 5]);
        }

        source.Note("The file does not state its range; it is taken to hold video levels, and read as a full-range LUT.");
        return source.ToLut(Name, new RangeOperation(0, 1), AsLevels(entries, listed.Size));
    }

    public override IReadOnlyList<LutOperation> Write(Baker baker, Stream stream)
    {
        var levels = VideoLevels.For(baker, Name, Size);
        var listed = new CubeLattice(Listed);
        var entries = new Vector3D[Lattice.Count];
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        for (var row = 0; row < listed.Count; row++)
        {
            var indices = IndicesOf(row, listed);
            var input = indices * (1.0 / Listed);
            var output = levels.Apply(input.Map(value => VideoLevels.Level(value * FullScale)))
                .Map(level => Math.Round(Math.Clamp(VideoLevels.Code(level) / FullScale, 0, 1), 6));
            entries[NodeAt(indices)] = output;
            writer.WriteLine(string.Create(
                CultureInfo.InvariantCulture, $"{input.X:F6} {input.Y:F6} {input.Z:F6} {output.X:F6} {output.Y:F6} {output.Z:F6}"));
        }

        return levels.InOwnRanges(AsLevels(entries, Listed));
    }

    private static Vector3D IndicesOf(int row, CubeLattice listed) =>
        new(listed.Index(row, 1), listed.Index(row, 0), listed.Index(row, 2));

    private static int NodeAt(Vector3D indices) => Lattice.Node((int)indices.X, (int)indices.Y, (int)indices.Z);

    private static bool IsAt(Vector3D input, Vector3D indices) => (input - indices * (1.0 / Listed)).Abs().Max < Rounding;

    /// <summary>A node that is not listed has its neighbour's entries, with 1 in each channel whose index is the last.</summary>
    private static Table3D AsLevels(Vector3D[] entries, int listed) => new(Size, Entries.Sample(Lattice.Count, node =>
    {
        var indices = Lattice.Indices(node);
        var entry = entries[NodeAt(indices.Map(index => Math.Min(index, listed - 1)))];
        return new(Level(0), Level(1), Level(2));

        double Level(int channel) => VideoLevels.Level(FullScale * (indices[channel] < listed ? entry[channel] : 1));
    }), Covered);
}
