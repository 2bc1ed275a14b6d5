namespace ColorPipe;

/// <summary>Tells the formats of measurement files apart by content.</summary>
internal static class MeasurementFile
{
    /// <summary>Every format but a workbook shows what it is within this many bytes.</summary>
    private const int HeadBytes = 1 << 17;

    public static MeasurementSet Read(string source, byte[] bytes, MeasurementReadOptions options) =>
        (UnreadKinds.Of(bytes) is { } cause ? throw new ColorPipeException(source, null, cause)
            : TableFile.IsWorkbook(bytes) ? TableReadings.ReadWorkbook(source, bytes, options)
            : IccProfile.Recognises(bytes) ? IccReadings.Read(source, bytes, options)
            : ReadText(source, TableFile.Decode(source, bytes), options)).Settle();

    public static RawReadings ReadText(string source, string text, MeasurementReadOptions options) =>
        DisplayCalReport.IsWebPage(text) ? DisplayCalReport.Read(source, text, options)
        : IsXml(text) ? XmlReadings.Read(source, text, options)
        : CgatsFile.Recognises(text) ? CgatsReadings.Read(source, text, options)
        : TableReadings.ReadText(source, text, options);

    public static bool IsXml(string text) => text.AsSpan().TrimStart() is ['<', ..];

    public static bool Recognises(string path)
    {
        var head = new byte[HeadBytes];
        using (var stream = InputFile.Open(path))
            Array.Resize(ref head, stream.ReadAtLeast(head, HeadBytes, throwOnEndOfStream: false));
        if (TableFile.IsWorkbook(head))
            return TableReadings.IsInWorkbook(path);
        if (IccProfile.Recognises(head))
            return IccReadings.HasReadings(head);

        // The head may end inside a character, which would make UTF-8 look like a code page.
        var whole = head.Length < HeadBytes ? head.Length : head.AsSpan().LastIndexOfAnyInRange((byte)0, (byte)127) + 1;
        var text = TextDecoder.Decode(head.AsSpan(0, whole));
        return DisplayCalReport.IsWebPage(text) ? DisplayCalReport.Recognises(text)
            : IsXml(text) ? Array.Exists(["<builder_color_space", "<CxF", ":CxF "], text.Contains)
            : CgatsFile.Recognises(text) ? CgatsReadings.Recognises(text)
            : TextTable.HasHeader(text, TableReadings.IsHeader);
    }
}
