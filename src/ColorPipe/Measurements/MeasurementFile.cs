namespace ColorPipe;

/// <summary>Tells the formats of measurement files apart by content.</summary>
internal static class MeasurementFile
{
    /// <summary>Every text format shows what it is within this many bytes.</summary>
    private const int HeadBytes = 1 << 18;

    public static MeasurementSet Read(string source, byte[] bytes, MeasurementReadOptions options) =>
        (TableFile.IsWorkbook(bytes) ? TableReadings.ReadWorkbook(source, bytes, options)
            : ReadText(source, TableFile.Decode(source, bytes), options)).Settle();

    public static RawReadings ReadText(string source, string text, MeasurementReadOptions options) =>
        CgatsFile.Recognises(text) ? CgatsReadings.Read(source, text, options)
        : TableReadings.ReadText(source, text, options);

    public static bool Recognises(string path)
    {
        var head = new byte[HeadBytes];
        using (var stream = InputFile.Open(path))
            Array.Resize(ref head, stream.ReadAtLeast(head, HeadBytes, throwOnEndOfStream: false));
        if (TableFile.IsWorkbook(head))
            return TableReadings.IsInWorkbook(path);
        var text = TextDecoder.Decode(head);
        return CgatsFile.Recognises(text) ? CgatsReadings.Recognises(text) : TextTable.HasHeader(text, ReadingColumns.IsHeader);
    }
}
