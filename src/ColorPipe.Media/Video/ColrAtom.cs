namespace ColorPipe.Media;

/// <summary>
/// The colour tags of a QuickTime or MP4 container, which ffprobe hides where the codec has its own, even if those are empty.
/// The atom holds "nclc" or "nclx", then primaries, transfer and matrix in 16 bits each, and for "nclx" a full-range bit.
/// </summary>
internal static class ColrAtom
{
    /// <summary>The bytes before the boxes in a sample description, and in one of its video entries.</summary>
    private const int DescriptionFields = 8, VideoEntryFields = 78;

    /// <summary>Those of the first video track; null where it has none.</summary>
    public static ColourTags? Read(PictureFile file) => Box.Whole(file).Find("moov", "trak", "mdia")
        .Where(media => media.Find("hdlr").Any(handler => handler.Fields(12).Text(8, 4) == "vide")).Take(1)
        .SelectMany(media => media.Find("minf", "stbl", "stsd"))
        .SelectMany(description => description.Children(DescriptionFields).Take(1))
        .SelectMany(entry => entry.Children(VideoEntryFields))
        .Where(box => box.Type == "colr")
        .Select(box => TagsOf(box.Fields(11)))
        .FirstOrDefault(tags => tags is not null);

    private static ColourTags? TagsOf(HeaderFields atom)
    {
        var kind = atom.Text(0, 4);
        VideoRange? range = kind != "nclx" ? null : atom.Bytes[10] >= 0x80 ? VideoRange.Full : VideoRange.Legal;
        return kind is "nclc" or "nclx" ? ColourTags.OfCodes(atom.U16(4), atom.U16(6), atom.U16(8), range) : null;
    }
}
