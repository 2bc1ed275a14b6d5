using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ColorPipe;

/// <summary>PNG's row filters, which store each byte less a prediction from those to its left and above it.</summary>
internal sealed class PngFilter(int rowBytes, int bytesPerPixel)
{
    private const byte None = 0, Sub = 1, Up = 2, Average = 3, Paeth = 4;

    /// <summary>Bytes in the widest pixel. So many are worked at once, and rows have a margin of so many at each end.</summary>
    private const int Step = 8;

    private readonly byte[] _filtered = new byte[1 + rowBytes + Step];
    private byte[] _row = new byte[Step + rowBytes + Step];
    private byte[] _above = new byte[Step + rowBytes + Step];

    /// <summary>The row as it is compressed: the filter's type, then the differences.</summary>
    public Span<byte> Filtered => _filtered.AsSpan(0, 1 + rowBytes);

    /// <summary>The row's samples.</summary>
    public Span<byte> Row => _row.AsSpan(Step, rowBytes);

    /// <summary>Makes this row the one above.</summary>
    public void NextRow() => (_row, _above) = (_above, _row);

    /// <summary>Fills <see cref="Filtered"/> from <see cref="Row"/>. Paeth's filter suits both pictures and tables.</summary>
    public void Apply()
    {
        _filtered[0] = Paeth;
        for (var i = 0; i < rowBytes; i += Step)
        {
            var (here, left) = (Step + i, Step + i - bytesPerPixel);
            var prediction = PaethPredictor(Load(_row, left), Load(_above, here), Load(_above, left));
            Store(Load(_row, here) - prediction, _filtered, 1 + i);
        }
    }

    /// <summary>Fills <see cref="Row"/> from <see cref="Filtered"/>. False for a filter that PNG does not have.</summary>
    public bool TryUndo()
    {
        var type = _filtered[0];
        if (type > Paeth)
            return false;

        // Each pixel needs the one before it. The lanes beyond it hold rubbish, which the next pixel overwrites.
        var left = Vector128<short>.Zero;
        var aboveLeft = Vector128<short>.Zero;
        for (var i = 0; i < rowBytes; i += bytesPerPixel)
        {
            var above = Load(_above, Step + i);
            var prediction = type switch
            {
                None => Vector128<short>.Zero,
                Sub => left,
                Up => above,
                Average => (left + above) >> 1,
                _ => PaethPredictor(left, above, aboveLeft),
            };
            left = (Load(_filtered, 1 + i) + prediction) & Vector128.Create((short)byte.MaxValue);
            aboveLeft = above;
            Store(left, _row, Step + i);
        }

        return true;
    }

    /// <summary>Whichever neighbour is nearest to left + above − aboveLeft; the first of them in a tie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> PaethPredictor(Vector128<short> left, Vector128<short> above, Vector128<short> aboveLeft)
    {
        var estimate = left + above - aboveLeft;
        var toLeft = Vector128.Abs(estimate - left);
        var toAbove = Vector128.Abs(estimate - above);
        var toAboveLeft = Vector128.Abs(estimate - aboveLeft);
        var upper = Vector128.ConditionalSelect(Vector128.LessThanOrEqual(toAbove, toAboveLeft), above, aboveLeft);
        return Vector128.ConditionalSelect(Vector128.LessThanOrEqual(toLeft, Vector128.Min(toAbove, toAboveLeft)), left, upper);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> Load(byte[] bytes, int at) =>
        Vector128.WidenLower(Vector128.CreateScalar(MemoryMarshal.Read<ulong>(bytes.AsSpan(at))).AsByte()).AsInt16();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector128<short> values, byte[] bytes, int at) =>
        MemoryMarshal.Write(bytes.AsSpan(at), Vector128.Narrow(values, values).AsUInt64().ToScalar());
}
