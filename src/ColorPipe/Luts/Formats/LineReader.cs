using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Reads a text LUT by lines and words. Blank lines are passed over, and '#' starts a comment.</summary>
internal sealed class LineReader(byte[] text, string path, LutLabels? labels)
{
    private int _position = text is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0;

    /// <summary>The current line, counted from 1; after the end, the last line that held anything.</summary>
    public int Line { get; private set; }

    /// <summary>True where the rest of the line starts as a number does.</summary>
    public bool AtNumber => !AtLineEnd && text[_position] is >= (byte)'0' and <= (byte)'9' or (byte)'-' or (byte)'+' or (byte)'.';

    public bool AtLineEnd
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            while (_position < text.Length && text[_position] is <= (byte)' ' and not ((byte)'\n' or (byte)'\r'))
                _position++;
            return _position == text.Length || text[_position] is (byte)'\n' or (byte)'\r' or (byte)'#';
        }
    }

    /// <summary>True where what has been read of this line holds a point, a comma or an exponent.</summary>
    public bool HasDecimalMark =>
        text.AsSpan(0, _position) is var read && read[(read.LastIndexOfAny("\r\n"u8) + 1)..].ContainsAny(".,eE"u8);

    /// <summary>Moves to the next line that holds anything but a comment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next()
    {
        for (var line = Line; line == 0 || PassLineEnd();)
        {
            line++;
            if (!AtLineEnd)
            {
                Line = line;
                return true;
            }

            if (labels is not null && _position < text.Length && text[_position] == '#')
                labels.Add(Rest().TrimStart('#'));
        }

        return false;
    }

    /// <summary>Moves to the next line, which the format requires.</summary>
    public void Expect(string what)
    {
        if (!Next())
            throw Fault($"the file ends before {what}; copy or export it again.");
    }

    /// <summary>The next word in upper case; empty at the end of the line.</summary>
    public string Keyword() => System.Text.Encoding.Latin1.GetString(Word()).ToUpperInvariant();

    /// <summary>The rest of the line as <see cref="Keyword"/>s, up to a thousand or so.</summary>
    public List<string> Words()
    {
        var words = new List<string>();
        while (!AtLineEnd && words.Count <= 1024)
            words.Add(Keyword());
        return words;
    }

    /// <summary>Whether the rest of the line starts with these letters, in either case. It does not move on.</summary>
    public bool StartsWith(string start) => !AtLineEnd && text.Length - _position >= start.Length
        && System.Text.Ascii.EqualsIgnoreCase(text.AsSpan(_position, start.Length), start);

    /// <summary>The rest of the line as it stands, '#' and all.</summary>
    public string Rest()
    {
        var start = _position;
        while (_position < text.Length && text[_position] is not ((byte)'\n' or (byte)'\r'))
            _position++;
        var rest = text.AsSpan(start.._position);
        return (System.Text.Ascii.IsValid(rest) ? System.Text.Encoding.UTF8.GetString(rest) : TextDecoder.Decode(rest)).Trim();
    }

    /// <summary>The next word as a number that single precision can hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Number()
    {
        var word = Word();
        var value = Decimals.Parse(word);
        return float.IsFinite((float)value) ? value : throw NotANumber(word);
    }

    public int Integer(string what, int least, int most)
    {
        var value = Number();
        return double.IsInteger(value) && value >= least && value <= most ? (int)value : throw Fault(FormattableString.Invariant(
            $"{what} is {value}, and the limit is a whole number from {least} to {most}; correct it or export the LUT again."));
    }

    /// <summary>The next two words as the ends of a domain.</summary>
    public Domain Range() => Domain.Between(Number(), Number()) is { IsValid: true } range
        ? range
        : throw Fault("the range's minimum is not below its maximum; correct them.");

    /// <summary>The next three words as the one size of a cube.</summary>
    public int CubeSize() => Integer("the size", 2, Table3D.MaxSize) is var size && Number() == size && Number() == size
        ? size
        : throw Fault("the three sizes differ, and ColorPipe reads only cubes; export the LUT with equal sizes.");

    /// <summary>Fills <paramref name="values"/> from this line and as many more as it takes.</summary>
    public void Numbers(Span<double> values, string what)
    {
        foreach (ref var value in values)
        {
            if (AtLineEnd)
                Expect(what);
            value = Number();
        }

        EndLine();
    }

    /// <summary>Requires that nothing but a comment is left on the line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndLine()
    {
        if (!AtLineEnd)
            throw LeftOver();
    }

    public bool HasRoomFor(long numbers) => text.Length - _position >= 2 * numbers - 1;

    /// <summary>Refuses a header that promises more numbers than the file has room for, before anything is allocated.</summary>
    public void RequireRows(int rows, int columns)
    {
        if (HasRoomFor((long)rows * columns))
            return;
        var found = 1;
        while (Next())
            found++;
        throw TooFewRows(Math.Min(found, rows - 1), rows);
    }

    /// <summary>Reads a table that starts on the current line, and stops on its last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Rows(int rows, int columns)
    {
        RequireRows(rows, columns);
        var values = new float[rows * columns];
        for (int row = 0, i = 0; row < rows; row++)
        {
            if (row > 0 && (!Next() || text[_position] == '}'))
                throw TooFewRows(row, rows);
            for (var column = 0; column < columns; column++)
                values[i++] = (float)Number();
            EndLine();
        }

        return values;
    }

    /// <summary>Requires that the table just read was the last thing in the file.</summary>
    public void EndFile()
    {
        if (Next())
            throw Fault("the file goes on after the rows that its header promises; correct the size or export the LUT again.");
    }

    public ColorPipeException TooFewRows(int found, int rows) =>
        Fault($"the table ends after {found} of its {rows} rows; copy or export the file again.");

    public ColorPipeException Fault(string cause) => new(path, Math.Max(Line, 1), cause);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Word()
    {
        if (AtLineEnd)
            return [];
        var (start, end) = (_position, _position);
        while (end < text.Length && text[end] is > (byte)' ' and not (byte)'#')
            end++;
        _position = end;
        return text.AsSpan(start, end - start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool PassLineEnd()
    {
        while (_position < text.Length && text[_position] is not ((byte)'\n' or (byte)'\r'))
            _position++;
        if (_position == text.Length)
            return false;
        if (text[_position++] == '\r' && _position < text.Length && text[_position] == '\n')
            _position++;
        return true;
    }

    private ColorPipeException LeftOver() =>
        Fault($"{Table.Quote(Rest())} is left over at the end of the line; remove it or export the LUT again.");

    private ColorPipeException NotANumber(ReadOnlySpan<byte> word) => Fault(word.IsEmpty
        ? "the line has too few numbers; correct it or export the LUT again."
        : $"{Table.Quote(TextDecoder.Decode(word))} is not a finite number; correct it or export the LUT again.");
}
