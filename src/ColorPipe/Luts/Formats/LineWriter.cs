using System.Runtime.CompilerServices;
using System.Text;

namespace ColorPipe;

/// <summary>Writes a text LUT as UTF-8 with "\n" line ends, the same in every culture.</summary>
internal sealed class LineWriter(Stream stream) : IDisposable
{
    private readonly byte[] _buffer = new byte[1 << 16];
    private int _length;

    /// <summary>Numbers for a header: exact, and each with a decimal point.</summary>
    public static string Join(params IEnumerable<double> numbers) => string.Join(
        ' ', numbers.Select(number => number.ToString(double.IsInteger(number) ? "0.0" : "R", CultureInfo.InvariantCulture)));

    public static string Join(Rgb colour) => Join(colour.R, colour.G, colour.B);

    public void Line(string line)
    {
        Flush();
        stream.Write(Encoding.UTF8.GetBytes(line + "\n"));
    }

    public void Comments(IEnumerable<string> lines)
    {
        foreach (var line in lines)
            Line($"# {line}");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rows(ReadOnlySpan<float> values, int columns = 3)
    {
        for (var row = 0; row < values.Length; row += columns)
        {
            for (var column = 0; column < columns; column++)
            {
                var room = Room();
                EndWord(Decimals.Format(values[row + column], room), column == columns - 1);
            }
        }
    }

    public void Integer(int value, bool endsLine = false)
    {
        value.TryFormat(Room(), out var written, default, CultureInfo.InvariantCulture);
        EndWord(written, endsLine);
    }

    public void Dispose() => Flush();

    private Span<byte> Room()
    {
        if (_length + Decimals.MaxLength >= _buffer.Length)
            Flush();
        return _buffer.AsSpan(_length);
    }

    private void EndWord(int length, bool endsLine)
    {
        _length += length;
        _buffer[_length++] = (byte)(endsLine ? '\n' : ' ');
    }

    private void Flush()
    {
        stream.Write(_buffer, 0, _length);
        _length = 0;
    }
}
