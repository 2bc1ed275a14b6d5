using ColorPipe.Media;

namespace ColorPipe.Cli;

internal static class InfoCommand
{
    public static Command Create(Terminal terminal)
    {
        var file =
            new Argument<string>("FILE") { Description = "A LUT, readings, a device model, a picture, a sequence or a movie." };
        var json = Options.Json();
        var command = Options.Command("info", "Show what a file holds, and how it was understood.", "colorpipe info look.cube");
        command.Add(file);
        command.Add(json);
        var (luts, readings) = (new LutArguments(command), new MeasurementArguments(command));
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            var facts = Read(path, luts.ReadOptions(parsed), readings.ReadOptions(parsed));
            facts.Fields["notes"] = facts.Notes;
            if (parsed.GetValue(json))
            {
                terminal.Json(facts.Fields);
                return ExitCode.Success;
            }

            foreach (var (label, text) in facts.Rows.Concat(facts.Notes.Select(note => ("Note", note))))
                terminal.Row(label, text);
            return ExitCode.Success;
        });
        return command;
    }

    private static Facts Read(string path, LutReadOptions lutOptions, MeasurementReadOptions readingOptions)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        if (PictureInfo.Recognises(path))
            return PictureFacts.Of(path);
        if (Lut.IsLutFile(path))
            return LutFacts.Of(Lut.Load(path, lutOptions));
        if (DeviceModel.IsModelFile(path))
            return ModelFacts.Of(DeviceModel.Load(path));
        if (extension == ".ccmx")
            return MeasurementFacts.Of(ProbeCorrection.Load(path));

        // A file that is only named as readings goes to their reader too, which can say what it lacks.
        var isNamedAsReadings = extension is ".ti1" or ".ti2" or ".ti3" or ".csv" or ".tsv" or ".xls" or ".xlsx" or ".cxf"
            or ".bcs" or ".icc" or ".icm";
        if (isNamedAsReadings || MeasurementSet.IsMeasurementFile(path))
            return MeasurementFacts.Of(MeasurementSet.Load(path, readingOptions));
        throw new ColorPipeException(
            path, null, "ColorPipe does not know this kind of file; name a LUT, readings, a device model, a picture or a movie.");
    }
}
