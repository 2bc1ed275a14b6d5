namespace ColorPipe.Media;

/// <summary>
/// The layout of a chunk's samples before compression: row after row, and within a row channel after channel. A subsampled
/// channel has only the rows and columns whose coordinates its rates divide.
/// </summary>
internal sealed class ExrBlock(IReadOnlyList<ExrChannel> channels)
{
    private int[] _starts = [];

    public IReadOnlyList<ExrChannel> Channels => channels;

    public ExrBox Box { get; private set; }

    public int Bytes { get; private set; }

    /// <summary>No block of so many rows takes more.</summary>
    public static long MostBytes(IReadOnlyList<ExrChannel> channels, int width, int rows)
    {
        var bytes = 0L;
        foreach (var channel in channels)
            bytes += (long)width / channel.XSampling * channel.SampleBytes * rows;
        return bytes;
    }

    public void MoveTo(ExrBox box)
    {
        Box = box;
        if (_starts.Length <= box.Height * channels.Count)
            _starts = new int[box.Height * channels.Count + 1];
        var at = 0;
        Bytes = 0;
        for (var y = box.Y; y < box.Bottom; y++)
        {
            for (var channel = 0; channel < channels.Count; channel++)
            {
                Bytes += channels[channel].HasRow(y) ? Width(channel) * channels[channel].SampleBytes : 0;
                _starts[++at] = Bytes;
            }
        }
    }

    /// <summary>The channel's samples in a row. A window's edges are multiples of every rate.</summary>
    public int Width(int channel) => Box.Width / channels[channel].XSampling;

    public int Height(int channel)
    {
        var rate = (double)channels[channel].YSampling;
        return (int)(Math.Ceiling(Box.Bottom / rate) - Math.Ceiling(Box.Y / rate));
    }

    /// <summary>Where the channel lies in the row at <paramref name="y"/>; empty if it has no samples there.</summary>
    public Range Row(int channel, int y)
    {
        var at = (y - Box.Y) * channels.Count + channel;
        return _starts[at].._starts[at + 1];
    }

    /// <summary>Where the channel's own rows lie, counted from 0 to <see cref="Height"/>.</summary>
    public Range StoredRow(int channel, int row)
    {
        var rate = channels[channel].YSampling;
        return Row(channel, rate == 1 ? Box.Y + row : ((int)Math.Ceiling(Box.Y / (double)rate) + row) * rate);
    }
}
