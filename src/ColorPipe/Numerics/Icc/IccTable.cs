// The tables of ICC.1:2022 that lead from a device. Each starts with its type, 4 zero bytes, and its channels in and out.
//
//   'mft1'   the grid's size, a matrix that serves only XYZ input, then 8-bit codes: curves of 256, the grid, curves of 256
//   'mft2'   the same in 16 bits, with the two lengths of the curves after the matrix
//   'mAB '   the offsets of its B curves, matrix, M curves, grid and A curves, which run in the opposite order; 0 for none
namespace ColorPipe;

/// <summary>Reads an A2B tag of three channels as its stages.</summary>
internal static class IccTable
{
    // Places in bytes.
    private const int ChannelsAt = 8, SizeAt = 10, AfterMatrix = 48, OffsetsAt = 12, GridWidthAt = 16, GridCodesAt = 20;

    public static IReadOnlyList<IccStage> Read(IccTag tag)
    {
        var type = tag.Signature();
        if (type is not ("mft1" or "mft2" or "mAB "))
            throw tag.Fault("holds no lut8, lut16 or lutAToB table");
        if (tag.Byte(ChannelsAt) != 3 || tag.Byte(ChannelsAt + 1) != 3)
            throw tag.Fault("does not take and give three channels");
        return type == "mAB " ? AToB(tag) : Fixed(tag, width: type == "mft1" ? 1 : 2);
    }

    public static Vector3D Apply(IReadOnlyList<IccStage> stages, Vector3D values)
    {
        for (var i = 0; i < stages.Count; i++)
            values = stages[i].Apply(values);
        return values;
    }

    private static IccStage[] Fixed(IccTag tag, int width)
    {
        var size = tag.Byte(SizeAt);
        var (inputs, outputs) = width == 1 ? (256, 256) : (tag.Word(AfterMatrix), tag.Word(AfterMatrix + 2));
        if (Math.Min(size, Math.Min(inputs, outputs)) < 2)
            throw tag.Fault("has a grid or a curve of fewer than two nodes");
        long at = width == 1 ? AfterMatrix : AfterMatrix + 4;
        return [Curves(inputs), new IccStage.Grid([size, size, size], Next(3 * size * size * size)), Curves(outputs)];

        IccStage Curves(int length) => new IccStage.Curves([new(Next(length)), new(Next(length)), new(Next(length))]);

        float[] Next(int count)
        {
            var values = tag.Codes(at, count, width);
            at += (long)count * width;
            return values;
        }
    }

    private static IccStage[] AToB(IccTag tag)
    {
        Func<IccTag, long, IccStage>[] readers = [Curves, Matrix, Curves, Grid, Curves];
        var parts = readers.Select((read, index) => (Read: read, At: tag.Long(OffsetsAt + 4 * index)));
        IccStage[] stages = [.. parts.Where(part => part.At > 0).Reverse().Select(part => part.Read(tag, part.At))];
        return stages.Length > 0 ? stages : throw tag.Fault("is empty");
    }

    private static IccStage Curves(IccTag tag, long at) =>
        new IccStage.Curves([IccCurve.Read(tag, ref at), IccCurve.Read(tag, ref at), IccCurve.Read(tag, ref at)]);

    private static IccStage Matrix(IccTag tag, long at) => new IccStage.Affine(tag.Matrix(at), tag.Vector(at + 9 * 4));

    private static IccStage Grid(IccTag tag, long at)
    {
        int[] sizes = [tag.Byte(at), tag.Byte(at + 1), tag.Byte(at + 2)];
        var width = tag.Byte(at + GridWidthAt);
        return sizes.Min() >= 2 && width is 1 or 2
            ? new IccStage.Grid(sizes, tag.Codes(at + GridCodesAt, 3 * sizes[0] * sizes[1] * sizes[2], width))
            : throw tag.Fault("has a grid of fewer than two nodes a side, or of neither 8 nor 16 bits");
    }
}
