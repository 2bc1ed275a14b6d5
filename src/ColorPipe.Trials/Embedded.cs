namespace ColorPipe.Trials;

/// <summary>The protocols and pages that are built into the assembly.</summary>
internal static class Embedded
{
    public static string Text(string fileName)
    {
        using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream(fileName)!);
        return reader.ReadToEnd();
    }
}
