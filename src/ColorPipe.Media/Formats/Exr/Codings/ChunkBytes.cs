namespace ColorPipe.Media;

internal static class ChunkBytes
{
    /// <summary>Takes so many items off the front.</summary>
    /// <exception cref="InvalidDataException">There are too few.</exception>
    public static ReadOnlySpan<T> Take<T>(scoped ref ReadOnlySpan<T> rest, long count)
    {
        if ((ulong)count > (ulong)rest.Length)
            throw new InvalidDataException("a chunk ends early");
        var taken = rest[..(int)count];
        rest = rest[(int)count..];
        return taken;
    }
}
