namespace ColorPipe;

/// <summary>One kind of LUT file.</summary>
internal abstract class LutFormat(string name, params string[] extensions)
{
    public string Name => name;

    public IReadOnlyList<string> Extensions => extensions;

    public virtual IReadOnlyList<LutDialect> Dialects => [];

    /// <summary>Whether a look's recipe can be read back from a file of this format.</summary>
    public virtual bool KeepsRecipe => true;

    /// <summary>False for a format that is only read.</summary>
    public virtual bool IsWritten => true;

    /// <summary>Whether a 3D table can be written in this format.</summary>
    public virtual bool HoldsCube => IsWritten;

    /// <summary>Whether a file that starts so is for this format to read.</summary>
    public virtual bool Recognises(LutSource start) => false;

    /// <summary>Whether a file that this format would be given is a LUT. Pictures and ICC profiles mostly are not.</summary>
    public virtual bool IsLut(LutSource start) => true;

    public abstract Lut Read(LutSource source);

    /// <summary>Has the baker bring its LUT to a form that the format holds, and writes that.</summary>
    /// <returns>The steps that a reader of the file will get.</returns>
    public virtual IReadOnlyList<LutOperation> Write(Baker baker, Stream stream) =>
        throw baker.Refusal($"ColorPipe reads {Name} but does not write it; write .cc, .clf or .cube.");
}
