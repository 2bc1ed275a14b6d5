namespace ColorPipe;

/// <summary>What a print stock's datasheet draws.</summary>
/// <param name="Curves">Red, green and blue Status A density over log exposure. Each may have any origin of exposure.</param>
/// <param name="Dyes">The density of the cyan, magenta and yellow dye over nm.</param>
internal sealed record Datasheet(DatasheetCurve[] Curves, DatasheetCurve[] Dyes)
{
    // Fitted by DatasheetFit to the curves of Kodak's and Fujifilm's datasheets, as Jan Lohse digitised them for
    // spectral_film_lut. The benchmarks' stocks suite prints these figures, and how closely they follow.
    public static IReadOnlyList<(string Name, Datasheet Sheet)> BuiltIn { get; } =
    [
        ("kodak-2383", new(
        [
            Curve(0.0349, 0.7979, 0.7437, 0.2719, 0.3928, 0.7847, 0.1011, 2.9037, 1.0495, 0.1976),
            Curve(0.0462, 0.9071, 0.6005, 0.2104, 2.6919, 0.9985, 0.1914, 0.4731, 1.4214, 0.1766),
            Curve(0.0939, 0.2714, 0.3454, 0.158, 3.5562, 0.9719, 0.1896, 0.2347, 1.3281, 0.6373),
        ],
        [
            Dye((349, 749), 0.0036, 1.0855, 661.5895, 56.3785, 0.0298, 614.5526, 20.8821, 0.3002, 380.2991, 41.0882),
            Dye((350, 711), -0.0828, 0.7892, 543.7276, 30.1372, 0.1646, 501.9063, 18.3075, 0.1665, 486.0812, 204.9052),
            Dye((350, 748), 0.0173, 0.7956, 444.3888, 36.3762, 0.0251, 468.0038, 10.1072, 0.2301, 346.0074, 16.1161),
        ])),
        ("kodak-2393", new(
        [
            Curve(0.059, 2.0269, 0.87, 0.2187, 0.4816, 1.014, 0.1121, 2.6844, 1.3081, 0.1912),
            Curve(0.0719, 0.3152, 0.3745, 0.1227, 0.6758, 0.7357, 0.1238, 4.5145, 1.2445, 0.2265),
            Curve(0.0659, 0.228, 0.2691, 0.1757, 3.543, 0.9805, 0.2067, 1.5672, 1.3368, 0.1518),
        ],
        [
            Dye((366, 747), 0.0185, 0.9515, 649.8913, 49.7795, 0.3378, 711.4595, 37.0318, 0.2868, 385.6075, 35.0339),
            Dye((359, 677), -0.0112, 0.7387, 547.5504, 29.7468, 0.1907, 506.247, 20.1105, 0.1089, 506.9125, 115.7038),
            Dye((364, 640), 0.0105, 0.7611, 444.3443, 38.707, 0.0649, 476.5028, 13.353, 0.1362, 362.9367, 9.3548),
        ])),
        ("fuji-3513", new(
        [
            Curve(0.1019, 0.5242, 0.9422, 0.1452, 0.6372, 1.2942, 0.0839, 3.6576, 1.606, 0.1561),
            Curve(0.1182, 1.2162, 0.9663, 0.1755, 0.6324, 1.3092, 0.1115, 3.3683, 1.6391, 0.1917),
            Curve(0.1779, 2.136, 1.2454, 0.224, 0.9122, 1.4724, 0.0945, 1.7457, 1.7258, 0.0904),
        ],
        [
            Dye((401, 699), 0.0841, 1.0957, 666.3899, 54.7299, 0.0497, 660.097, 23.1803, 0.4177, 356.5087, 53.882),
            Dye((400, 699), -0.7318, 0.7728, 546.5252, 31.4014, 0.0703, 497.6022, 10.6448, 0.9245, 375.6826, 594.3875),
            Dye((401, 699), 0.0653, 0.0605, 469.4984, 16.8908, 0.8121, 449.5924, 40.1143, 0.0525, 400.0804, 3.4312),
        ])),
    ];

    public static Datasheet? Find(string name) =>
        BuiltIn.FirstOrDefault(stock => stock.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Sheet;

    private static DatasheetCurve Curve(params double[] figures) => new(false, figures);

    private static DatasheetCurve Dye((double From, double To) range, params double[] figures) =>
        new(true, figures) { Range = range };
}
