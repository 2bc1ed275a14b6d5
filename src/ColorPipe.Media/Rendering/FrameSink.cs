namespace ColorPipe.Media;

/// <summary>Where rendered frames go. Several threads write at once, each its own frame.</summary>
internal abstract class FrameSink
{
    /// <summary>True where the frame is already there, and is to be left alone.</summary>
    public virtual bool Has(int index) => false;

    /// <summary>
    /// Pulls the frame through. A fault in reading it is a <see cref="ColorPipeException"/> that names the input.
    /// </summary>
    public abstract void Write(int index, Strips frame, FrameBuffer buffer);

    /// <summary>Called in place of <see cref="Write"/> for a frame that cannot be read.</summary>
    public virtual void Miss(int index, FrameBuffer buffer)
    {
    }

    /// <summary>Releases any thread that waits for its turn, since the render has failed or is cancelled.</summary>
    public virtual void Abandon()
    {
    }
}
