namespace ColorPipe.Tests;

public sealed class OutputFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(28, "free some space")]
    [InlineData(unchecked((int)0x80070070), "free some space")]
    [InlineData(unchecked((int)0x80070020), "close any program")]
    public void A_failure_names_its_remedy_and_leaves_only_the_old_file(int code, string remedy)
    {
        var path = _scratch.Write("a.cube", "old");
        Readings.IsRefused(() => Write(path, _ => throw new IOException("It failed.", code)), "a.cube", "(It failed)", remedy);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_scratch.Folder))));
    }

    [Fact]
    public void An_impossible_name_is_refused() => Readings.IsRefused(() => Write(_scratch["a\0.cube"]), "no file can have");

    [Fact]
    public void Devices_are_told_from_files()
    {
        Assert.True(OutputFile.IsDevice(Path.GetFullPath(OperatingSystem.IsWindows() ? "NUL" : "/dev/null")));
        Assert.False(OutputFile.IsDevice(Path.GetFullPath("/dev/shm/a.cube")));
    }

    [SkippableFact]
    public void Links_are_written_through_unless_they_run_in_a_circle()
    {
        Skip.If(OperatingSystem.IsWindows(), "Making a link needs a privilege on Windows.");
        File.CreateSymbolicLink(_scratch["first"], "second");
        File.CreateSymbolicLink(_scratch["second"], "new/real");
        Write(_scratch["first"]);
        Assert.Equal("new", File.ReadAllText(_scratch["new/real"]));
        File.CreateSymbolicLink(_scratch["loop"], "loop/inside");
        Readings.IsRefused(() => Write(_scratch["loop"]), "circle");
    }

    private static string Write(string path, Action<TextWriter>? write = null)
    {
        OutputFile.WriteText(path, write ?? (writer => writer.Write("new")));
        return path;
    }
}
