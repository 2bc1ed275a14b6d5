namespace ColorPipe.Cli;

/// <summary>What <c>info</c> says of a file, gathered once as rows for people and fields for scripts.</summary>
internal sealed class Facts
{
    public List<(string Label, string Text)> Rows { get; } = [];

    /// <summary>The names are a promise to scripts.</summary>
    public OrderedDictionary<string, object?> Fields { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>A field, and a row for it unless the text is null.</summary>
    public void Add(string field, object? value, string label, string? text)
    {
        Fields[field] = value;
        Row(label, text);
    }

    public void Add(string field, string label, string? text) => Add(field, text, label, text);

    public void Row(string label, string? text)
    {
        if (text is not null)
            Rows.Add((label, text));
    }
}
