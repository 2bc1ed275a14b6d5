namespace ColorPipe;

/// <summary>Reads a table as people save it: CSV, TSV, text in columns, or an .xlsx workbook.</summary>
internal static class TableFile
{
    public const int MaxBytes = 256 << 20;

    /// <summary>The table under the first row that <paramref name="isHeader"/> accepts; null where there is none.</summary>
    /// <param name="path">The file.</param>
    /// <param name="isHeader">Tells the header from titles. It is asked again for each delimiter.</param>
    /// <param name="sheet">The sheet, where a workbook has several with such a header.</param>
    /// <param name="sheetSetting">The setting that names a sheet, for messages.</param>
    public static Table? Find(string path, Func<string[], bool> isHeader, string? sheet = null, Setting? sheetSetting = null)
    {
        var bytes = InputFile.ReadAll(path, MaxBytes);
        return IsWorkbook(bytes)
            ? Workbook.Find(path, bytes, isHeader, sheet, sheetSetting?.ToString() ?? "its name")
            : TextTable.Find(path, Decode(path, bytes), isHeader);
    }

    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>The text of a file, less the padding that may follow it.</summary>
    public static string Decode(string source, ReadOnlySpan<byte> bytes)
    {
        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new ColorPipeException(source, null, "this is an old or encrypted Office file; save it as plain .xlsx or CSV.");
        var text = TextDecoder.Decode(bytes).TrimEnd('\0', '\x1A');
        return string.IsNullOrWhiteSpace(text)
            ? throw new ColorPipeException(source, null, "the file is empty; save or copy it again.")
            : text;
    }
}
