namespace ColorPipe;

/// <summary>Names the sound files that people take for readings, but that hold none that can be read.</summary>
internal static class UnreadKinds
{
    /// <summary>The cause and remedy, from the first bytes; null for any other file.</summary>
    public static string? Of(ReadOnlySpan<byte> bytes) =>
        TableFile.IsWorkbook(bytes) ? OfZip(bytes)
        : bytes.StartsWith("COLORHCF"u8) ? "this is an HCFR .chc file, which ColorPipe does not read; export its sheets as CSV."
        : bytes.StartsWith("EDR DATA"u8) ? "this is an X-Rite .edr probe correction; give it to the measuring program."
        : bytes.StartsWith("%PDF-"u8) ? "this is a PDF, which ColorPipe does not read; export the readings as CSV or CGATS."
        : bytes is [0x1F, 0x8B, 8, ..] or [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] ? Archive
        : null;

    /// <summary>The same for a CGATS file, from its first table.</summary>
    public static string? Of(CgatsTable table, RawReadings raw) => table.Type switch
    {
        "CTI1" or "CTI2" => "this is a chart, whose XYZ are estimates; measure it with dispread and give the .ti3.",
        "CCMX" => $"this is a probe correction, not readings; give it to {raw.Option(Settings.Correction)}.",
        "CCSS" => "this is a .ccss probe correction, not readings; give it to the measuring program.",
        "CAL" => "this is a .cal file of calibration curves, not readings; give the .ti3 that was measured through them.",
        "SPECT" => $"this is a spectrum with no drive; if it is a lamp's, give it to {raw.Option(Settings.Illuminant)}.",
        _ => null,
    };

    public static string Inks =>
        "these are readings of a CMYK or other ink device, which ColorPipe does not read; give an RGB device's.";

    private static string Archive => "this is a compressed archive; unpack it, and give the file of readings in it.";

    /// <summary>A zip stores the names of its parts uncompressed.</summary>
    private static string? OfZip(ReadOnlySpan<byte> bytes) =>
        Has(bytes, "application/vnd.oasis.opendocument"u8) ? Spreadsheet("an OpenDocument file")
        : Has(bytes, "xl/workbook.bin"u8) ? Spreadsheet("a binary .xlsb workbook")
        : Has(bytes, "Index/Document.iwa"u8) ? Spreadsheet("an Apple Numbers or Pages file")
        : Has(bytes, "word/document.xml"u8) ? Spreadsheet("a Word document")
        : Has(bytes, "xl/"u8) || Has(bytes, "[Content_Types]"u8) || Has(bytes, "_rels/"u8) ? null
        : Archive;

    private static string Spreadsheet(string kind) =>
        $"this is {kind}, which ColorPipe does not read; save the table as .xlsx or CSV.";

    private static bool Has(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> name) => bytes.IndexOf(name) >= 0;
}
