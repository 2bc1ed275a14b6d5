namespace ColorPipe.Media;

internal static class HalfCurve
{
    /// <summary>A function of every half, by its bits. As in B44 and DWA, what is not finite gives 0.</summary>
    public static ushort[] Table(Func<float, float> curve)
    {
        var table = new ushort[1 << 16];
        for (var bits = 0; bits < table.Length; bits++)
        {
            var value = (float)BitConverter.UInt16BitsToHalf((ushort)bits);
            table[bits] = float.IsFinite(value) ? BitConverter.HalfToUInt16Bits((Half)curve(value)) : (ushort)0;
        }

        return table;
    }
}
