namespace ColorPipe.Media;

/// <summary>One picture file a frame. Frames are independent, so any number can be read at once.</summary>
internal sealed class SequenceSource(string name, PictureInfo info, FileSequence files, string? layer)
    : FrameSource(name, info)
{
    public FileSequence Files => files;

    public string? Layer => layer;

    public static SequenceSource OpenFiles(string name, FileSequence files, string? layer = null)
    {
        var first = FirstSoundHeader(files.Paths, layer);
        var range = new FrameRange(files.Numbers[0], files.Numbers[^1]);
        var notes = files.IsNumbered || files.Paths.Length == 1
            ? first.Notes
            : [.. first.Notes, "The files are not one numbered sequence, so they are counted from 1 in order of name."];
        var info =
            first with { FrameCount = files.Paths.Length, Frames = range, Gaps = range.Without(files.Numbers), Notes = notes };
        return new(name, info, files, layer);
    }

    public override int NumberOf(int index) => files.Numbers[index];

    public override bool Read(int index, FrameView destination)
    {
        CheckRequest(index, destination);
        if (index >= files.Paths.Length)
            return false;
        using var reader = PictureFormat.Open(files.Paths[index], layer);
        RequireCommonSize(index, reader.Info);
        if (reader.Info.Format == destination.Format)
            reader.Read(0, destination);
        else
            new Strips(reader, PixelConverter.Convert, new(), new()).ReadAll(destination);
        return true;
    }

    public void RequireCommonSize(int index, PictureInfo frame)
    {
        if (frame.Width != Info.Width || frame.Height != Info.Height)
        {
            throw new ColorPipeException(files.Paths[index], null,
                $"the frame is {frame.Width} × {frame.Height} in a sequence of {Info.Width} × {Info.Height}; replace it.");
        }
    }

    internal override PictureReader? OpenFrame(int index, FrameBuffer buffer) =>
        index < files.Paths.Length ? PictureFormat.Open(files.Paths[index], layer) : null;

    private static PictureInfo FirstSoundHeader(string[] paths, string? layer)
    {
        ColorPipeException? firstFault = null;
        foreach (var path in paths)
        {
            try
            {
                using var reader = PictureFormat.Open(path, layer);
                return reader.Info;
            }
            catch (ColorPipeException fault)
            {
                firstFault ??= fault;
            }
        }

        throw firstFault!;
    }
}
