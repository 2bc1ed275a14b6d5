namespace ColorPipe.Media;

/// <summary>Calls on a library that decodes a whole file from memory, with its failures put as ours.</summary>
internal static class ForeignCodec
{
    /// <summary>Above what the largest picture takes with no compression at all, at 16 bits with alpha.</summary>
    private const int MaxBytes = 1 << 30;

    public static byte[] ReadAll(PictureFile file) => file.Length <= MaxBytes
        ? file.Read(0, (int)file.Length)
        : throw file.Fault("the file is above the limit of 1 GiB for its format; export it as TIFF, DPX or OpenEXR.");

    public static T Run<T>(PictureFile file, string format, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (NotSupportedException error)
        {
            throw file.Fault($"this kind of {format} is not read ({error.Message.TrimEnd('.')}); export it as TIFF.", error);
        }
        catch (Exception error) when (error is not ColorPipeException)
        {
            // The libraries meet bad data with exceptions of many types.
            throw file.Damaged(error.GetBaseException().Message, error);
        }
    }
}
