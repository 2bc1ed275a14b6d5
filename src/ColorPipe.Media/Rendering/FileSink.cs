namespace ColorPipe.Media;

/// <summary>
/// One picture file a frame: a single file, a numbered pattern or a folder. Each is renamed into place when whole.
/// </summary>
internal sealed class FileSink : FrameSink
{
    private readonly FrameSource _source;
    private readonly RenderOptions _options;
    private readonly Func<int, string> _nameOf;
    private readonly string _folder;
    private readonly List<string> _leftovers = [];

    public FileSink(FrameSource source, string output, FrameSelection selection, RenderOptions options)
    {
        _source = source;
        _options = options;
        var isFolder = IsFolder(output);
        _folder = isFolder ? output : Path.GetDirectoryName(output) ?? "";
        if (isFolder)
            _nameOf = NamesInFolder();
        else if (FramePattern.Parse(output) is { } pattern)
            _nameOf = index => pattern.Name(NumberOf(index));
        else if (selection.End - selection.Start == 1 && options.Shard is null)
            _nameOf = _ => Path.GetFileName(output);
        else
        {
            throw new ColorPipeException(
                output, null, "one file cannot hold several frames; name a folder, a pattern such as out.%07d.dpx, or a movie.");
        }

        if (!isFolder && options.Extension is not null)
        {
            throw new ColorPipeException(
                output, null, $"{MediaSettings.Extension} is for an output folder; here the name's extension sets the format.");
        }

        Survey(selection);
    }

    public static bool IsFolder(string output) =>
        Directory.Exists(output) || Path.EndsInDirectorySeparator(output)
            || (!Path.HasExtension(output) && !File.Exists(output) && FramePattern.Parse(output) is null);

    /// <summary>A file that was cut short by other means, such as a power cut or a broken copy, does not count.</summary>
    public override bool Has(int index)
    {
        if (!_options.SkipExisting || !File.Exists(PathOf(index)))
            return false;
        try
        {
            PictureFormat.Open(PathOf(index), (_source as SequenceSource)?.Layer).Dispose();
            return true;
        }
        catch (ColorPipeException)
        {
            return false;
        }
    }

    public override void Write(int index, Strips frame, FrameBuffer buffer)
    {
        var path = PathOf(index);
        var format = PictureFormat.ForWriting(path, _options.Picture);
        OutputFile.Write(path, stream => format.Write(stream, frame, _options.Picture));
    }

    /// <summary>Deletes the unfinished files that a killed run left for our frames. Other tasks' files are not touched.</summary>
    public void Sweep()
    {
        foreach (var path in _leftovers)
        {
            try
            {
                File.Delete(path);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It is hidden and harmless, and the frames are done.
            }
        }
    }

    private string PathOf(int index) => Path.Join(_folder, _nameOf(index));

    private int NumberOf(int index) => _source.NumberOf(index) + (_options.FirstNumber - _source.NumberOf(0) ?? 0);

    private Func<int, string> NamesInFolder()
    {
        var extension = _options.Extension?.TrimStart('.');
        if (_source is not SequenceSource { Files.Paths: var paths })
        {
            var stem = _source is RawSource ? "frame" : Path.GetFileNameWithoutExtension(_source.Name);
            var pattern = new FramePattern($"{stem}.", 7, $".{extension ?? "dpx"}");
            return index => pattern.Name(NumberOf(index));
        }

        if (_options.FirstNumber is not null)
        {
            throw new ColorPipeException(
                _folder, null, "frames keep their names in a folder; to renumber them, name a pattern such as out.%07d.dpx.");
        }

        return index => extension is null && PictureFormat.OfExtension(paths[index]) is { Depths.Length: > 0 }
            ? Path.GetFileName(paths[index])
            : Path.ChangeExtension(Path.GetFileName(paths[index]), extension ?? "dpx");
    }

    /// <summary>Finds, before any frame is written, what would go wrong with the names.</summary>
    private void Survey(FrameSelection selection)
    {
        var comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        var names = new HashSet<string>(comparer);
        var end = _source is RawSource ? selection.Start + 1 : selection.End;
        for (var index = selection.Start; index < end; index++)
        {
            if (!names.Add(_nameOf(index)))
            {
                throw new ColorPipeException(
                    PathOf(index), null, "two inputs would be written under this name; render them apart.");
            }

            PictureFormat.ForWriting(PathOf(index), _options.Picture);
        }

        var folder = OutputFile.Resolve(_folder.Length == 0 ? "." : _folder);
        if (!Directory.Exists(folder))
            return;
        HashSet<string>? inputs = null;
        foreach (var path in Directory.EnumerateFiles(folder))
        {
            // OutputFile's unfinished files are named .NAME.xxxxxxxx.partial.
            var name = Path.GetFileName(path);
            var isUnfinished = name[0] == '.' && Path.GetExtension(name) == ".partial";
            if (isUnfinished && names.Contains(Path.GetFileNameWithoutExtension(Path.GetFileNameWithoutExtension(name[1..]))))
            {
                _leftovers.Add(path);
            }
            else if (names.Contains(name) && (inputs ??= new(RealInputs(), comparer)).Contains(RealPath(path)))
            {
                throw new ColorPipeException(
                    Path.Join(_folder, name), null, "the output would replace one of the inputs; choose another name.");
            }
        }
    }

    /// <summary>Each folder is resolved once, as a feature has 170,000 frames on a network disk.</summary>
    private IEnumerable<string> RealInputs() => ((_source as SequenceSource)?.Files.Paths ?? [_source.Name])
        .GroupBy(path => Path.GetDirectoryName(Path.GetFullPath(path))!)
        .SelectMany(files =>
        {
            var folder = OutputFile.Resolve(files.Key);
            return files.Select(path => RealPath(Path.Join(folder, Path.GetFileName(path))));
        });

    private static string RealPath(string inRealFolder) =>
        new FileInfo(inRealFolder).LinkTarget is null ? inRealFolder : OutputFile.Resolve(inRealFolder);
}
