namespace ColorPipe;

/// <summary>Opens users' files, turning the system's faults into sentences.</summary>
internal static class InputFile
{
    public static FileStream Open(string path)
    {
        if (Directory.Exists(path))
            throw new ColorPipeException(path, null, "this is a folder; name a file.");
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new ColorPipeException(path, null, "there is no such file; check the path.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ColorPipeException(path, null, $"the file cannot be read ({error.Message.TrimEnd('.')}); "
                + "check your right to read it, and close any program that has it open.", error);
        }
    }

    /// <summary>The whole of a file or a pipe. Refuses an empty one, and one above the limit before allocating for it.</summary>
    public static byte[] ReadAll(string path, int maxBytes)
    {
        using var stream = Open(path);
        if (stream.CanSeek && stream.Length > maxBytes)
            throw TooLarge(path, maxBytes);
        using var bytes = new MemoryStream(stream.CanSeek ? (int)stream.Length : 0);
        var block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            if (bytes.Length + count > maxBytes)
                throw TooLarge(path, maxBytes);
            bytes.Write(block, 0, count);
        }

        if (bytes.Length == 0)
            throw new ColorPipeException(path, null, "the file is empty; save or copy it again.");
        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }

    private static ColorPipeException TooLarge(string path, int maxBytes) => new(path, null, FormattableString.Invariant(
        $"the file is above the limit of {maxBytes >> 20} MiB for its kind; check that it is the one you meant."));
}
