namespace ColorPipe.Storage;

/// <summary>A kind of SQLite file, and every version that it has had.</summary>
/// <param name="ApplicationId">The number in the header that tells it from other SQLite files.</param>
/// <param name="Noun">What messages call it.</param>
/// <param name="WrongKind">The cause and remedy to give for any other kind of file.</param>
/// <param name="Migrations">
/// SQL scripts. The first makes version 1 from an empty file, and each later one makes the next version. A released script is
/// never edited.
/// </param>
internal sealed record SqliteFormat(int ApplicationId, string Noun, string WrongKind, IReadOnlyList<string> Migrations)
{
    public int LatestVersion => Migrations.Count;
}
