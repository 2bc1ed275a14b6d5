using System.Runtime.InteropServices;
using ColorPipe.Media;

namespace ColorPipe.Tests;

/// <summary>Every coding of a small picture, made by one run of oiiotool for all the tests that use them.</summary>
internal static class ExrVariants
{
    private static readonly Lazy<Dictionary<string, byte[]>> Made = new(Make);

    public static string[] Codings { get; } = ["none", "rle", "zips", "zip", "piz", "pxr24", "b44", "b44a", "dwaa", "dwab"];

    /// <summary>By names such as "piz-half-tiles".</summary>
    public static IReadOnlyDictionary<string, byte[]> Files
    {
        get
        {
            Needs.Program("oiiotool");
            return Made.Value;
        }
    }

    /// <summary>What OpenImageIO reads in each file, as an uncompressed one. Some halves become floats on the way.</summary>
    public static byte[][] Unpacked(IReadOnlyList<byte[]> files)
    {
        using var scratch = new Scratch();
        var steps = files.SelectMany((bytes, i) => (string[])
            [scratch.Write($"{i}.exr", bytes), "--unmip", "--scanline", "--compression", "none", "-o", scratch[$"{i}-out.exr"]]);
        Run.Peer("oiiotool", ["--threads", "1", "--native", .. steps]).Succeeds();
        return [.. files.Select((_, i) => File.ReadAllBytes(scratch[$"{i}-out.exr"]))];
    }

    /// <summary>
    /// Lossless codings and B44 leave no freedom. DWA's sums can round to the next half before its curve, whose slope makes that
    /// up to 1 % in bright values.
    /// </summary>
    public static void AssertAgree(string name, byte[] file, byte[] unpacked)
    {
        using OpenedExr ours = new(file), theirs = new(unpacked);
        Assert.Equal(theirs.Part.DataWindow, ours.Part.DataWindow);
        Assert.Equal(theirs.Part.Channels.Select(channel => channel.Name), ours.Part.Channels.Select(channel => channel.Name));
        for (var channel = 0; channel < ours.Part.Channels.Count; channel++)
        {
            var read = Values(ours, channel);
            var expected = Values(theirs, channel);
            if (read.AsSpan().SequenceEqual(expected))
                continue;
            Assert.True(ours.Part.Coding is ExrCoding.Dwaa or ExrCoding.Dwab, $"{name}, channel {channel}");
            var pairs = read.Zip(expected).ToList();
            Assert.True(pairs.Max(p => Math.Abs(p.First - p.Second) / Math.Max(Math.Abs(p.Second), 1e-3)) < 0.01, name);
            Assert.True(pairs.Count(p => p.First != p.Second) < 0.01 * pairs.Count, name);
        }
    }

    /// <summary>Doubles hold every sample of every type exactly.</summary>
    private static double[] Values(OpenedExr exr, int channel) => exr.Part.Channels[channel].Sample switch
    {
        ExrSample.Half => Array.ConvertAll(MemoryMarshal.Cast<byte, Half>(exr.Stored(channel)).ToArray(), x => (double)x),
        ExrSample.Float => Array.ConvertAll(MemoryMarshal.Cast<byte, float>(exr.Stored(channel)).ToArray(), x => (double)x),
        _ => Array.ConvertAll(MemoryMarshal.Cast<byte, uint>(exr.Stored(channel)).ToArray(), x => (double)x),
    };

    /// <summary>Ramps with grain, a flat patch, odd sizes, and channels that DWA stores in each of its ways.</summary>
    private static Dictionary<string, byte[]> Make()
    {
        using var scratch = new Scratch();
        List<string> steps =
        [
            "--threads", "1",
            "--pattern", "fill:topleft=0,0,-0.1:topright=3,0,1:bottomleft=0,1,0:bottomright=1,1,1", "75x43", "3",
            "--noise:type=gaussian:stddev=0.004:seed=1", "--fill:color=0.18,0.5,0.25", "50x25+9+7",
            "--ch", "R,G,B,A=G,Z=R,glow.R=B,glow.G=R,glow.B=G,grey.Y=G", "--origin", "-7+5",
        ];
        foreach (var coding in Codings)
        {
            foreach (var type in (string[])["half", "float", "uint32"])
            {
                steps.AddRange(["-d", type, "--compression", coding, "--scanline", "-o", scratch[$"{coding}-{type}.exr"]]);
                steps.AddRange(["--tile", "48", "32", "-o", scratch[$"{coding}-{type}-tiles.exr"]]);
            }
        }

        steps.AddRange(["-d", "half", "--ch", "R,G,B", "--origin", "+0+0", "--compression", "piz"]);
        steps.AddRange(["--tile", "16", "16", "-otex", scratch["mip.exr"]]);
        Run.Peer("oiiotool", [.. steps]).Succeeds();
        return Directory.GetFiles(scratch.Folder).Order().ToDictionary(path => Path.GetFileName(path)[..^4], File.ReadAllBytes);
    }
}
