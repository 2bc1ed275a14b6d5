// An ICC device link from RGB to RGB. Versions 2 and 4 are read, as IccTable lays them out, and version 2.4 is written.
//
//   header       class 'link', both spaces 'RGB '
//   desc         the title, and the marks of legal range
//   A2B0         the table
//   CPlk         a private tag of type 'text', in a look only: the lines of its recipe
namespace ColorPipe;

internal sealed class IccLinkFormat() : LutFormat("ICC device link", ".icc", ".icm")
{
    public override bool Recognises(LutSource start) =>
        IccProfile.Recognises(start.Bytes) && start.Bytes.AsSpan(12).StartsWith("link"u8);

    public override bool IsLut(LutSource start) => Recognises(start);

    public override Lut Read(LutSource source)
    {
        if (!Recognises(source) || !source.Bytes.AsSpan(16).StartsWith("RGB RGB "u8))
            throw source.Fault(null, "this is no device link from RGB to RGB; of ICC profiles, only those are LUTs.");
        var hasFloatTable = IccProfile.HasTag(source.Bytes, "D2B0"u8);
        var table = IccTag.Find(source.Path, source.Bytes, "A2B0") ?? throw source.Fault(null, hasFloatTable
            ? "the link has only a multiProcessElements table, 'D2B0', which ColorPipe lacks; export it in 16 bits, or as .cube."
            : "the link has no 'A2B0' table; export it again.");
        if (hasFloatTable)
            source.Note("Its 16-bit table is read, and not the floating-point one in 'D2B0', which Little CMS prefers.");
        if (IccProfile.Description(IccProfile.Tag(source.Path, source.Bytes, "desc"u8)) is { } description)
            source.Labels.Add(LutLabels.TitleMark + description);
        if (IccProfile.Tag(source.Path, source.Bytes, "CPlk"u8).AsSpan() is var recipe && recipe.StartsWith(IccWriter.TextType))
            source.Labels.Add(TextDecoder.Decode(recipe[IccWriter.TextType.Length..]).TrimEnd('\0'));
        source.Bits = table.Signature() == "mft1" ? 8 : 16;
        var stages = IccTable.Read(table);
        return source.ToLut(Name, [.. stages.Index().SelectMany(stage => stage.Item switch
        {
            IccStage.Grid grid => Cube(grid),
            IccStage.Affine affine => [Matrix(affine)],

            // Straight curves only clamp, which a grid beside them does too.
            IccStage.Curves curves when Array.TrueForAll(curves.Channels, curve => curve.IsStraight) =>
                IsGrid(stage.Index - 1) || IsGrid(stage.Index + 1) ? [] : [Table1D.Straight],
            _ => Curves((IccStage.Curves)stage.Item),
        })]);

        bool IsGrid(int index) => stages.ElementAtOrDefault(index) is IccStage.Grid;
    }

    public override IReadOnlyList<LutOperation> Write(Baker baker, Stream stream)
    {
        var form = baker.Shaped(baker.UnitDomain(), sharedDomains: false).WithUnitCube();
        if (form.Cube?.Size > IccWriter.MaxGridSize)
            throw baker.Refusal($"a device link holds at most {IccWriter.MaxGridSize} nodes a side; lower {Settings.SaveSize}.");
        var shaper = form.Shaper is null ? Table1D.Straight : Shorten(form.Shaper, baker);
        var places = form.Cube is null
            ? baker.Quantise(shaper.Values, 16)
            : Entries.Map(shaper.Values, (place, _) => IccWriter.Code(place) / 65535.0);
        shaper = new(places, Domain.Unit);
        var cube = form.Cube is null
            ? new Table3D(2, Entries.Sample(8, node => CubeLattice.Place(node, 2)), Domain.Unit)
            : new Table3D(form.Cube.Size, baker.Quantise(form.Cube.Values, 16), Domain.Unit);
        var lut = baker.Lut;
        var title = string.Join('\n', [LutLabels.OneLine(lut.Title) ?? "ColorPipe LUT", .. LutLabels.Marks(lut)]);
        IccWriter.Write(stream, "linkRGB RGB ",
        [
            ("desc", IccWriter.Description(title)),
            ("cprt", IccWriter.Text("No copyright is stated.")),
            ("pseq", [.. "pseq\0\0\0\0\0\0\0\0"u8]),
            ("A2B0", IccWriter.Lut16(shaper.Curves(), cube.Size, Entries.SwapAxes(cube.Values, cube.Size), Table1D.Straight.Curves())),
            .. RecipeTags(lut),
        ]);
        return form.Shaper is null ? [cube] : [shaper, cube];
    }

    private static (string Name, byte[] Data)[] RecipeTags(Lut lut) =>
        lut.Recipe is { } recipe ? [("CPlk", IccWriter.Text(string.Join('\n', recipe.Lines())))] : [];

    private static Table1D Shorten(Table1D curve, Baker baker)
    {
        if (curve.Size <= IccWriter.MaxCurveSize)
            return curve;
        baker.Note($"A device link's curves hold {IccWriter.MaxCurveSize} nodes, so they are resampled to that.");
        return Table1D.Sample(IccWriter.MaxCurveSize, Domain.Unit, grey => curve.Apply(grey, default));
    }

    private static LutOperation[] Curves(IccStage.Curves curves)
    {
        if (curves.Channels is [{ Gamma: { } red }, { Gamma: { } green }, { Gamma: { } blue }]
            && new Rgb(red, green, blue) is { Min: >= 0.01, Max: <= 100 } exponents)
        {
            return [Table1D.Straight, new ExponentOperation(ExponentOperation.Shape.Basic, false, exponents, default)];
        }

        var lengths = curves.Channels.Select(curve => curve.Table?.Length ?? Baker.CurveSize).Distinct().ToList();
        return [Table1D.Sample(lengths is [var length] ? length : Baker.CurveSize, Domain.Unit, grey => curves.Apply(grey).AsRgb())];
    }

    private static MatrixOperation Matrix(IccStage.Affine affine) => new([.. Enumerable.Range(0, 12).Select(
        i => i % 4 == 3 ? affine.Offset[i / 4] : affine.Matrix[i / 4][i % 4])]);

    /// <summary>A grid whose sides differ fills a corner of a cube, and a scale before it keeps inputs there.</summary>
    private static LutOperation[] Cube(IccStage.Grid grid)
    {
        var size = grid.Sizes.Max();
        if (grid.Sizes.Min() == size)
            return [new Table3D(size, Entries.SwapAxes(grid.Values, size), Domain.Unit)];
        var corner = new Vector3D(grid.Sizes[0] - 1, grid.Sizes[1] - 1, grid.Sizes[2] - 1) * (1.0 / (size - 1));
        var values = Entries.Sample(size * size * size, node => grid.Apply(CubeLattice.Place(node, size) / corner).AsRgb());
        return [Table1D.Sample(2, Domain.Unit, grey => (grey * corner).AsRgb()), new Table3D(size, values, Domain.Unit)];
    }
}
