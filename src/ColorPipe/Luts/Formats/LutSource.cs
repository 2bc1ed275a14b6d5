using System.Text;

namespace ColorPipe;

/// <summary>A LUT file being read, and what has been learnt of it beside its steps.</summary>
internal sealed class LutSource(byte[] bytes, string path, LutReadOptions options)
{
    private byte[]? _text;

    public byte[] Bytes => bytes;

    public string Path => path;

    public LutReadOptions Options => options;

    public LutLabels Labels { get; } = new();

    public List<string> Notes { get; } = [];

    public int? Bits { get; set; }

    /// <summary>The bytes in an encoding that agrees with ASCII. Only UTF-16 and UTF-32 need a copy.</summary>
    public byte[] Text => _text ??= TextDecoder.Wide(bytes) is null ? bytes : Encoding.UTF8.GetBytes(TextDecoder.Decode(bytes));

    /// <summary>A reader at the first line, which keeps the comments that it passes.</summary>
    public LineReader Lines() => new(Text, path, Labels);

    /// <summary>A reader at the first line, for a look that leaves no trace.</summary>
    public LineReader Peek() => new(Text, path, null);

    public ColorPipeException Fault(int? line, string cause) => new(path, line, cause);

    public Lut ToLut(string format, params IReadOnlyList<LutOperation> operations) => new(operations)
    {
        Format = format,
        Title = Labels.Title,
        Comments = Labels.Comments,
        LegalRangeInput = Labels.LegalRangeInput || options.LegalRangeInput,
        LegalRangeOutput = Labels.LegalRangeOutput || options.LegalRangeOutput,
        Bits = Bits,
        Notes = Notes,
    };
}
