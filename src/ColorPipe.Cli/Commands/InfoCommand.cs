using ColorPipe.Media;

namespace ColorPipe.Cli;

internal sealed class InfoCommand : ToolCommand
{
    private readonly Argument<string> _file =
        new("FILE") { Description = "A LUT, readings, a device model, a picture, a sequence or a movie." };

    private readonly Option<bool> _json = Options.Json();
    private readonly Option<string?> _layer = LayerOption.Create();
    private readonly LutArguments _luts;
    private readonly MeasurementArguments _readings;

    public InfoCommand(Terminal terminal)
        : base(terminal, "info", "Show what a file holds, and how it was understood.", "colorpipe info look.cube")
    {
        Declare(_file, _json, _layer);
        _luts = new(Command);
        _readings = new(Command);
    }

    protected override int Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(_file);
        var facts = Read(path, parsed.GetValue(_layer), _luts.ReadOptions(parsed), _readings.ReadOptions(parsed));
        facts.Fields["notes"] = facts.Notes;
        if (parsed.GetValue(_json))
        {
            Terminal.Json(facts.Fields);
            return ExitCode.Success;
        }

        foreach (var (label, text) in facts.Rows.Concat(facts.Notes.Select(note => ("Note", note))))
            Terminal.Row(label, text);
        return ExitCode.Success;
    }

    private static Facts Read(string path, string? layer, LutReadOptions lutOptions, MeasurementReadOptions readingOptions)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();

        // X-Rite's readings share their extension with a kind of movie.
        if (extension == ".mxf" && File.Exists(path) && MeasurementSet.IsMeasurementFile(path))
            return MeasurementFacts.Of(MeasurementSet.Load(path, readingOptions));
        if (PictureInfo.Recognises(path))
            return PictureFacts.Of(path, layer);
        if (Lut.IsLutFile(path))
            return LutFacts.Of(Lut.Load(path, lutOptions));
        if (DeviceModel.IsModelFile(path))
            return ModelFacts.Of(DeviceModel.Load(path));
        if (IccDevice.IsDeviceFile(path))
            return ModelFacts.Of(IccDevice.Load(path), "profile", "ICC profile, with no readings");
        if (PrintStock.IsStockFile(path))
            return ModelFacts.Of(PrintStock.Load(path), "stock", "datasheet model of a print stock");
        if (extension == ".ccmx")
            return MeasurementFacts.Of(ProbeCorrection.Load(path));

        // A file that is only named as readings goes to their reader too, which can say what it lacks.
        var isNamedAsReadings = extension is ".ti1" or ".ti2" or ".ti3" or ".csv" or ".tsv" or ".xls" or ".xlsx" or ".cxf"
            or ".bcs" or ".icc" or ".icm" or ".chc" or ".ccss" or ".edr" or ".sp" or ".ods" or ".xlsb";
        if (isNamedAsReadings || MeasurementSet.IsMeasurementFile(path))
            return MeasurementFacts.Of(MeasurementSet.Load(path, readingOptions));
        throw new ColorPipeException(
            path, null, "ColorPipe does not know this kind of file; name a LUT, readings, a device model, a picture or a movie.");
    }
}
