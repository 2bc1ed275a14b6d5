using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace ColorPipe;

/// <summary>
/// A print stock as its datasheet describes it: Cineon code, exposure, three curves, dye amounts, dye spectra and a lamp. It
/// is a datasheet model, not a measurement. <see cref="ColourDevice.Standard"/> gives those of <see cref="Names"/>.
/// </summary>
public sealed class PrintStock : ColourDevice
{
    internal const string Label = "a datasheet model, not a measurement";

    // In cd/m²: the cinema's white (SMPTE ST 431-1).
    private const double UsualLuminance = 48;

    // In density. Fitted curves that lie further than this from a file's points, on average, are not those curves.
    private const double MostMisfit = 0.05;

    private readonly double _gain;
    private readonly Xyz _flare;

    private PrintStock(string name, DyeSpectra dyes, DyeCurves curves, double[][] lamp, double flare, double luminance)
    {
        Name = name;
        Dyes = dyes;
        Curves = curves;
        Lamp = lamp;
        var clear = Passed(Vector3D.All(1));
        _gain = luminance / (clear.Y * (1 + flare));
        _flare = dyes.Transmitted(default, lamp).AsXyz() * (flare * clear.Y);
        White = Forward(Rgb.Grey(1));
    }

    /// <summary>The stocks that are built in.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. Datasheet.BuiltIn.Select(stock => stock.Name)];

    /// <inheritdoc/>
    public override string Name { get; }

    /// <inheritdoc/>
    public override Xyz White { get; }

    /// <summary>The lamp's light with no film in the gate, from which the print's densities count.</summary>
    public Xyz OpenGate => Dyes.Transmitted(default, Lamp).AsXyz() * _gain;

    internal DyeSpectra Dyes { get; }

    internal DyeCurves Curves { get; }

    /// <summary>The <see cref="DyeSpectra.Weights"/> of the lamp.</summary>
    internal double[][] Lamp { get; }

    internal override Rgb WhiteDrive => Rgb.Grey(1);

    /// <summary>True where a file starts as a table of a stock's curves does. It may still be broken.</summary>
    /// <exception cref="ColorPipeException">The file cannot be opened.</exception>
    public static bool IsStockFile(string path) => StockCurves.Recognises(path);

    /// <summary>A stock from a CSV of its curves, with the columns <c>table</c>, <c>index</c>, <c>x</c> and <c>y</c>.</summary>
    /// <param name="path">The file.</param>
    /// <param name="changes">As after a built-in stock's name, such as <c>lamp=d65:flare=0.001</c>.</param>
    /// <exception cref="ColorPipeException">The file is missing or is no print's curves, or a change is wrong.</exception>
    public static PrintStock Load(string path, string? changes = null)
    {
        var suffix = changes is null ? "" : $":{changes}";
        var given = DeviceChanges.Parse(path + suffix, changes);
        var points = StockCurves.Read(path);
        var sheet = points.Fit();
        var (curves, dyes) = points.Misfit(sheet);
        var misfit = Invariant($"{curves.Mean:F3} from the file's curves and {dyes.Mean:F3} from its dyes, in mean density");
        if (!(Math.Max(curves.Mean, dyes.Mean) <= MostMisfit))
            throw new ColorPipeException(path, null, $"a print's smooth curves lie {misfit}; check the points for a slip.");
        return Of(
            Path.GetFileNameWithoutExtension(path) + suffix, sheet, given,
            Invariant($"Its model lies {misfit}, and {Math.Max(curves.Max, dyes.Max):F3} at worst."), points.PassedOver);
    }

    /// <inheritdoc/>
    public override Xyz Forward(Rgb drive) => Printed(drive.Clamp());

    /// <summary>The stock brought to one lab's print, from two dozen or more readings of Cineon codes.</summary>
    /// <exception cref="ColorPipeException">The patches are too few, span no volume, or are not of a print.</exception>
    public DeviceModel Refit(MeasurementSet readings, FitOptions? options = null, CancellationToken cancellation = default) =>
        StockRefit.Run(this, FitInput.Checked(readings), options ?? new(), cancellation);

    internal static PrintStock Of(string name, Datasheet sheet, DeviceChanges changes, params string?[] notes)
    {
        // As a share of white.
        const double MostFlare = 0.1;
        changes.Allow("lamp", "flare", "luminance");
        var lampName = changes["lamp"] ?? Illuminant.Xenon.Name;
        var light = Illuminant.Named(lampName) ?? (File.Exists(lampName)
            ? IlluminantFile.Load(lampName)
            : throw changes.Fault("lamp", "xenon, d65, d50, a, or the file of a spectrum"));
        var lamp = DyeSpectra.Weights(light);
        var dyes = new DyeSpectra(sheet.Dyes);
        var curves = DyeCurves.Timed(sheet.Curves, dyes, lamp);
        if (!(curves.Aim.Min > 0 && double.IsFinite(curves.Aim.Sum)))
            throw new ColorPipeException($"No amounts of the dyes of {name} make a grey; check their spectra.");
        var flare = changes.Number("flare", 0, MostFlare, "a share of white") ?? 0;
        return new(name, dyes, curves, lamp, flare, changes.Luminance("luminance") ?? UsualLuminance)
        {
            Notes = [string.Join(' ', [$"{name} is {Label}.", .. notes.OfType<string>()])],
        };
    }

    /// <summary>The curves go on beyond the ends of the code, so printer lights are changes of exposure.</summary>
    internal override Xyz Printed(Vector3D drive) => (Passed(drive) + _flare) * _gain;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Xyz Passed(Vector3D drive) => Dyes
        .Transmitted(new(Curves.At(0, drive.X).Amount, Curves.At(1, drive.Y).Amount, Curves.At(2, drive.Z).Amount), Lamp).AsXyz();
}
