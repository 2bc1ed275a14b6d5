using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ColorPipe.Media;

/// <summary>
/// DWAA and DWAB. After the sizes and the rules come four sections: the channels that are only deflated, the AC and the DC
/// coefficients of the lossy channels, and the channels that are in runs.
/// </summary>
internal static class DwaCoding
{
    private const int VersionWithRules = 2, HuffmanAc = 0, DeflatedAc = 1;

    public static void Decode(ReadOnlySpan<byte> chunk, ExrBlock block, Span<byte> samples)
    {
        var sizes = MemoryMarshal.Read<Sizes>(ChunkBytes.Take(ref chunk, Unsafe.SizeOf<Sizes>()));
        if (sizes.Version is < 0 or > VersionWithRules || sizes.AcCoding is not (HuffmanAc or DeflatedAc))
            throw new InvalidDataException("the version of DWA is unknown");
        var plan = DwaPlan.Read(ref chunk, sizes.Version == VersionWithRules, block.Channels);
        var deflated = ChunkBytes.Take(ref chunk, sizes.DeflatedPacked);
        var ac = ChunkBytes.Take(ref chunk, sizes.AcPacked);
        var dc = ChunkBytes.Take(ref chunk, sizes.DcPacked);
        var runs = ChunkBytes.Take(ref chunk, sizes.RunsPacked);
        DecodeDeflated(deflated, plan, block, samples);
        DecodeRuns(runs, sizes.Runs, plan, block, samples);
        DecodeLossy(ac, dc, sizes, plan, block, samples);
    }

    private static int Bytes(DwaScheme scheme, DwaPlan plan, ExrBlock block)
    {
        var bytes = 0;
        for (var i = 0; i < block.Channels.Count; i++)
            bytes += plan.Schemes[i] == scheme ? block.Width(i) * block.Height(i) * block.Channels[i].SampleBytes : 0;
        return bytes;
    }

    private static void DecodeDeflated(ReadOnlySpan<byte> packed, DwaPlan plan, ExrBlock block, Span<byte> samples)
    {
        using var planes = new Rented<byte>(Bytes(DwaScheme.Deflate, plan, block));
        ZipCoding.Inflate(packed, planes.Span);
        ReadOnlySpan<byte> rest = planes.Span;
        for (var channel = 0; channel < block.Channels.Count; channel++)
        {
            for (var y = 0; plan.Schemes[channel] == DwaScheme.Deflate && y < block.Height(channel); y++)
            {
                var row = samples[block.StoredRow(channel, y)];
                ChunkBytes.Take(ref rest, row.Length).CopyTo(row);
            }
        }
    }

    /// <summary>Each channel has a plane for each byte of its samples.</summary>
    [MethodImpl(Jit.Hot)]
    private static void DecodeRuns(ReadOnlySpan<byte> packed, long runBytes, DwaPlan plan, ExrBlock block, Span<byte> samples)
    {
        var bytes = Bytes(DwaScheme.Runs, plan, block);
        if (runBytes < 0 || runBytes > Math.Min(2L * bytes, ExrLimits.BandBytes))
            throw new InvalidDataException("there are more runs than pixels");
        using var runs = new Rented<byte>((int)runBytes);
        using var planes = new Rented<byte>(bytes);
        ZipCoding.Inflate(packed, runs.Span);
        RleCoding.Expand(runs.Span, planes.Span);
        ReadOnlySpan<byte> rest = planes.Span;
        for (var channel = 0; channel < block.Channels.Count; channel++)
        {
            var size = block.Channels[channel].SampleBytes;
            for (var place = 0; plan.Schemes[channel] == DwaScheme.Runs && place < size; place++)
            {
                for (var y = 0; y < block.Height(channel); y++)
                {
                    var row = samples[block.StoredRow(channel, y)];
                    var stored = ChunkBytes.Take(ref rest, block.Width(channel));
                    for (var x = 0; x < stored.Length; x++)
                        row[x * size + place] = stored[x];
                }
            }
        }
    }

    private static void DecodeLossy(
        ReadOnlySpan<byte> packedAc, ReadOnlySpan<byte> packedDc, Sizes sizes, DwaPlan plan, ExrBlock block, Span<byte> samples)
    {
        var cells = 0L;
        foreach (var group in plan.Groups)
            cells += (long)group.Length * DwaCosine.Cells(block, group[0]);
        var mostAc = Math.Min(cells * DwaCosine.AcCount, ExrLimits.BandBytes / sizeof(ushort));
        if (sizes.DcCount != cells || sizes.AcCount < 0 || sizes.AcCount > mostAc)
            throw new InvalidDataException("the coefficients do not match the pixels");
        using var ac = new Rented<ushort>((int)sizes.AcCount);
        using var dc = new Rented<ushort>((int)sizes.DcCount);
        if (sizes.AcCoding == HuffmanAc)
            HuffmanDecoder.Decode(packedAc, ac.Span);
        else
            ZipCoding.Inflate(packedAc, MemoryMarshal.AsBytes(ac.Span));
        ZipCoding.Decode(packedDc, MemoryMarshal.AsBytes(dc.Span));
        ReadOnlySpan<ushort> restAc = ac.Span, restDc = dc.Span;
        foreach (var group in plan.Groups)
        {
            var groupDc = ChunkBytes.Take(ref restDc, group.Length * DwaCosine.Cells(block, group[0]));
            restAc = restAc[DwaCosine.Decode(restAc, groupDc, group, block, samples)..];
        }
    }

    /// <summary>The start of a chunk. "Packed" is as stored; <see cref="Runs"/> is inflated but not expanded.</summary>
    private readonly record struct Sizes(
        long Version, long Deflated, long DeflatedPacked, long AcPacked, long DcPacked, long RunsPacked, long Runs, long Expanded,
        long AcCount, long DcCount, long AcCoding);
}
