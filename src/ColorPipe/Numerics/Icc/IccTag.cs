using System.Buffers.Binary;
using System.Text;

namespace ColorPipe;

/// <summary>The data of one tag of an ICC profile, as ICC.1:2022 clause 4 codes numbers. Reading past its end is refused.</summary>
internal sealed class IccTag(string path, string name, ArraySegment<byte> data)
{
    /// <summary>The place of a tag's content, after its type and four reserved bytes.</summary>
    public const int Content = 8;

    /// <summary>The tag; null where the profile has none.</summary>
    public static IccTag? Find(string path, byte[] profile, string name) =>
        IccProfile.Tag(path, profile, Encoding.ASCII.GetBytes(name)) is { Count: > 0 } data ? new(path, name, data) : null;

    public string Signature(long at = 0) => Encoding.Latin1.GetString(Bytes(at, 4));

    public int Byte(long at) => Bytes(at, 1)[0];

    public int Word(long at) => BinaryPrimitives.ReadUInt16BigEndian(Bytes(at, 2));

    public long Long(long at) => BinaryPrimitives.ReadUInt32BigEndian(Bytes(at, 4));

    /// <summary>An s15Fixed16Number.</summary>
    public double Fixed(long at) => BinaryPrimitives.ReadInt32BigEndian(Bytes(at, 4)) / 65536.0;

    public Vector3D Vector(long at = Content) => new(Fixed(at), Fixed(at + 4), Fixed(at + 8));

    public Matrix3 Matrix(long at = Content) => new(Vector(at), Vector(at + 12), Vector(at + 24));

    /// <summary>Codes of one or two bytes each, as values from 0 to 1.</summary>
    public float[] Codes(long at, long count, int width)
    {
        var bytes = Bytes(at, count * width);
        var values = new float[count];
        for (var i = 0; i < values.Length; i++)
            values[i] = width == 1 ? bytes[i] / 255f : BinaryPrimitives.ReadUInt16BigEndian(bytes[(2 * i)..]) / 65535f;
        return values;
    }

    public ColorPipeException Fault(string cause, string remedy = "copy or export the profile again") =>
        new(path, null, $"the tag '{name}' {cause}; {remedy}.");

    private ReadOnlySpan<byte> Bytes(long at, long count) =>
        at + count <= data.Count ? data.AsSpan((int)at, (int)count) : throw Fault("is broken or cut short");
}
