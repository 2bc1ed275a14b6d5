namespace ColorPipe.Media;

/// <summary>How a channel's samples are stored, numbered as in the file.</summary>
internal enum ExrSample
{
    UInt,
    Half,
    Float,
}

/// <summary>One entry of a part's list of channels. The name has a character for each stored byte.</summary>
internal sealed record ExrChannel(string Name, ExrSample Sample, bool IsLinear = false, int XSampling = 1, int YSampling = 1)
{
    public int SampleBytes => Sample == ExrSample.Half ? 2 : 4;

    public bool IsSubsampled => XSampling > 1 || YSampling > 1;

    /// <summary>The name up to and with its last dot, which says what layer the channel is in.</summary>
    public string Prefix => Name[..(Name.LastIndexOf('.') + 1)];

    public string Suffix => Name[(Name.LastIndexOf('.') + 1)..];

    public bool HasRow(int y) => YSampling == 1 || y % YSampling == 0;
}
