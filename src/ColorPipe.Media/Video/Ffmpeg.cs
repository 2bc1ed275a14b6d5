using System.ComponentModel;
using System.Diagnostics;

namespace ColorPipe.Media;

/// <summary>A running ffmpeg or ffprobe. Arguments pass through no shell, and disposing ends the process.</summary>
internal sealed class Ffmpeg : IDisposable
{
    private const string Containers = "mov,matroska,mxf,avi,mpegts,mpeg,yuv4mpegpipe,nut";

    private readonly Process _process;
    private readonly Thread _listener;
    private volatile string? _complaint;

    private Ffmpeg(Process process)
    {
        _process = process;
        _listener = new(Listen) { IsBackground = true };
        _listener.Start();
    }

    public Stream Output => _process.StandardOutput.BaseStream;

    /// <summary>The first error that the program has printed so far.</summary>
    public string? Complaint => _complaint;

    /// <summary>True once the program has ended with exit code 0, whatever it printed.</summary>
    public bool Succeeded => _process.HasExited && _process.ExitCode == 0;

    /// <summary>Starts a program. If it is missing, the fault names the <paramref name="file"/> that needed it.</summary>
    public static Ffmpeg Start(string program, string? file, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(Find(program) ?? throw Missing(program, file, null), ["-v", "error", .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };
        try
        {
            return new(Process.Start(start)!);
        }
        catch (Win32Exception error)
        {
            throw Missing(program, file, error);
        }
    }

    /// <summary>Names a local file, so that no part of its name is taken for an option or a protocol.</summary>
    public static string Url(string path) => "file:" + Path.GetFullPath(path);

    /// <summary>
    /// Opens a movie as a container of its own pictures: a playlist in disguise could name other files or hosts.
    /// </summary>
    public static string[] MovieInput(string path) =>
        ["-protocol_whitelist", "file", "-format_whitelist", Containers, "-i", Url(path)];

    /// <summary>Refuses at the start a job that would fail on every frame.</summary>
    public static void Require(string program, string file) => _ = Find(program) ?? throw Missing(program, file, null);

    /// <summary>Writes to the program's input. Returns false where it has gone; <see cref="Finish"/> says why.</summary>
    public bool Send(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _process.StandardInput.BaseStream.Write(bytes);
            return true;
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            return false;
        }
    }

    public void CloseInput()
    {
        try
        {
            _process.StandardInput.BaseStream.Dispose();
        }
        catch (IOException)
        {
            // The program has gone, and its exit code says why.
        }
    }

    /// <summary>Closes the input and waits for the end. Returns what went wrong, or null.</summary>
    public string? Finish()
    {
        CloseInput();
        _process.WaitForExit();
        _listener.Join();
        return _complaint ?? (_process.ExitCode == 0 ? null : $"exit code {_process.ExitCode}");
    }

    public void Dispose()
    {
        _process.Kill();
        Finish();
        Output.Dispose();
        _process.StandardError.Dispose();
        _process.Dispose();
    }

    /// <summary>Looks on the PATH alone: the runtime would also try the current folder, which may be a client's disk.</summary>
    private static string? Find(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Path.Join(folder.Trim('"'), OperatingSystem.IsWindows() ? program + ".exe" : program))
        .FirstOrDefault(File.Exists);

    private static ColorPipeException Missing(string program, string? file, Exception? error)
    {
        var cause = $"this file needs the {program} program; install ffmpeg 5.1 or later and put it on the PATH.";
        return file is null ? new(cause, error) : new(file, null, cause, error);
    }

    private void Listen()
    {
        while (_process.StandardError.ReadLine() is { } line)
        {
            // A line may start with "[h264 @ 0x55d0c0] ".
            var text = line.StartsWith('[') ? line[(line.IndexOf(']') + 1)..] : line;
            if (!string.IsNullOrWhiteSpace(text))
                _complaint ??= text.Trim().TrimEnd('.');
        }
    }
}
