using ColorPipe.Media;

namespace ColorPipe.Tests;

/// <summary>A damaged file is read or refused with our own exception, and nothing else happens.</summary>
public sealed class ExrMutationTests
{
    [SkippableFact]
    public void Every_coding_survives_damage()
    {
        foreach (var (name, bytes) in ExrVariants.Files)
            Mutate(name, bytes, 40);
    }

    [Fact]
    public void Parts_chroma_and_our_own_codings_survive_damage()
    {
        var chroma = new ExrChannel("RY", ExrSample.Half, false, 2, 2);
        var part = new HandMadeExr(new("Y", ExrSample.Half), chroma, chroma with { Name = "BY" }, new("id", ExrSample.UInt))
        {
            Data = new(-2, -4, 40, 10),
            Value = (_, x, y) => Math.Abs(x / 4 + y),
        };
        var bytes = HandMadeExr.File(part.Named("left"), HandMadeExr.Of("Z").Named("depth"));
        Mutate("by hand", bytes, 400);
        using var source = new OpenedExr(bytes);
        foreach (var coding in (ExrCoding[])[ExrCoding.Zips, ExrCoding.Zip, ExrCoding.Piz])
            Mutate($"{coding}", source.Rewritten(coding), 300);
    }

    private static void Mutate(string name, byte[] file, int trials)
    {
        var exr = ExrFile.Read(new("", new MemoryStream(file)));
        var table = (int)exr.TableStart(exr.Parts[0]);
        var firstChunk = (int)BitConverter.ToInt64(file, table);
        var random = new Random(4);
        var refused = 0;
        for (var trial = 0; trial < trials; trial++)
        {
            // The header, the sizes and tables that start a chunk, and anywhere.
            var (start, length) = (trial % 4) switch { 0 => (0, firstChunk), 1 => (firstChunk, 160), _ => (0, file.Length) };
            var bytes = file[..(trial % 20 == 19 ? random.Next(file.Length) : file.Length)];
            for (var count = random.Next(1, 4); count > 0 && bytes.Length > 0; count--)
            {
                ref var value = ref bytes[(start + random.Next(length)) % bytes.Length];
                value = (byte)(random.Next(4) switch { 0 => 0, 1 => 255, 2 => value ^ 1 << random.Next(8), _ => random.Next() });
            }

            var error = Record.Exception(() =>
            {
                using var damaged = new OpenedExr(bytes);
                damaged.Rewritten(ExrCoding.None);
            });
            Assert.True(error is null or ColorPipeException, $"{name}, trial {trial}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.True(refused > 0, name);
    }
}
