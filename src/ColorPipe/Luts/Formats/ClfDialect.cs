namespace ColorPipe;

/// <summary>Which process list a file is: CLF, or Autodesk's and OpenColorIO's CTF, from which CLF grew.</summary>
/// <param name="IsCtf">True for CTF.</param>
/// <param name="Version">The major version of CLF whose rules hold. ST 2136-1 and CTF 2 count as 3.</param>
/// <param name="HasOldMatrices">True up to CTF 1.2, where the fourth column of a 4×4 matrix is an offset.</param>
internal sealed record ClfDialect(bool IsCtf, int Version, bool HasOldMatrices = false)
{
    private const string SmpteNamespaces = "http://www.smpte-ra.org/ns/2136-1/";

    public static ClfDialect Of(ClfElement root)
    {
        var extension = root.Source.Extension;
        var namesClf = root["compCLFversion"] is not null || IsSmpte(root);
        if (namesClf || (root["version"] is null && extension == ".clf"))
            return new(extension == ".ctf", ClfVersion(root));

        // CTF's minor versions only add operations, and those are refused by name.
        var version = Parse(root, "version", root["version"] ?? "1.2");
        return version.Major <= 2
            ? new(true, version.Major == 2 ? 3 : 2, version < new Version(1, 3))
            : throw root.Fault($"is of version {version}, newer than CTF 2", "export it as CTF 2 or CLF 3");
    }

    private static bool IsSmpte(ClfElement root) =>
        root.Element.Name.NamespaceName.StartsWith(SmpteNamespaces, StringComparison.Ordinal);

    private static int ClfVersion(ClfElement root)
    {
        var space = root.Element.Name.NamespaceName;
        var text = root["compCLFversion"];
        if (IsSmpte(root) && space != SmpteNamespaces + "2024")
            throw Newer(space);
        if (text == "ST2136-1:2024" || (IsSmpte(root) && text is null))
            return 3;
        var version = Parse(root, "compCLFversion", text ?? throw root.Fault("has no compCLFversion"));
        if (version.Major > 3 || version is { Major: 3, Minor: > 0 })
            throw Newer(text);
        if (!IsSmpte(root) && string.IsNullOrEmpty(root["id"]))
            throw root.Fault("has no id, or an empty one");
        return version.Major;

        ColorPipeException Newer(string name) =>
            root.Fault($"is of version {Table.Quote(name)}, newer than CLF 3.0 and ST 2136-1:2024", "export it as either");
    }

    private static Version Parse(ClfElement root, string attribute, string text) =>
        System.Version.TryParse(text.Contains('.') ? text : text + ".0", out var version)
            ? version
            : throw root.Fault($"has {attribute} {Table.Quote(text)}, which is no version number");
}
