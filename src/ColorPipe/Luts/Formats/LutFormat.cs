namespace ColorPipe;

/// <summary>One kind of LUT file.</summary>
internal abstract class LutFormat(string name, params string[] extensions)
{
    public string Name => name;

    public IReadOnlyList<string> Extensions => extensions;

    public virtual IReadOnlyList<LutDialect> Dialects => [];

    /// <summary>Whether a file that starts so is of this format.</summary>
    public virtual bool Recognises(LutSource start) => false;

    public virtual Lut Read(LutSource source) =>
        throw source.Fault(null, $"ColorPipe writes {name} files but does not read them; use the LUT that this was made from.");

    /// <summary>Has the baker bring its LUT to a form that the format holds, and writes that.</summary>
    /// <returns>The steps that a reader of the file will get.</returns>
    public abstract IReadOnlyList<LutOperation> Write(Baker baker, Stream stream);
}
