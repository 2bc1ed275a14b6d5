using static System.FormattableString;

namespace ColorPipe;

/// <summary>One of a file's colour corrections. It is read only if chosen, so that a fault in another stops nothing.</summary>
/// <param name="Id">Its id, or an EDL's event number; empty where it has none.</param>
/// <param name="Aliases">Other names that choose it, of which the first is shown beside the id.</param>
/// <param name="Read">Gives the grade.</param>
internal sealed record CdlEntry(string Id, IReadOnlyList<string> Aliases, Func<CdlOperation> Read);

/// <summary>Picks the correction that <see cref="LutReadOptions.CdlId"/> names.</summary>
internal static class CdlChoice
{
    private const int MostListed = 100;

    /// <summary>A .cc holds one grade, and may be chained with a collection for which the id is meant.</summary>
    public static CdlEntry Lone(CdlEntry entry, LutSource source)
    {
        if (source.Options.CdlId is { } id && !Same(id.Trim(), entry.Id))
            source.Note($"Its one correction, {Table.Quote(entry.Id)}, is used, though {Table.Quote(id)} was asked for.");
        return entry;
    }

    public static CdlEntry Among(List<CdlEntry> entries, LutSource source)
    {
        if (source.Options.CdlId?.Trim() is not { Length: > 0 } id)
        {
            return entries is [var only] ? only : throw source.Fault(null, Invariant(
                $"the file holds {entries.Count} corrections; choose one with {Settings.CdlId}: {List(entries, entries)}."));
        }

        // A reel may be a number too. It answers only to its own spelling, and ranks with an id that is spelled another way.
        bool IsNamed(CdlEntry entry) => Same(entry.Id, id) || entry.Aliases.Contains(id, StringComparer.OrdinalIgnoreCase);
        Predicate<CdlEntry>[] rules = [entry => entry.Id == id, IsNamed];
        var found = rules.Select(entries.FindAll).FirstOrDefault(matches => matches.Count > 0);
        if (found is null)
            return ByPosition(entries, id, source);
        if (Number(id) is not null && !Same(found[0].Id, id))
            source.Note($"{Table.Quote(id)} is taken as a reel or a name, of {Table.Quote(found[0].Id)}.");
        return found.Select(entry => Values(entry.Read())).Distinct().Count() == 1 ? found[0] : throw source.Fault(
            null, $"{Table.Quote(id)} names corrections that differ; give {Settings.CdlId} one of {List(found, entries)}.");
    }

    /// <summary>
    /// OpenColorIO counts from 0. Where ids are numbers too, a bare number could be a slip for one, so it takes '#'.
    /// </summary>
    private static CdlEntry ByPosition(List<CdlEntry> entries, string id, LutSource source)
    {
        var isPosition = id[0] == '#' || !entries.Exists(entry => Number(entry.Id) is not null);
        if (!isPosition || Number(id.TrimStart('#')) is not { } position || position >= entries.Count)
        {
            throw source.Fault(
                null, $"no correction has the id {Table.Quote(id)}; give {Settings.CdlId} one of {List(entries, entries)}.");
        }

        if (entries[position].Id.Length > 0)
            source.Note($"Counting from 0, correction {id} is {Table.Quote(entries[position].Id)}.");
        return entries[position];
    }

    private static string List(List<CdlEntry> some, List<CdlEntry> all)
    {
        var names = some.Take(MostListed).Select(entry =>
        {
            var place = Invariant($"'#{all.FindIndex(other => ReferenceEquals(other, entry))}'");
            return entry.Id.Length == 0 ? $"{place} (no id)"
                : all.Count(other => other.Id == entry.Id) > 1 ? $"{place} ({Table.Quote(entry.Id)})"
                : entry.Aliases is [var alias, ..] ? $"{Whole(entry.Id)} ({Table.Quote(alias)})"
                : Whole(entry.Id);
        });
        return string.Join(", ", names) + (some.Count > MostListed ? Invariant($" and {some.Count - MostListed} more") : "");

        // Ids are often long and differ only at the end, where a quotation would be cut.
        static string Whole(string id) => $"'{LutLabels.OneLine(id)}'";
    }

    private static bool Same(string first, string second) =>
        first.Equals(second, StringComparison.OrdinalIgnoreCase) || (Number(first) is { } number && number == Number(second));

    private static int? Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static (Rgb, Rgb, Rgb, double) Values(CdlOperation grade) =>
        (grade.Slope, grade.Offset, grade.Power, grade.Saturation);
}
