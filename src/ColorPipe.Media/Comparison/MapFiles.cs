namespace ColorPipe.Media;

/// <summary>The files that maps go to, each with its reference frame's number.</summary>
internal sealed class MapFiles
{
    private static readonly PictureSaveOptions Plain = new(), EightBit = new() { Depth = SampleType.Bits8 };

    private readonly string _path;
    private readonly FramePattern? _pattern;

    public MapFiles(string path, IReadOnlyList<int> numbers, IEnumerable<string> inputs)
    {
        _path = Directory.Exists(path) || Path.EndsInDirectorySeparator(path) ? Path.Combine(path, "map.%07d.dpx") : path;
        _pattern = FramePattern.Parse(_path);
        PictureFormat.ForWriting(_path, Plain);
        if (_pattern is null && numbers.Count > 1)
        {
            throw new ColorPipeException(
                path, null, "the maps of several frames need a place for the number, as in map.####.dpx.");
        }

        var taken = inputs.Select(OutputFile.Resolve)
            .ToHashSet(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        if (numbers.Select(Name).FirstOrDefault(name => taken.Contains(OutputFile.Resolve(name))) is { } clash)
            throw new ColorPipeException(clash, null, "the output would replace one of the inputs; choose another name.");
        if (taken.Contains(OutputFile.Resolve(Path.GetDirectoryName(Path.GetFullPath(_path))!)))
            throw new ColorPipeException(path, null, "maps in an input's folder would count as its frames; name another.");
    }

    public void Save(Picture map, int number) =>
        map.Save(Name(number), _path.EndsWith(".dpx", StringComparison.OrdinalIgnoreCase) ? EightBit : Plain);

    private string Name(int number) =>
        _pattern is null ? _path : Path.Combine(Path.GetDirectoryName(_path) ?? "", _pattern.Name(number));
}
