namespace ColorPipe;

/// <summary>The ways in which a table can give a colour, the most direct first.</summary>
internal enum ReadingKind
{
    None,
    Xyz,
    XyLuminance,
    UvLuminance,
    Lab,
    Spectrum,
}

/// <summary>Which columns of a header hold the drive and which the reading.</summary>
internal sealed class ReadingColumns
{
    public const int FewestBands = 10;

    public ReadingColumns(string[] header)
    {
        Names = Array.ConvertAll(header, ColumnName.Parse);
        Bands = FindBands();
        var lab = FindLab();
        var blue = All("B", "b").FindAll(column => lab is null || column != lab[2]);
        Drive = Triple(Only("R"), Only("G"), Only(blue)) ?? Triple(Only("target R"), Only("target G"), Only("target B"));
        if (Drive is null)
            IsDcdm = (Drive = Triple(Only("X'"), Only("Y'"), Only("Z'"))) is not null;

        var luminance = FindLuminance();
        (Kind, Reading) = FindXyz() is { } xyz ? (ReadingKind.Xyz, xyz)
            : FindXyLuminance(luminance) is { } xy ? (ReadingKind.XyLuminance, xy)
            : Triple(Only("u'"), Only("v'"), luminance) is { } uv ? (ReadingKind.UvLuminance, uv)
            : lab is not null ? (ReadingKind.Lab, lab)
            : Bands.Length > 0 ? (ReadingKind.Spectrum, Bands)
            : (ReadingKind.None, []);

        // "Patch" or "Colour" alone heads names, or else serial numbers.
        Name = All("name") is [var named, ..]
            ? named
            : Array.FindIndex(header, text => text.ToLowerInvariant() is "patch" or "colour" or "color" or "sample");
        Position = All("position") is [var placed, ..] ? placed : -1;
        Unit = All("unit") is [var stated] ? stated : -1;
    }

    public ColumnName[] Names { get; }

    public int[]? Drive { get; }

    public bool IsDcdm { get; }

    public ReadingKind Kind { get; private set; }

    public int[] Reading { get; private set; }

    /// <summary>The columns of a spectrum, by rising wavelength; empty where there is none.</summary>
    public int[] Bands { get; }

    /// <summary>In nm, as the names of <see cref="Bands"/> give them.</summary>
    public double[] Wavelengths => Array.ConvertAll(Bands, column => Names[column].Wavelength!.Value);

    /// <summary>The column of names, or -1.</summary>
    public int Name { get; }

    /// <summary>The column of screen positions, or -1.</summary>
    public int Position { get; }

    /// <summary>The column that gives each reading's unit, or -1.</summary>
    public int Unit { get; }

    /// <summary>A symbol that heads two columns, so that neither could be chosen.</summary>
    public string? Repeated { get; private set; }

    // Looking for an R or an X first saves parsing the names of a line of numbers.
    public static bool IsHeader(string[] cells) => Array.Exists(cells, cell => cell.AsSpan().ContainsAny("RrXx"))
        && new ReadingColumns(cells) is { Drive: not null, Kind: > 0 };

    /// <summary>Makes the spectrum the reading, whatever stands beside it.</summary>
    public void ReadBands()
    {
        Kind = ReadingKind.Spectrum;
        Reading = Bands;
    }

    private static int[]? Triple(int first, int second, int third) =>
        first < 0 || second < 0 || third < 0 ? null : [first, second, third];

    private List<int> All(params string[] symbols)
    {
        var columns = new List<int>();
        for (var column = 0; column < Names.Length; column++)
        {
            if (Array.IndexOf(symbols, Names[column].Symbol) >= 0)
                columns.Add(column);
        }

        return columns;
    }

    private int Only(params string[] symbols) => Only(All(symbols));

    private int Only(List<int> columns)
    {
        if (columns.Count > 1)
            Repeated ??= Names[columns[0]].Symbol;
        return columns.Count == 1 ? columns[0] : -1;
    }

    private bool Is(int column, string letter) =>
        (uint)column < Names.Length && letter.Equals(Names[column].Symbol, StringComparison.OrdinalIgnoreCase);

    private int[]? FindXyz()
    {
        // Beside x, y and Y there is a second Y: the X and Y that belong to Z stand just before it.
        if (All("Z") is [var z])
        {
            return Is(z - 2, "X") && Is(z - 1, "Y") && Names[z - 2].Symbol == "X" && Names[z - 1].Symbol == "Y"
                ? [z - 2, z - 1, z]
                : Triple(Only("X"), Only("Y"), z);
        }

        // Lower-case x, y and z are chromaticities if a luminance stands beside them; alone, their values will show it.
        if (Only("Z", "z") is >= 0 and var small && All("Y", "Lv", "L").Count == 0)
        {
            return Is(small - 2, "x") && Is(small - 1, "y") ? [small - 2, small - 1, small] : Triple(Only("x"), Only("y"), small);
        }

        return null;
    }

    private int FindLuminance()
    {
        var columns = All("Y", "Lv");
        if (columns.Count == 0 && All("a", "A", "a*").Count == 0)
            columns = All("L", "l");
        var inNits = columns.FindAll(column => Names[column].Unit == LuminanceUnit.Nits);
        return inNits.Count == 1 ? inNits[0] : Only(columns);
    }

    private int[]? FindXyLuminance(int luminance)
    {
        if (Triple(Only("x"), Only("y"), luminance) is { } exact)
            return exact;

        // With the case lost, the y that follows x is the chromaticity. The values are checked for it as they are read.
        if (All("x", "X") is not [var x] || !Is(x + 1, "y") || All("z", "Z").Count > 0)
            return null;
        return All("y", "Y", "Lv").FindAll(column => column != x + 1) is [var other] ? [x, x + 1, other] : null;
    }

    private int[]? FindLab()
    {
        if (All("a*", "a", "A") is not [var a] || All("L*", "L", "l") is not [var lightness])
            return null;
        if (All("b*") is [var starred])
            return [lightness, a, starred];

        // A plain b is blue, unless another column can be.
        var hasBlue = All("B", "b", "target B", "Z'").Count > 1;
        return hasBlue ? Triple(lightness, a, All("b") is [var small] ? small : Is(a + 1, "b") ? a + 1 : -1) : null;
    }

    private int[] FindBands()
    {
        var bands = new List<int>();
        for (var column = 0; column < Names.Length; column++)
        {
            if (Names[column].Wavelength is not null)
                bands.Add(column);
        }

        bands.Sort((left, right) => Names[left].Wavelength!.Value.CompareTo(Names[right].Wavelength!.Value));
        return bands.Count >= FewestBands ? bands.ToArray() : [];
    }
}
