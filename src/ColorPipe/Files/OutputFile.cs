using System.Text;

namespace ColorPipe;

/// <summary>Writes a file beside its destination and then renames it, so that a failure leaves the old file whole.</summary>
public static class OutputFile
{
    /// <summary>Writes bytes to <paramref name="path"/>, making its folder if need be.</summary>
    /// <exception cref="ColorPipeException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        if (Directory.Exists(path) || Path.GetFileName(path).Length == 0)
            throw new ColorPipeException(path, null, "this is a folder; name a file to write.");
        var destination = Resolve(path);
        var folder = Path.GetDirectoryName(destination)!;
        var partial = Path.Combine(folder, $".{Path.GetFileName(destination)}.{Random.Shared.Next():x8}.partial");
        try
        {
            Directory.CreateDirectory(folder);
            using (var stream = new FileStream(partial, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None))
                write(stream);
            File.Move(partial, destination, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = error.Message.Replace(partial, path).TrimEnd('.');
            throw new ColorPipeException(path, null, $"the file cannot be written ({cause}).", error);
        }
        finally
        {
            if (File.Exists(partial))
                File.Delete(partial);
        }
    }

    /// <summary>Writes UTF-8 text with "\n" line ends, and numbers in the invariant culture.</summary>
    /// <exception cref="ColorPipeException">The file cannot be written.</exception>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var writer = new InvariantWriter(stream) { NewLine = "\n" };
        write(writer);
    });

    /// <summary>Refuses an output that is one of the inputs, by any spelling or symbolic link. Null paths are passed over.</summary>
    /// <exception cref="ColorPipeException">Writing the output would destroy an input.</exception>
    public static void RefuseToReplace(string? output, params IEnumerable<string?> inputs)
    {
        if (!File.Exists(output))
            return;
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        var destination = Resolve(output);
        if (inputs.Any(input => File.Exists(input) && Resolve(input).Equals(destination, comparison)))
            throw new ColorPipeException(output, null, "the output would replace one of the inputs; choose another name.");
    }

    /// <summary>The full path, with symbolic links followed at every level.</summary>
    internal static string Resolve(string path)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
            return full;
        var entry = new FileInfo(Path.Combine(Resolve(parent), Path.GetFileName(full)));
        return entry.LinkTarget is null ? entry.FullName : Resolve(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private sealed class InvariantWriter(Stream stream) : StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true)
    {
        public override IFormatProvider FormatProvider => CultureInfo.InvariantCulture;
    }
}
