using System.IO.Enumeration;

namespace ColorPipe.Media;

/// <summary>Picture files in order, with their frame numbers: their own where they are one sequence, or else from 1.</summary>
internal sealed record FileSequence(string[] Paths, int[] Numbers, bool IsNumbered)
{
    /// <summary>True where the path stands for several files. A file that really has such a name is just a file.</summary>
    public static bool Names(string path) =>
        Directory.Exists(path) || (!File.Exists(path) && (FramePattern.Parse(path) is not null || HasWildcard(path)));

    public static FileSequence Find(IReadOnlyList<string> inputs)
    {
        var paths = new List<string>();
        foreach (var input in inputs)
            paths.AddRange(Names(input) ? Expand(input) : [input]);
        var files = paths.ToArray();

        // The shortest name shows the padding: 0998 or 998 beside 1000.
        var shortest = Path.GetFileName(files[0]);
        foreach (var file in files)
            shortest = Path.GetFileName(file.AsSpan()).Length < shortest.Length ? Path.GetFileName(file) : shortest;
        var stated = inputs.Count == 1 && !File.Exists(inputs[0]) && !Directory.Exists(inputs[0])
            ? FramePattern.Parse(inputs[0])
            : null;
        var pattern = stated ?? FramePattern.OfFile(shortest);
        var numbers = Array.ConvertAll(files, file => pattern?.NumberOf(Path.GetFileName(file)) ?? -1);
        if (Array.IndexOf(numbers, -1) < 0 && new HashSet<int>(numbers).Count == numbers.Length)
        {
            Array.Sort(numbers, files);
            return new(files, numbers, IsNumbered: true);
        }

        return new(files, [.. Enumerable.Range(1, files.Length)], IsNumbered: false);
    }

    private static bool HasWildcard(string path) => Path.GetFileName(path.AsSpan()).ContainsAny('*', '?');

    private static List<string> Expand(string input)
    {
        var isFolder = Directory.Exists(input);
        var folder = isFolder ? input : Path.GetDirectoryName(input) ?? "";
        var pattern = FramePattern.Parse(input);
        var wildcard = Path.GetFileName(input);
        var files = new List<string>();
        foreach (var name in NamesIn(input, folder.Length == 0 ? "." : folder))
        {
            // Hidden files are our own unfinished frames, and the "._" companions that macOS leaves on shared disks.
            var matches = isFolder ? name[0] != '.' && PictureFormat.OfExtension(name) is not null
                : pattern is not null ? pattern.NumberOf(name) is not null
                : name[0] != '.'
                    && FileSystemName.MatchesSimpleExpression(wildcard, name, ignoreCase: !OperatingSystem.IsLinux());
            if (matches)
                files.Add(Path.Join(folder, name));
        }

        // Beside frames of another format, JPEGs are thumbnails or slates.
        static bool IsJpeg(string file) => PictureFormat.OfExtension(file) is JpegFormat;
        if (isFolder && !files.TrueForAll(IsJpeg))
            files.RemoveAll(IsJpeg);
        if (files.Count == 0)
        {
            throw new ColorPipeException(input, null, isFolder
                ? $"the folder holds no {PictureFormat.Kinds} files; name the one that holds the frames."
                : $"no file matches; check the name{(pattern is null ? "" : " and the number of digits")}.");
        }

        files.Sort(StringComparer.Ordinal);
        return files;
    }

    private static List<string> NamesIn(string input, string folder)
    {
        try
        {
            return [.. Directory.EnumerateFiles(folder).Select(path => Path.GetFileName(path))];
        }
        catch (DirectoryNotFoundException error)
        {
            throw new ColorPipeException(input, null, "there is no such folder; check the path.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ColorPipeException(input, null, $"the folder cannot be read ({error.Message.TrimEnd('.')}).", error);
        }
    }
}
