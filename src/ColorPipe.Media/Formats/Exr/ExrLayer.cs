namespace ColorPipe.Media;

/// <summary>What a layer's colour channels hold.</summary>
internal enum ExrColour
{
    Rgb,

    /// <summary>Y, RY and BY.</summary>
    LuminanceChroma,

    /// <summary>Y alone.</summary>
    Luminance,

    /// <summary>One channel of any other name, such as a depth or a matte, which is read as grey.</summary>
    Single,
}

/// <summary>The channels of one part that make a picture. Each is an index into the part's list.</summary>
internal sealed record ExrLayer(ExrPart Part, string Prefix, ExrColour Kind, int[] Colour, int? Alpha)
{
    /// <summary>More would bury the sentence that lists them.</summary>
    private const int MostListed = 12;

    private const string DisputedOrder = "Versions of OpenEXR store DWA layers with these names in different orders, and the "
        + "older order is assumed; if the picture is another layer's, export it as ZIP or PIZ.";

    /// <summary>The name that chooses this layer and no other: the part's name and the layer's, joined by a dot.</summary>
    public string Name => LayerName == "" || Part.Name == LayerName ? Part.Name ?? ""
        : Part.Name is null || LayerName.StartsWith(Part.Name + ".", StringComparison.Ordinal) ? LayerName
        : $"{Part.Name}.{LayerName}";

    /// <summary>For the user, where the layer was chosen for them or is in doubt.</summary>
    public string? Note { get; init; }

    /// <summary>The part's channels that are not this layer's colour or alpha.</summary>
    public IEnumerable<int> Others => Enumerable.Range(0, Part.Channels.Count).Where(i => i != Alpha && !Colour.Contains(i));

    private string LayerName => ExrAttribute.Readable(Prefix.TrimEnd('.'));

    /// <summary>The layers of every part that is not deep.</summary>
    public static List<ExrLayer> All(ExrFile exr)
    {
        var layers = new List<ExrLayer>();
        foreach (var part in exr.Parts)
        {
            var prefixes = new HashSet<string>();
            foreach (var channel in part.IsDeep ? [] : part.Channels)
            {
                if (prefixes.Add(channel.Prefix) && Find(part, channel.Prefix) is { } layer)
                    layers.Insert(channel.Prefix == "" ? layers.FindLastIndex(l => l.Part != part) + 1 : layers.Count, layer);
            }
        }

        return layers;
    }

    /// <summary>
    /// The layer or part of that name. With no name, it is the first part's own colour channels, or else the only layer.
    /// <paramref name="option"/> is what the messages tell the user to set.
    /// </summary>
    public static ExrLayer Choose(ExrFile exr, string? name, Setting option)
    {
        var all = All(exr);
        var fitting = name is null ? all : all.FindAll(layer => layer.Name == name);
        if (fitting.Count == 0)
            fitting = all.FindAll(layer => layer.LayerName == name || layer.Part.Name == name);
        if (fitting.Exists(layer => layer.Kind != ExrColour.Single))
            fitting = fitting.FindAll(layer => layer.Kind != ExrColour.Single);
        if (fitting.Count == 0)
            throw exr.File.Fault(WhyNone(exr, all, name, option));
        var main = fitting.Find(layer => layer.Prefix == "" && layer.Kind != ExrColour.Single);
        var chosen = fitting.Count == 1 ? fitting[0] : main ?? throw exr.File.Fault(
            $"the file has several layers and no main one; choose from {List(fitting.Select(l => l.Name))} with {option}.");
        var note = name is null ? NoteOn(chosen, fitting, option) : null;
        var isDisputed = chosen.Part.Coding is ExrCoding.Dwaa or ExrCoding.Dwab && DwaPlan.HasDisputedOrder(chosen.Part.Channels);
        return chosen with { Note = isDisputed ? $"{note} {DisputedOrder}".TrimStart() : note };
    }

    private static string? NoteOn(ExrLayer chosen, List<ExrLayer> fitting, Setting option)
    {
        if (chosen.Kind == ExrColour.Single)
            return $"The OpenEXR channel '{ExrAttribute.Readable(chosen.Part.Channels[chosen.Colour[0]].Name)}' is read as grey.";
        var others = fitting.FindAll(layer => !ReferenceEquals(layer, chosen)).ConvertAll(layer => layer.Name);
        var read = chosen.Name == "" ? "The main OpenEXR layer is read" : $"The OpenEXR layer '{chosen.Name}' is read";
        return others.Count > 0 ? $"{read}; {option} chooses another from {List(others)}."
            : chosen.Prefix != "" ? $"{read}, as the only one in colour."
            : null;
    }

    private static string WhyNone(ExrFile exr, List<ExrLayer> all, string? name, Setting option)
    {
        if (exr.Parts.All(part => part.IsDeep) || exr.Parts.Any(part => part.IsDeep && (name is null || part.Name == name)))
            return "this is deep OpenEXR, with many samples a pixel, which is not read; flatten it first.";
        if (all.Count == 0)
        {
            var channels = exr.Parts.SelectMany(part => part.Channels).Select(channel => ExrAttribute.Readable(channel.Name));
            return $"the channels {List(channels)} make no picture; export it with R, G and B, or with Y.";
        }

        var names = all.ConvertAll(layer => layer.Name).FindAll(other => other != "");
        return names.Count == 0
            ? $"there is no layer or part '{name}', nor any other with a name; leave out {option}."
            : $"there is no colour layer or part '{name}'; choose from {List(names)} with {option}.";
    }

    private static string List(IEnumerable<string> names)
    {
        var all = names.Select(name => $"'{name}'").ToList();
        return string.Join(", ", all.Take(MostListed)) + (all.Count > MostListed ? $" and {all.Count - MostListed} more" : "");
    }

    private static ExrLayer? Find(ExrPart part, string prefix)
    {
        var members = new List<int>();
        for (var i = 0; i < part.Channels.Count; i++)
        {
            var name = part.Channels[i].Name;
            if (name.LastIndexOf('.') + 1 == prefix.Length && name.StartsWith(prefix, StringComparison.Ordinal))
                members.Add(i);
        }

        // A renderer's layers mostly share the part's main alpha.
        var mainAlpha = part.Channels.Index().Where(entry => entry.Item.Name == "A").Select(entry => (int?)entry.Index);
        var alpha = Named("A") ?? Named("alpha") ?? mainAlpha.FirstOrDefault();
        if ((Named("R") ?? Named("red"), Named("G") ?? Named("green"), Named("B") ?? Named("blue")) is ({ } r, { } g, { } b))
            return new(part, prefix, ExrColour.Rgb, [r, g, b], alpha);
        if (Named("Y") is { } y && Named("RY") is { } redChroma && Named("BY") is { } blueChroma)
            return new(part, prefix, ExrColour.LuminanceChroma, [y, redChroma, blueChroma], alpha);

        // Beside an X, a Y is a coordinate.
        if (Named("Y") is { } grey && (Named("X") ?? Named("RY") ?? Named("BY")) is null)
            return new(part, prefix, ExrColour.Luminance, [grey], alpha);
        return members.Count == 1 ? new(part, prefix, ExrColour.Single, [members[0]], null) : null;

        // Capitals sort first, so R is found before r.
        int? Named(string suffix) =>
            members.FindIndex(i => part.Channels[i].Suffix.Equals(suffix, StringComparison.OrdinalIgnoreCase)) is var at and >= 0
                ? members[at]
                : null;
    }
}
