using System.Diagnostics;
using System.Text;
using ColorPipe.Cli;

namespace ColorPipe.Tests;

/// <summary>What a command did.</summary>
internal sealed record Run(int ExitCode, byte[] Bytes, string Error)
{
    /// <summary>The built <c>colorpipe</c> executable, for tests that need a process of their own.</summary>
    public static string ToolPath { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "ColorPipe.Cli.exe" : "ColorPipe.Cli");

    public string Out => Encoding.UTF8.GetString(Bytes);

    /// <summary>Runs <c>colorpipe</c> inside the test process.</summary>
    public static Run Tool(params string[] arguments) => Tool([], arguments);

    public static Run Tool(byte[] input, params string[] arguments)
    {
        var culture = CultureInfo.CurrentCulture;
        using var output = new MemoryStream();
        using var text = new StreamWriter(output) { AutoFlush = true, NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            var exitCode =
                Cli.Program.Run(arguments, new Terminal(new MemoryStream(input), output, text, TextWriter.Synchronized(error)));
            return new(exitCode, output.ToArray(), error.ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    /// <summary>Runs a peer from the PATH, skipping the test where it is missing.</summary>
    public static Run Peer(string name, params string[] arguments) => Process(new(Needs.Program(name), arguments));

    public static Run Process(ProcessStartInfo start, byte[]? input = null)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = System.Diagnostics.Process.Start(start)!;
        using var output = new MemoryStream();
        var copying = process.StandardOutput.BaseStream.CopyToAsync(output);
        var error = process.StandardError.ReadToEndAsync();
        process.StandardInput.BaseStream.Write(input ?? []);
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{start.FileName} did not end.");
        }

        copying.Wait();
        return new(process.ExitCode, output.ToArray(), error.Result);
    }

    public Run Succeeds()
    {
        Assert.True(ExitCode == 0, $"Exit {ExitCode}: {Error}{Out}");
        return this;
    }

    /// <summary>Exit 2, and one error sentence that holds each of the words.</summary>
    public void IsRefused(params string[] words)
    {
        Assert.True(ExitCode == 2, $"Exit {ExitCode}: {Error}{Out}");
        var sentence = Assert.Single(Error.Split('\n'), line => line.StartsWith("colorpipe: ", StringComparison.Ordinal));
        Assert.All(words, word => Assert.Contains(word, sentence, StringComparison.Ordinal));
    }
}
