namespace ColorPipe.Tests;

/// <summary>What a test needs from outside. Without it, a <c>[SkippableFact]</c> skips with the reason; in CI it fails.</summary>
internal static class Needs
{
    /// <summary>The checkout's top folder.</summary>
    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    public static void That(bool present, string reason)
    {
        Assert.True(present || Environment.GetEnvironmentVariable("COLORPIPE_TEST_NO_SKIP") is null, reason);
        Skip.IfNot(present, reason);
    }

    /// <summary>The path of a file or folder of real data.</summary>
    public static string Data(string relativePath)
    {
        var folder = Environment.GetEnvironmentVariable("COLORPIPE_TEST_DATA");
        That(!string.IsNullOrEmpty(folder), "COLORPIPE_TEST_DATA is not set.");
        return Path.GetFullPath(Path.Combine(folder!, relativePath), Repository);
    }

    /// <summary>The path of a program on the PATH.</summary>
    public static string Program(string name)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);
        That(path is not null, $"{name} is not on the PATH.");
        return path!;
    }

    private static string FindRepository(string folder) =>
        File.Exists(Path.Combine(folder, "ColorPipe.sln")) ? folder : FindRepository(Path.GetDirectoryName(folder)!);
}
