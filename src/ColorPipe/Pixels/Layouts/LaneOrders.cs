namespace ColorPipe;

/// <summary>The permutations between interleaved samples and one vector a channel, for one vector width.</summary>
internal unsafe struct LaneOrders
{
    private const int Widest = 16;

    public fixed int FromQuads[Widest], ToQuads[Widest];

    /// <summary>Three vectors each.</summary>
    public fixed int FromTriples[3 * Widest], ToTriples[3 * Widest], VectorOfChannel[3 * Widest], ChannelOfVector[3 * Widest];

    public LaneOrders(int lanes)
    {
        for (var pixel = 0; pixel < lanes; pixel++)
        {
            var transposed = pixel % (lanes / 4) * 4 + pixel / (lanes / 4);
            (FromQuads[pixel], ToQuads[transposed]) = (transposed, pixel);
            for (var channel = 0; channel < 3; channel++)
            {
                var (vector, lane) = Math.DivRem(3 * pixel + channel, lanes);
                (FromTriples[channel * lanes + pixel], ToTriples[channel * lanes + lane]) = (lane, pixel);
                (VectorOfChannel[channel * lanes + lane], ChannelOfVector[vector * lanes + lane]) = (vector, channel);
            }
        }
    }
}
