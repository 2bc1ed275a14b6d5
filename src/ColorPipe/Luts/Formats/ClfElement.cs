using System.Runtime.CompilerServices;
using System.Text;
using System.Xml.Linq;

namespace ColorPipe;

/// <summary>An element of a CLF file, whose faults name it and its line.</summary>
internal sealed class ClfElement(XElement element, LutSource source)
{
    public XElement Element => element;

    public LutSource Source => source;

    public string Name => element.Name.LocalName;

    public IEnumerable<ClfElement> Children => element.Elements().Select(child => new ClfElement(child, source));

    public string Text =>
        Children.FirstOrDefault() is { } child ? throw child.Fault($"does not belong in {Name}") : element.Value;

    public string? this[string attribute] => element.Attribute(attribute)?.Value.Trim();

    public ColorPipeException Fault(string cause, string remedy = "correct it or export the file again") =>
        source.Fault(SafeXml.Line(element), $"{Table.Quote(Name)} {cause}; {remedy}.");

    /// <summary>Refuses any child but these and Description: passing over one could change the colours.</summary>
    public void Allow(params string[] names)
    {
        if (Children.FirstOrDefault(child => child.Name != "Description" && !names.Contains(child.Name)) is { } unknown)
            throw unknown.Fault($"is an unknown element within {Name}");
    }

    /// <summary>The one child of a name, in any of its spellings.</summary>
    public ClfElement? Child(params string[] names) => Children.Where(child => names.Contains(child.Name)).Take(2).ToList() switch
    {
        [] => null,
        [var only] => only,
        var both => throw both[1].Fault("is given twice"),
    };

    public ClfElement Required(string name) => Child(name) ?? throw Fault($"has no {name}");

    /// <summary>The attribute as one of some words, in their spelling, whatever its case; null where it is absent.</summary>
    public string? Choice(string attribute, params string[] words) => this[attribute] is not { } text
        ? null
        : Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw Fault($"has {attribute} {Table.Quote(text)}", $"use {string.Join(", ", words)}");

    /// <summary>The number that stands for 1 at the depth which an attribute names.</summary>
    public double Scale(string attribute) => Choice(attribute, "8i", "10i", "12i", "16i", "16f", "32f") switch
    {
        null => throw Fault($"has no {attribute}"),
        [.. var bits, 'i'] => Entries.MaxCode(int.Parse(bits, CultureInfo.InvariantCulture)),
        _ => 1,
    };

    public double? Number(string attribute) => this[attribute] is { } text ? Parse(text, 1)[0] : null;

    public double[] Numbers(int count) => Parse(Text, count);

    /// <summary>Exactly so many numbers, separated by white space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Parse(string text, int count, bool finiteOnly = true)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var values = new double[Math.Min(count, bytes.Length / 2 + 1)];
        var found = 0;
        for (int start = 0, end; start < bytes.Length; start = end + 1)
        {
            for (end = start; end < bytes.Length && bytes[end] > ' ';)
                end++;
            if (end == start || found++ >= count)
                continue;
            var word = bytes.AsSpan(start..end);
            var value = Decimals.Parse(word);
            values[found - 1] = float.IsFinite((float)value)
                ? value
                : NotFinite(Encoding.UTF8.GetString(word), text, start, finiteOnly);
        }

        return found == count ? values : throw Fault($"holds {found} values where it needs {count}");
    }

    private double NotFinite(string word, string text, int position, bool finiteOnly)
    {
        var name = word.TrimStart('+', '-').ToUpperInvariant();
        if (!finiteOnly && name is "NAN" or "INF" or "INFINITY")
            return name == "NAN" ? double.NaN : word[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
        var line = SafeXml.Line(element) + text.AsSpan(0, Math.Min(position, text.Length)).Count('\n');
        throw source.Fault(
            line, $"{Table.Quote(word)} in {Name} is not a finite number; correct it or export the file again.");
    }
}
