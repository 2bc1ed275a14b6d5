using System.Buffers.Binary;
using System.Text;

namespace ColorPipe.Media;

/// <summary>How DWA stores a channel, numbered as in its rules.</summary>
internal enum DwaScheme
{
    Deflate,
    Cosine,
    Runs,
}

/// <summary>What a DWA chunk's rules make of its channels, by the last part of their names and by their types.</summary>
internal sealed class DwaPlan(DwaScheme[] schemes, List<int[]> groups)
{
    /// <summary>Chunks before version 2 hold no rules, and follow these.</summary>
    private static readonly Rule[] FirstRules =
    [
        .. Lossy(0, "r", "red"), .. Lossy(1, "g", "grn", "green"), .. Lossy(2, "b", "blu", "blue"), .. Lossy(-1, "y", "by", "ry"),
        .. Enum.GetValues<ExrSample>().Select(sample => new Rule("a", sample, DwaScheme.Runs, -1, IgnoresCase: true)),
    ];

    public IReadOnlyList<DwaScheme> Schemes => schemes;

    /// <summary>The lossy channels as stored: each layer's red, green and blue together, then the rest alone.</summary>
    public IReadOnlyList<int[]> Groups => groups;

    public static DwaPlan Read(scoped ref ReadOnlySpan<byte> chunk, bool hasRules, IReadOnlyList<ExrChannel> channels)
    {
        IReadOnlyList<Rule> rules = hasRules ? ReadRules(ref chunk) : FirstRules;
        var schemes = new DwaScheme[channels.Count];
        var layers = new SortedDictionary<string, int[]>(StringComparer.Ordinal);
        for (var i = 0; i < channels.Count; i++)
        {
            var suffix = channels[i].Suffix;
            var layer = LayerOf(channels[i]);
            foreach (var rule in rules)
            {
                var comparison = rule.IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
                if (rule.Sample != channels[i].Sample || !suffix.Equals(rule.Suffix, comparison))
                    continue;
                schemes[i] = rule.Scheme;
                layers.TryAdd(layer, [-1, -1, -1]);
                if (rule.Primary >= 0)
                    layers[layer][rule.Primary] = i;
            }
        }

        var groups = layers.Values.Where(rgb => !rgb.Contains(-1) && rgb.All(i => AreAlike(channels[i], channels[rgb[0]])));
        return new(schemes, WithLoneChannels([.. groups], schemes, channels));
    }

    /// <summary>
    /// The reference library's C++ codec stores layers in the order of their names, which is followed here, and its C codec in
    /// that of their first channels. A file does not say which wrote it. For most names the two agree.
    /// </summary>
    public static bool HasDisputedOrder(IReadOnlyList<ExrChannel> channels)
    {
        var layers = channels.GroupBy(LayerOf)
            .Where(layer => layer.Count(channel => channel is { Suffix: "R" or "G" or "B", Sample: not ExrSample.UInt }) == 3)
            .Select(layer => layer.Key)
            .ToList();
        return !layers.SequenceEqual(layers.Order(StringComparer.Ordinal));
    }

    private static string LayerOf(ExrChannel channel) => channel.Prefix is { Length: > 0 } prefix ? prefix[..^1] : "";

    private static bool AreAlike(ExrChannel a, ExrChannel b) => a.XSampling == b.XSampling && a.YSampling == b.YSampling;

    private static List<int[]> WithLoneChannels(List<int[]> groups, DwaScheme[] schemes, IReadOnlyList<ExrChannel> channels)
    {
        var uses = new int[schemes.Length];
        foreach (var member in groups.SelectMany(group => group))
            uses[member]++;
        for (var i = 0; i < schemes.Length; i++)
        {
            var isLossy = schemes[i] == DwaScheme.Cosine;
            if (uses[i] > (isLossy ? 1 : 0) || (isLossy && channels[i].Sample == ExrSample.UInt))
                throw new InvalidDataException("the DWA rules contradict each other");
            if (isLossy && uses[i] == 0)
                groups.Add([i]);
        }

        return groups;
    }

    /// <summary>After their size, each is a name, a byte of primary + 1, scheme and case, and a type.</summary>
    private static List<Rule> ReadRules(scoped ref ReadOnlySpan<byte> chunk)
    {
        var size = BinaryPrimitives.ReadUInt16LittleEndian(ChunkBytes.Take(ref chunk, sizeof(ushort)));
        var rules = new List<Rule>();
        for (var rest = ChunkBytes.Take(ref chunk, size - sizeof(ushort)); !rest.IsEmpty;)
        {
            var suffix = Encoding.Latin1.GetString(ChunkBytes.Take(ref rest, rest.IndexOf((byte)0)));
            var fields = ChunkBytes.Take(ref rest, 3)[1..];
            var rule = new Rule(
                suffix, (ExrSample)fields[1], (DwaScheme)(fields[0] >> 2 & 3), (fields[0] >> 4) - 1, (fields[0] & 1) != 0);
            if (rule.Sample > ExrSample.Float || rule.Scheme > DwaScheme.Runs || rule.Primary > 2)
                throw new InvalidDataException("a DWA rule is unknown");
            rules.Add(rule);
        }

        return rules;
    }

    private static IEnumerable<Rule> Lossy(int primary, params string[] suffixes) =>
        from suffix in suffixes
        from sample in (ExrSample[])[ExrSample.Half, ExrSample.Float]
        select new Rule(suffix, sample, DwaScheme.Cosine, primary, IgnoresCase: true);

    private sealed record Rule(string Suffix, ExrSample Sample, DwaScheme Scheme, int Primary, bool IgnoresCase);
}
