using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace ColorPipe;

/// <summary>Reads users' XML: no DTD, no entities, nothing fetched, and limits on size and depth.</summary>
internal static partial class SafeXml
{
    public const int MaxBytes = 256 << 20;
    public const int MaxDepth = 64;
    public const int MaxNodes = 12_000_000;
    private const int MaxAttributes = 256;

    /// <summary>The root element, with line numbers. The bytes settle the encoding, whatever the declaration says.</summary>
    public static XElement Parse(ReadOnlySpan<byte> bytes, string path)
    {
        if (bytes.Length > MaxBytes)
            throw new ColorPipeException(path, null, $"the XML is above the limit of {MaxBytes >> 20} MiB.");
        return Parse(TextDecoder.Decode(bytes), path);
    }

    public static XElement Parse(string text, string path)
    {
        // Editors leave blank lines before the declaration, and ICC tags pad the end with zeros.
        text = text.TrimEnd('\0', '\x1A');
        var start = text.Length - text.AsSpan().TrimStart().Length;
        var skippedLines = text.AsSpan(0, start).Count('\n');
        text = text[start..];
        try
        {
            CheckLimits(text, skippedLines, path);
            using var reader = Open(text, skippedLines);
            return XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
        }
        catch (XmlException error)
        {
            var cause = Position().Replace(error.Message, "").TrimEnd('.', ' ');
            cause = cause.Length > 200 ? cause[..200] + "…" : cause;
            var line = error.LineNumber > 0 ? error.LineNumber : (int?)null;
            throw new ColorPipeException(path, line, $"the XML is not well formed ({cause}); export the file again.", error);
        }
    }

    /// <summary>The local name of the root, from the start of a text; null where that is not XML.</summary>
    public static string? RootName(string start)
    {
        if (!start.AsSpan().TrimStart().StartsWith('<'))
            return null;
        try
        {
            using var reader = Open(start.TrimStart(), 0);
            return reader.MoveToContent() == XmlNodeType.Element ? reader.LocalName : null;
        }
        catch (XmlException)
        {
            return null;
        }
    }

    /// <summary>The line on which an element, attribute or text starts.</summary>
    public static int Line(XObject node) => ((IXmlLineInfo)node).LineNumber;

    /// <summary>The child elements of this name, in any namespace.</summary>
    public static IEnumerable<XElement> Children(this XElement parent, string localName) =>
        parent.Elements().Where(child => child.Name.LocalName == localName);

    private static void CheckLimits(string text, int skippedLines, string path)
    {
        using var reader = Open(text, skippedLines);
        for (var nodes = 1; reader.Read(); nodes += 1 + reader.AttributeCount)
        {
            var excess = reader.Depth > MaxDepth ? $"{MaxDepth} levels of nesting"
                : reader.AttributeCount > MaxAttributes ? $"{MaxAttributes} attributes on an element"
                : nodes > MaxNodes ? $"{MaxNodes} nodes"
                : null;
            if (excess is not null)
                throw new ColorPipeException(path, ((IXmlLineInfo)reader).LineNumber, $"the XML is above the limit of {excess}.");
        }
    }

    // Comments are kept: without them XDocument joins the text around each, in quadratic time.
    private static XmlReader Open(string text, int skippedLines) => XmlReader.Create(new StringReader(text), new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreWhitespace = true,
        LineNumberOffset = skippedLines,
    });

    [GeneratedRegex(@" Line \d+, position \d+\.$")]
    private static partial Regex Position();
}
